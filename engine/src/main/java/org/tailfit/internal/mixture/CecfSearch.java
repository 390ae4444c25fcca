package org.tailfit.internal.mixture;

import java.util.ArrayList;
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

    /** The lattice for b = 2 to this power is made from the data. Coarser ones are made from it, in a time that does not grow with n. */
    private static final int BASE_LEVEL = -3;

    /** In a sample that is wider than this, the nodes beside the outliers have lost too many digits to report a distance from. */
    private static final double WIDEST = 1e4;

    private final MixtureSample sample;
    private final Resources resources;
    private final Map<Integer, Points> lattices = new HashMap<>();
    private final Map<Integer, List<Components>> freshStarts = new HashMap<>();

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
        List<Components> starts =
                new ArrayList<>(freshStarts.computeIfAbsent(count, each -> MixtureStarts.fresh(sample, each)));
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
        return new Scaled(sample, count, new Distance(lattice(level), count, resources), b);
    }

    private Points lattice(int level) {
        Points points = lattices.get(level);
        if (points == null) {
            Points source = level > BASE_LEVEL ? lattice(BASE_LEVEL) : Points.of(sample.y);
            points = new Lattice(source, Math.scalb(1.0, level), resources).points();
            lattices.put(level, points);
        }
        return points;
    }

    /** The whole distance of a standardized mixture over 2 pi, in the user's units. */
    double distance(Components mixture, double b, double userB) {
        boolean narrow = sample.range() < WIDEST && b >= Math.scalb(2.0, BASE_LEVEL);
        Points points = narrow ? lattice(BASE_LEVEL) : Points.of(sample.y);
        double constant = narrow
                ? new Lattice(points, b, resources).pairMean() / sample.scale
                : Distance.constant(sample.sorted, userB, resources);
        return constant + new Distance(points, mixture.count, resources).evaluate(mixture, b) / sample.scale;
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
