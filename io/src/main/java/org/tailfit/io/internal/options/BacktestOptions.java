package org.tailfit.io.internal.options;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tailfit.BacktestPlan;
import org.tailfit.io.internal.text.UsageException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The windows and levels of a backtest. */
public final class BacktestOptions {
    @Option(names = "--window", paramLabel = "N", description = "Fit the latest N observations.")
    @Nullable
    Integer window;

    @Option(names = "--expanding", paramLabel = "N", description = "Fit all observations so far, at first N.")
    @Nullable
    Integer expanding;

    @Option(names = "--refit-every", paramLabel = "K", description = "Steps between refits (default: 1).")
    int refitEvery = 1;

    @Mixin
    LevelsOption levels = new LevelsOption();

    public BacktestPlan plan() {
        if ((window == null) == (expanding == null)) {
            throw new UsageException("give one of --window N and --expanding N");
        }
        BacktestPlan base = UsageException.checking(
                window == null ? "--expanding" : "--window",
                () -> window == null
                        ? BacktestPlan.expanding(Objects.requireNonNull(expanding))
                        : BacktestPlan.rolling(window));
        return levels.applyTo(
                UsageException.checking("--refit-every", () -> base.withRefitEvery(refitEvery))::withLevels);
    }
}
