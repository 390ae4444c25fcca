package org.tailfit.io.internal.options;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tailfit.BacktestPlan;
import org.tailfit.io.internal.text.UsageException;
import picocli.CommandLine.Option;

/** The windows of a backtest. */
public final class WindowOptions {
    @Option(names = "--window", paramLabel = "N", description = "Fit the latest N observations.")
    @Nullable
    Integer window;

    @Option(names = "--expanding", paramLabel = "N", description = "Fit all observations so far, at first N.")
    @Nullable
    Integer expanding;

    @Option(names = "--refit-every", paramLabel = "K", description = "Steps between refits (default: 1).")
    @Nullable
    Integer refitEvery;

    /** Whether any of these options is given. */
    public boolean given() {
        return window != null || expanding != null || refitEvery != null;
    }

    BacktestPlan plan(TailOptions tail) {
        if ((window == null) == (expanding == null)) {
            throw new UsageException("give one of --window N and --expanding N");
        }
        BacktestPlan base = UsageException.checking(
                window == null ? "--expanding" : "--window",
                () -> window == null
                        ? BacktestPlan.expanding(Objects.requireNonNull(expanding))
                        : BacktestPlan.rolling(window));
        return tail.applyTo(
                UsageException.checking(
                                "--refit-every", () -> base.withRefitEvery(Objects.requireNonNullElse(refitEvery, 1)))
                        ::withLevels,
                BacktestPlan::shortPosition,
                BacktestPlan::historical,
                BacktestPlan::withParetoTail);
    }
}
