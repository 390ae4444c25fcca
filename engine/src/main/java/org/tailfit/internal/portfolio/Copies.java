package org.tailfit.internal.portfolio;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.message.MessageNumbers;

/** Finds out whether one series is a linear function of another on all its days, which would make their correlation matrix singular. */
final class Copies {
    /** The series is {@code factor} times the original, plus a constant if it is {@code shifted}. */
    record Copy(String original, double factor, boolean shifted) {
        String description() {
            return (shifted
                            ? "its returns are a linear function of those of "
                            : Math.abs(factor - 1) < TOLERANCE
                                    ? "it has the same returns as "
                                    : "its returns are " + MessageNumbers.number(factor) + " times those of ")
                    + original;
        }
    }

    /** Differences below this share of the mean absolute return are rounding. */
    private static final double TOLERANCE = 1e-6;

    /** A few values can lie on a line by chance. */
    private static final int FEWEST = 10;

    private final Asset asset;
    private final int from;
    private final int to;
    private final int lowest;
    private final int highest;
    private final double rounding;

    /** Prepares to compare the series over the days in {@code [firstDay, endDay)}. */
    Copies(Asset asset, int firstDay, int endDay) {
        this.asset = asset;
        from = asset.position(firstDay);
        to = asset.position(endDay);
        double[] values = asset.data.values;
        int low = from;
        int high = from;
        double size = 0;
        for (int t = from; t < to; t++) {
            low = values[t] < values[low] ? t : low;
            high = values[t] > values[high] ? t : high;
            size += Math.abs(values[t]);
        }
        lowest = low;
        highest = high;
        rounding = TOLERANCE * size / (to - from);
    }

    /** The first of some series that this one copies. */
    Optional<Copy> among(List<Asset> others) {
        for (int k = 0; to - from >= FEWEST && k < others.size(); k++) {
            Copy copy = of(others.get(k));
            if (copy != null) {
                return Optional.of(copy);
            }
        }
        return Optional.empty();
    }

    /** The line through the two extreme days is tried on the others, and nearly always fails on the first. */
    private @Nullable Copy of(Asset other) {
        double[] values = asset.data.values;
        double base = other.on(asset.days[lowest]);
        double factor = (values[highest] - values[lowest]) / (other.on(asset.days[highest]) - base);
        double shift = values[lowest] - factor * base;
        for (int t = from; t < to; t++) {
            if (!(Math.abs(values[t] - shift - factor * other.on(asset.days[t])) <= rounding)) {
                return null;
            }
        }
        return new Copy(other.name, factor, Math.abs(shift) > rounding);
    }
}
