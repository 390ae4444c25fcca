package org.tailfit.io.internal.options;

import org.jspecify.annotations.Nullable;
import org.tailfit.BacktestPlan;
import org.tailfit.Bootstrap;
import org.tailfit.io.internal.text.UsageException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The windows and the tail of a backtest, and the bootstrap that compares its models. */
public final class BacktestOptions {
    @Mixin
    WindowOptions windows = new WindowOptions();

    @Mixin
    TailOptions tail = new TailOptions();

    @Option(
            names = "--bootstrap",
            paramLabel = "N",
            description = "Replications for the model confidence set (default: 1000).")
    @Nullable
    Integer replications;

    @Option(
            names = "--block",
            paramLabel = "DAYS",
            description =
                    "The mean length of that bootstrap's blocks (default: 1.5 times the cube root of the number of days).")
    @Nullable
    Integer block;

    public Bootstrap bootstrap(long seed) {
        Integer count = replications;
        Integer days = block;
        Bootstrap sized = count == null
                ? Bootstrap.seeded(seed)
                : UsageException.checking(
                        "--bootstrap", () -> Bootstrap.seeded(seed).withReplications(count));
        return days == null ? sized : UsageException.checking("--block", () -> sized.withBlock(days));
    }

    public BacktestPlan plan() {
        return windows.plan(tail);
    }
}
