package org.tailfit.internal.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.message.MessageNumbers;
import org.tailfit.internal.message.Notice;
import org.tailfit.internal.mixture.MixtureObjective.MixtureOptimum;

/**
 * Xu and Knight's estimator: the minimum of the distance, at a given b or at the b that is best for the estimates.
 *
 * <p>The iteration follows one minimum to its fixed point, and then searches all starts at that b. If another minimum is
 * lower there, it follows that one. Values of b are standardized unless named as the user's.
 */
public final class CecfEstimator {
    private static final double FIRST_B = 0.5;
    private static final double[] OTHER_FIRST_BS = {0.125, 2, 0.03};

    /** On ln b: where the iteration stops, and what it settles for when rounding blurs the best b. */
    private static final double TOLERANCE = 1e-6;

    private static final double LOOSE_TOLERANCE = 1e-3;
    private static final int MOST_ITERATIONS = 80;
    private static final int MOST_ROUNDS = 6;

    /** A minimum at b, and the b that is best for it. */
    private record Iterate(double b, MixtureOptimum optimum, BestB best) {
        double move() {
            return Math.log(best.b / b);
        }
    }

    /** A fixed point, and how much better the best minimum at its b is. */
    private record FixedPoint(Iterate iterate, double deficit) {}

    private final MixtureSample sample;
    private final int count;
    private final Resources resources;
    private final CecfSearch search;
    private final double mostB;

    public CecfEstimator(MixtureSample sample, int count, Resources resources) {
        this.sample = sample;
        this.count = count;
        this.resources = resources;
        search = new CecfSearch(sample, resources);
        mostB = 100 * Math.max(1, Math.pow((sample.quantile(0.95) - sample.quantile(0.05)) / 3.29, 2));
    }

    /** The fit at the user's b. */
    public MixtureResult fit(double userB) throws UnusableSeriesException {
        double b = userB / (sample.scale * sample.scale);
        if (!(b > 1e-12 && b < 1e12)) {
            throw new UnusableSeriesException("b is out of all proportion to the data, whose variance is near "
                    + MessageNumbers.number(sample.scale * sample.scale));
        }
        MixtureResult result = result(search.best(count, b), b, userB);
        if (b > mostB) {
            result.warn(
                    Notice.Code.DOUBTFUL_B,
                    "b is large for these data, whose variance is near "
                            + MessageNumbers.number(sample.scale * sample.scale) + ": it blurs the components");
        }
        return result;
    }

    /**
     * The fit that an earlier one leads to, at its b if {@code fixedB} or else iterated from it; nothing unless that is a proper
     * minimum.
     */
    public Optional<MixtureResult> follow(MixtureResult earlier, boolean fixedB, boolean byTrace) {
        double b = earlier.b / (sample.scale * sample.scale);
        MixtureOptimum optimum = search.from(sample.fromUser(earlier.mixture), b);
        if (!fixedB) {
            double traceScale = byTrace ? sample.scale : Double.NaN;
            Iterate end = settle(iterate(optimum, b, traceScale), traceScale);
            if (runaway(end).isPresent() || Math.abs(end.move()) > LOOSE_TOLERANCE) {
                return Optional.empty();
            }
            b = end.b;
            optimum = end.optimum;
        }
        MixtureResult result = MixtureResult.of(sample, optimum, resources);
        result.b = fixedB ? earlier.b : b * sample.scale * sample.scale;
        return Optional.of(result).filter(MixtureResult::proper);
    }

    /** The iterated fit. */
    public MixtureResult iterate(boolean byTrace) {
        if (count == 1) {
            MixtureResult result = result(search.best(1, mostB), mostB);
            result.limit(
                    Notice.Code.ON_BOUND,
                    "b runs away upward, as it always does for one component, and is held at its limit");
            return result;
        }
        double traceScale = byTrace ? sample.scale : Double.NaN;
        MixtureResult result = iterateFrom(FIRST_B, traceScale);
        for (int i = 0; i < OTHER_FIRST_BS.length && result.reason != null; i++) {
            MixtureResult other = iterateFrom(OTHER_FIRST_BS[i], traceScale);
            if (other.reason == null) {
                other.warn(
                        Notice.Code.DOUBTFUL_B,
                        "from the usual starting b the iteration cycles; this fit started from another");
                result = other;
            }
        }
        return result;
    }

