package org.tailfit;

import java.util.Locale;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.message.MessageNumbers;
import org.tailfit.internal.risk.BacktestPath;
import org.tailfit.internal.risk.BacktestTests;

/** A way to score one day's forecast against its outcome, by which less is better. */
public final class Loss {
    private enum Kind {
        LOG_SCORE,
        QUANTILE,
        FISSLER_ZIEGEL
    }

    private final Kind kind;
    private final double level;

    private Loss(Kind kind, double level) {
        this.kind = kind;
        this.level = level;
    }

    /** Returns minus the log density of the outcome. */
    public static Loss logScore() {
        return new Loss(Kind.LOG_SCORE, 0);
    }

    /** Returns the pinball loss of the value at risk, at one of a backtest's levels. */
    public static Loss quantile(double level) {
        return new Loss(Kind.QUANTILE, level);
    }

    /** Returns Fissler and Ziegel's loss of the value at risk and the expected shortfall together, in the form FZ0. */
    public static Loss fisslerZiegel(double level) {
        return new Loss(Kind.FISSLER_ZIEGEL, level);
    }

    IntToDoubleFunction along(BacktestPath path) {
        if (kind == Kind.LOG_SCORE) {
            return i -> -path.logScores[i];
        }
        int index = Levels.indexOf(path.tail.levels(), level);
        return kind == Kind.QUANTILE
                ? i -> BacktestTests.quantileLoss(path, index, i)
                : i -> BacktestTests.jointLoss(path, index, i);
    }

    /** Returns the loss's name in results, as in {@code log_score} and {@code quantile_0.01}. */
    public String label() {
        return kind.name().toLowerCase(Locale.ROOT) + (kind == Kind.LOG_SCORE ? "" : "_" + MessageNumbers.plain(level));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Loss loss && kind == loss.kind && Double.compare(level, loss.level) == 0;
    }

    @Override
    public int hashCode() {
        return Objects.hash(kind, level);
    }

    @Override
    public String toString() {
        return label();
    }
}
