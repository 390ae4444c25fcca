package org.tailfit.internal.mixture;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.mixture.MixtureObjective.MixtureOptimum;

/** Minimizes the distance to one sample, for any number of components and any b. */
final class CecfSearch {
    /** On the objective's scale: minima closer than this are equally good. */
    static final double SAME = 1e-6;

    /** The octaves of b that share a lattice. A search is long enough to repay a lattice that fits its b more closely, and so has fewer nodes. */
    private static final int OCTAVES_OF_A_CLIMB = 3;

    private static final int OCTAVES_OF_A_SEARCH = 1;

    private final MixtureSample sample;
    private final Resources resources;
    private final Map<Integer, Points> lattices = new HashMap<>();

    CecfSearch(MixtureSample sample, Resources resources) {
        this.sample = sample;
        this.resources = resources;
    }

    /** The local minimum that a start leads to. */
    MixtureOptimum from(Components start, double b) {
        return objective(start.count, b, OCTAVES_OF_A_CLIMB).climb(start, b);
    }

    /** The best minimum over all starts. */
    MixtureOptimum best(int count, double b) {
        List<Components> starts = MixtureStarts.fresh(sample, count);
        if (count > 1) {
            starts.addAll(MixtureStarts.grown(sample, best(count - 1, b).mixture()));
        }
        Scaled objective = objective(count, b, OCTAVES_OF_A_SEARCH);
        MixtureOptimum best = objective.climb(starts.get(0), b);
        for (Components start : starts.subList(1, starts.size())) {
            MixtureOptimum optimum = objective.climb(start, b);
            if (optimum.value() > best.value() + (optimum.verified() && !best.verified() ? -SAME : SAME)) {
                best = optimum;
            }
        }
        return best;
    }

    /** One lattice serves each range of b that spans so many octaves. */
    private Scaled objective(int count, double b, int octaves) {
        int level = octaves * Math.floorDiv(Math.getExponent(b), octaves);
        Points points = lattices.computeIfAbsent(
                level, power -> new Lattice(sample.y, Math.scalb(1.0, power), resources).points());
        return new Scaled(sample, count, new Distance(points, count, resources), b);
    }

    /** Minus the distance, scaled so that for one normal component it curves like the log-likelihood. */
    private static final class Scaled extends MixtureObjective {
        private final Distance distance;
        private final double b;

        Scaled(MixtureSample sample, int count, Distance distance, double b) {
            super(
                    sample,
                    count,
                    -2 * Math.sqrt(Math.PI) * sample.size * (1 + b) * Math.sqrt(1 + b),
                    distance.gradient,
                    distance.hessian);
            this.distance = distance;
            this.b = b;
        }

        @Override
        double evaluateCurrent() {
            return distance.evaluate(current, b);
        }
    }
}