    private MixtureResult iterateFrom(double start, double traceScale) {
        double firstB = Math.max(start, sample.leastVariance);
        MixtureOptimum first = search.best(count, firstB);
        Iterate end = settle(iterate(first, firstB, traceScale), traceScale);
        List<FixedPoint> passed = new ArrayList<>();
        while (runaway(end).isEmpty()
                && Math.abs(end.move()) <= LOOSE_TOLERANCE
                && passed.size() < MOST_ROUNDS
                && !revisits(passed, end)) {
            MixtureOptimum best = search.best(count, end.b);
            double deficit = best.value() - end.optimum.value();
            if (deficit <= CecfSearch.SAME) {
                return result(end.optimum, end.b);
            }
            passed.add(new FixedPoint(end, deficit));
            end = settle(iterate(best, end.b, traceScale), traceScale);
        }
        Optional<String> runaway = runaway(end);
        if (!passed.isEmpty()) {
            Iterate chosen = Collections.min(passed, Comparator.comparingDouble(FixedPoint::deficit)).iterate;
            MixtureResult result = result(chosen.optimum, chosen.b);
            result.warn(
                    Notice.Code.FEWER_COMPONENTS,
                    "this is a fixed point, but another minimum is lower at its b, and from there "
                            + runaway.orElse("the iteration cycles") + "; the data do not single out " + count
                            + " components");
            return result;
        }
        if (runaway.isPresent()) {
            MixtureResult result = result(first, firstB);
            result.limit(Notice.Code.ON_BOUND, runaway.get() + ", so b is held at its starting value");
            return result;
        }
        MixtureResult result = result(end.optimum, end.b);
        result.object("the iteration cycles: the best b jumps back and forth across " + MessageNumbers.number(result.b)
                + "; fix b, or use fewer components");
        return result;
    }

    private static boolean revisits(List<FixedPoint> passed, Iterate end) {
        return passed.stream().anyMatch(point -> Math.abs(Math.log(point.iterate.b / end.b)) < LOOSE_TOLERANCE);
    }

    /** Why the end of an iteration is no proper fixed point, if it has run to a limit. */
    private Optional<String> runaway(Iterate end) {
        Components mixture = end.optimum.mixture();
        if (end.best.kind == BestB.Kind.SINGULAR) {
            return Optional.of("no b is best, since the covariance is singular: " + count
                    + " components are too many for the data");
        }
        if (end.best.kind == BestB.Kind.FALLS_DOWNWARD || mixture.variance(0) <= sample.leastVariance) {
            return Optional.of("b runs away downward, as a component shrinks onto repeated or clumped values");
        }
        return end.best.kind == BestB.Kind.FALLS_UPWARD ? Optional.of("b runs away upward") : Optional.empty();
    }

    private Iterate iterate(MixtureOptimum optimum, double b, double traceScale) {
        return new Iterate(b, optimum, BestB.of(optimum.mixture(), traceScale, b, sample.leastVariance, mostB));
    }

    /** Follows one minimum to the b that it reproduces: the paper's steps, sped up by secants and kept in a bracket. */
    private Iterate settle(Iterate first, double traceScale) {
        Iterate now = first;
        Iterate before = null;
        double below = Double.NEGATIVE_INFINITY;
        double above = Double.POSITIVE_INFINITY;
        for (int i = 0; i < MOST_ITERATIONS && Math.abs(now.move()) > TOLERANCE; i++) {
            double x = Math.log(now.b);
            if (now.move() > 0) {
                below = x;
            } else {
                above = x;
            }
            if (above - below < 1e-2 * Math.abs(now.move())) {
                if (Math.abs(now.move()) <= LOOSE_TOLERANCE) {
                    break;
                }
                // The minimum has jumped to another branch, for which the bracket does not hold.
                below = Double.NEGATIVE_INFINITY;
                above = Double.POSITIVE_INFINITY;
                before = null;
            }
            double step = now.move();
            if (before != null) {
                double gain = Math.log(now.b / before.b) / (before.move() - now.move());
                step *= gain > 0 ? Math.min(gain, 4) : 2;
            }
            double next = x + Math.max(-1, Math.min(1, step));
            double b = Math.max(
                    sample.leastVariance,
                    Math.min(mostB, Math.exp(next > below && next < above ? next : (below + above) / 2)));
            before = now;
            now = iterate(search.from(now.optimum.mixture(), b), b, traceScale);
        }
        return now;
    }

    private MixtureResult result(MixtureOptimum optimum, double b) {
        return result(optimum, b, b * sample.scale * sample.scale);
    }

    private MixtureResult result(MixtureOptimum optimum, double b, double userB) {
        MixtureResult result = MixtureResult.of(sample, optimum, resources);
        result.b = userB;
        result.distance = 2 * Math.PI * Math.max(0, search.distance(optimum.mixture(), b, userB));
        Optional<CecfCovariance> covariance = CecfCovariance.of(optimum.mixture(), b);
        if (covariance.isPresent()) {
            result.setErrors(
                    Arrays.stream(Simplex.variances(covariance.get().matrix(), count - 1))
                            .map(v -> v / sample.size)
                            .toArray(),
                    sample);
        } else {
            result.warn(Notice.Code.NO_STANDARD_ERRORS, "no standard errors: the covariance is singular at this b");
        }
        return result;
    }
}
