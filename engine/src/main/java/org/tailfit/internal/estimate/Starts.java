package org.tailfit.internal.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.likelihood.Sample;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.optimize.Optimum;
import org.tailfit.internal.parameter.Slice;
import org.tailfit.internal.variance.Order;
import org.tailfit.internal.variance.VarianceModel;

/** The points that a search starts from, each a vector of all standardized parameters. The mean starts at least squares. */
final class Starts {
    /** The variance of normal data over their squared mean absolute value is 1.57, and that of daily returns about this. */
    private static final double BULK_FACTOR = 1.9;

    /** Changes to a varying shape's constant and to its responses to the last residual and its square: each switched on either way. */
    private static final double[][] RESPONSES = {{0, -1, 0}, {0, 1, 0}, {0.5, 0, -0.5}, {-0.5, 0, 1}};

    /** The range of a link's constant within which the logistic function still has a slope to climb. */
    private static final double LEAST_LINK = -3;

    private static final double MOST_LINK = 2;

    /** The share of the way by which {@link #moved} goes. Any small share serves. */
    private static final double TOWARD_USUAL = 0.01;

    /** A typical variance of the standardized data. */
    final double level;

    private final Problem problem;
    private final Specification specification;
    private final Slice ofVariance;
    private final Slice ofLaw;
    private final List<double[]> variances;
    private final List<double[]> shapes;

    Starts(Problem problem) {
        this.problem = problem;
        specification = problem.likelihood.specification();
        ofVariance = specification.variancePart().own;
        ofLaw = specification.lawPart().slice();
        Sample sample = problem.likelihood.sample();
        Family family = specification.family();
        shapes = new ArrayList<>(family.starts());
        if (!specification.variance().dynamic() && !family.parameters().isEmpty()) {
            shapes.set(0, family.fromMoments(sample.moment(3), sample.moment(4)));
        }
        level = family.fatTailed() ? Math.min(1, BULK_FACTOR * sample.meanAbsolute() * sample.meanAbsolute()) : 1;
        variances = specification.variance().hints().starts(level);
    }

    /** A targeted variance cannot drift, so values with no weight on shocks would be stuck. They are moved a little toward the usual ones. */
    double[] moved(double[] values) {
        double[] moved = values.clone();
        for (int i = 0; specification.restriction().targeting() && i < values.length; i++) {
            moved[i] += TOWARD_USUAL * (variances.get(0)[i] - values[i]);
        }
        return moved;
    }

    /** The start that suits daily returns. */
    double[] usual() {
        double[] shape = specification.shape().varies()
                ? specification.shape().constantAt(specification.family(), shapes.get(0))
                : shapes.get(0);
        return ofVariance.with(ofLaw.with(new double[problem.parameters.size()], shape), variances.get(0));
    }

    /** The variance's usual start and one near each other kind of maximum that it knows of, given the best point so far. */
    List<double[]> ofVariances(double[] best) {
        return withVariances(around(best), variances);
    }

    private List<double[]> withVariances(double[] theta, List<double[]> values) {
        List<double[]> all = new ArrayList<>();
        values.forEach(each -> all.add(ofVariance.with(theta, moved(each))));
        return all;
    }

    /** What the parts of the model ask to have tried on every series, given the best point so far. */
    List<double[]> declared(double[] best) {

        List<double[]> all = ofMeans(best);
        all.addAll(ofUsualVariances(best));
        return all;
    }

    /** The variance's part of those. */
    List<double[]> ofUsualVariances(double[] best) {
        VarianceModel variance = specification.variance();

        List<double[]> values = new ArrayList<>(variance.hints().usualStarts(ofVariance.of(best), level));
        if (variance.order().higher() && variance.order().q() == 1) {
            // This start stands for the fit of the nested model that has no beta.
            VarianceModel arch = variance.withOrder(new Order(variance.order().p(), 0));
            if (variance.objection(arch.order()).isEmpty()) {
                values.add(variance.atZero(arch)
                        .lift()
                        .apply(arch.hints().starts(level).get(0)));
            }
        }
        return values.isEmpty() ? values : withVariances(around(best), values);
    }

