package org.tailfit.internal.risk;

import java.util.Arrays;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.diagnostics.SeriesTests;
import org.tailfit.internal.kernel.PathLoops;
import org.tailfit.internal.law.QuantileTable;
import org.tailfit.internal.message.MessageNumbers;

/**
 * The law of shocks that the standardized residuals give. Each has the same probability, but as in McNeil and Frey a generalized Pareto
 * law can stand for those at each end.
 */
final class ResidualLaw {
    /** A Pareto law needs at least so many excesses. */
    private static final int FEWEST = 10;

    private final double[] residuals;
    private final Tail tail;

    /** The measured tail, and the other, which is fitted only when it is needed. */
    private final End near;

    private @Nullable End far;

    /** The residuals times a sign, seen from their low end. */
    private final class End {
        final double[] sorted;

        /** How many the Pareto law stands for. The next one is its threshold. */
        final int count;

        final @Nullable GeneralizedPareto pareto;

        End(double[] sorted) {
            this.sorted = sorted;
            int wanted = (int) (tail.paretoShare() * sorted.length + 1e-9);
            double threshold = sorted[wanted];
            double[] excesses = Arrays.stream(sorted, 0, wanted)
                    .map(z -> threshold - z)
                    .filter(y -> y > 0)
                    .toArray();
            count = excesses.length < FEWEST ? 0 : excesses.length;
            pareto = count == 0 ? null : GeneralizedPareto.fit(excesses);
        }

        double share() {
            return (double) count / sorted.length;
        }

        double quantile(double level) {
            return pareto != null && level <= share()
                    ? sorted[count] - pareto.passedWith(level / share())
                    : PredictiveSummary.quantile(sorted, level);
        }

        double shortfall(double level) {
            double quantile = quantile(level);
            if (pareto != null && level <= share()) {
                return sorted[count] - pareto.meanBeyond(sorted[count] - quantile);
            }
            double gaps = pareto == null ? 0 : count * (sorted[count] - pareto.meanBeyond(0) - quantile);
            for (int i = count; sorted[i] < quantile; i++) {
                gaps += sorted[i] - quantile;
            }
            return quantile + gaps / (sorted.length * level);
        }

        /** Among the residuals, a new value takes the middle of the n + 1 equally likely gaps. */
        double cdf(double z) {
            if (pareto != null && z < sorted[count]) {
                return share() * pareto.survival(sorted[count] - z);
            }
            int found = Arrays.binarySearch(sorted, z);
            return (found < 0 ? -found - 0.5 : found + 1.0) / (sorted.length + 1);
        }
    }

    ResidualLaw(double[] residuals, Tail tail) throws UnusableSeriesException {
        if (residuals.length < 2) {
            throw new UnusableSeriesException(
                    "historical simulation needs the past returns, and not only those since the fit");
        }
        if (!Arrays.stream(residuals).allMatch(Double::isFinite)) {
            throw new UnusableSeriesException("some standardized residuals are not finite at these parameters");
        }
        this.residuals = residuals;
        this.tail = tail;
        near = new End(
                Arrays.stream(residuals).map(z -> tail.sign() * z).sorted().toArray());
        if (tail.paretoShare() > 0 && near.pareto == null) {
            throw new UnusableSeriesException("a Pareto tail needs " + FEWEST
                    + " residuals beyond its threshold, and a share of " + MessageNumbers.plain(tail.paretoShare())
                    + " of " + residuals.length + " gives fewer; use a longer series or a larger share");
        }
    }

    private End end(int sign) {
        if (sign == tail.sign()) {
            return near;
        }
        int last = residuals.length - 1;
        far = far == null
                ? new End(IntStream.rangeClosed(0, last)
                        .mapToDouble(i -> -near.sorted[last - i])
                        .toArray())
                : far;
        return far;
    }

    /** The law of one shock. Its mean and variance are the residuals' own. */
    PredictiveSummary summary() {
        double[] moments = SeriesTests.moments(residuals);
        return PredictiveSummary.exact(
                moments[0],
                moments[1],
                tail,
                level -> tail.sign() * near.quantile(level),
                level -> tail.sign() * near.shortfall(level));
    }

    /** The probability of a shock below z, or for the sign -1 above it. */
    double beyond(int sign, double z) {
        End other = end(-sign);
        return other.pareto != null && -sign * z < other.sorted[other.count]
                ? 1 - other.cdf(-sign * z)
                : end(sign).cdf(sign * z);
    }

    /** The larger Pareto shape of the two ends, or of the measured one alone; minus infinity if there is none. */
    double paretoShape(boolean both) {
        return (both ? Stream.of(end(1), end(-1)) : Stream.of(near))
                .mapToDouble(end -> end.pareto == null ? Double.NEGATIVE_INFINITY : end.pareto.shape())
                .max()
                .orElseThrow();
    }

    /** Draws residuals at random. One from either end is replaced by a draw from that end's Pareto law. */
    SimulatedPaths.Shocks shocks() {
        if (tail.paretoShare() == 0) {
            return (randoms, out, arrays) -> PathLoops.pick(randoms.words(), residuals, out, randoms.count());
        }
        End low = end(1);
        End high = end(-1);
        double least = low.sorted[low.count];
        double most = -high.sorted[high.count];
        QuantileTable beyond = new QuantileTable(
                p -> p < 0 ? low.quantile(-2 * p * low.share()) : -high.quantile(2 * p * high.share()));
        return (randoms, out, arrays) -> {
            int[] places = randoms.words();
            PathLoops.pick(places, residuals, out, randoms.count());
            for (int k = arrays.outside(out, least, most, places, randoms.count()) - 1; k >= 0; k--) {
                out[places[k]] = beyond.draw(randoms, places[k], out[places[k]] - least);
            }
        };
    }
}