    /** Starts at which the variance's response to a shock has its sharpest cusp, with the rest as at the best point so far. */
    List<double[]> ofCusps(double[] best) {
        return withVariances(best, specification.variance().hints().cuspStarts(level));
    }

    /** The usual start with the best point's shape, and with its mean if that has several maxima. */
    private double[] around(double[] best) {
        double[] start = ofLaw.with(usual(), ofLaw.of(best));
        Slice ofMean = specification.meanSlice();
        return specification.mean().starts().isEmpty() ? start : ofMean.with(start, ofMean.of(best));
    }

    /**
     * Few shocks pass a threshold such as Yang's d, and the likelihood has a small maximum for each set of them that does. These are the
     * peaks of the likelihood along any threshold from the best point, in steps of a tenth.
     */
    List<double[]> ofThresholds(Optimum best) {
        List<double[]> peaks = new ArrayList<>();
        double[] theta = problem.theta(best.point);
        for (int k : Indexes.where(problem.free.length, problem::bumpy)) {
            double[] last = theta;
            double lastValue = Double.NEGATIVE_INFINITY;
            boolean rising = false;
            List<Double> range = problem.parameters.get(problem.free[k]).scanRange();
            // The last value lies past the range, and only closes a peak at its end.
            for (double d = 0.7 * range.get(0); d < 1.5 * 1.5 * problem.upper[k]; d *= d < range.get(1) ? 1.1 : 1.5) {
                double[] next = replace(theta, problem.free[k], Math.min(d, problem.upper[k]));
                double value = d < 1.5 * problem.upper[k] ? problem.valueAt(next) : Double.NEGATIVE_INFINITY;
                if (rising && value < lastValue && lastValue > best.value - Optima.NEAR / 3) {
                    peaks.add(last);
                }
                rising = value > lastValue + 1e-9;
                last = next;
                lastValue = value;
            }
        }
        return peaks;
    }

    /** The usual start with the user's own values, in the user's units, wherever they are not NaN. */
    double[] ofUser(double[] given) {
        double[] start = usual();
        // A parameter's units depend on those after it, and on an exponent, which the first round settles.
        for (int round = 0; round < 2; round++) {
            for (int i = given.length - 1; i >= 0; i--) {
                start[i] = Double.isNaN(given[i])
                        ? start[i]
                        : problem.likelihood.units().toStandardized(i, given[i], start);
            }
        }
        return start;
    }

    /** A point with each of the law's other starts. */
    List<double[]> ofShapes(double[] theta) {
        return shapes.stream().skip(1).map(shape -> ofLaw.with(theta, shape)).toList();
    }

    /** A point with each of the mean's other starts. */
    List<double[]> ofMeans(double[] theta) {
        List<double[]> starts = new ArrayList<>();
        for (Map<Integer, Double> values : specification.mean().starts()) {
            double[] start =
                    replace(theta, 0, new double[specification.meanSlice().size()]);
            values.forEach((i, value) -> start[i] = problem.likelihood.units().toStandardized(i, value, start));
            starts.add(start);
        }
        return starts;
    }

    /** A point with a constant shape, with each varying parameter set to respond in each way. */
    List<double[]> ofVaryingShapes(double[] constant) {
        List<double[]> starts = new ArrayList<>();
        for (String name : specification.shape().varying().keySet()) {
            int at = specification.names().indexOf(name + "_const");
            for (double[] change : RESPONSES) {
                double[] theta = constant.clone();
                theta[at] = Math.max(LEAST_LINK, Math.min(MOST_LINK, theta[at]));
                for (int k = 0; k < change.length; k++) {
                    theta[at + k] += change[k];
                }
                starts.add(theta);
            }
        }
        return starts;
    }

    /** A copy of a point, with some values in place of its own from index {@code at}. */
    static double[] replace(double[] theta, int at, double... values) {
        double[] copy = theta.clone();
        System.arraycopy(values, 0, copy, at, values.length);
        return copy;
    }
}
