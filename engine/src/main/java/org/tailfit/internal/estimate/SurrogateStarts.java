package org.tailfit.internal.estimate;

import static org.tailfit.internal.kernel.SurrogateKernels.LANES;

import java.util.ArrayList;
import java.util.List;
import org.tailfit.internal.likelihood.SurrogateCoordinates;
import org.tailfit.internal.variance.FirstOrder;

/**
 * The starts of each {@link Race}, eight to a round. Most were picked one by one from a grid, each as the start that reached the most
 * highest maxima which those before it had missed, on 250 to 1,257 days of stocks' and currencies' returns, with and without splits.
 */
record SurrogateStarts(SurrogateCoordinates coordinates, double level) {
    private static final double USUAL_NU = 6;

    /** The mean, the intercept over the level, the middle weight, the asymmetry, beta and nu. */
    private static final double[][] USUAL = {
        {0, 0.1, 0.1, 0.1, 0.8, USUAL_NU},
        {0, 0.0075, 0.0075, -0.0075, 0.985, USUAL_NU},
        {0, 0.35, 0.35, 0, 0.3, USUAL_NU},
        {0, 0.00017, 0.00015, 0, 1, USUAL_NU},
        {0, 0.85, 0.15, 0, 0, USUAL_NU},
        {0, 0.00255, 0.00045, 0, 0.997, USUAL_NU},
        {0, 0.2, 1, 0, 0.5, USUAL_NU},
        {0, 0.02, 0.02, -0.02, 0.96, USUAL_NU}
    };

    /** Where shocks hardly matter, the variance can be constant, or drift from its pre-sample value, which very heavy tails allow to be far off. */
    private static final double[][] WITHOUT_CLUSTERING = {
        {0, 1, 0, 0, 0, USUAL_NU},
        {0, 0.1, 0, 0, 0.9, USUAL_NU},
        {0, 0.001, 0, 0, 1, USUAL_NU},
        {0, 0.001, 0, 0, 1, 2.2},
        {0, 0, 0, 0, 0.998, 2.5},
        {0, 0.01, 0, 0, 0.993, 2.5},
        {0, 0.12, 0.1, 0, 0.3, USUAL_NU},
        {0, 0.0012, 0.034, 0, 0.96, USUAL_NU}
    };

    /** A giant outlier can be explained by the shocks before it, which a shift of the mean enlarges. */
    private static final double[][] BESIDE_AN_OUTLIER = {
        {0.3, 0.2, 3, 0, 0, USUAL_NU},
        {-0.3, 0.2, 3, 0, 0.5, USUAL_NU},
        {0.3, 0.2, 3, 3, 0.5, USUAL_NU},
        {-0.3, 0.2, 3, -3, 0, USUAL_NU},
        {0, 0.15, 0.85, 0, 0.05, USUAL_NU},
        {0, 0, 0.5, -0.5, 0.9, USUAL_NU},
        {0, 0.001, 0, 0, 1, USUAL_NU},
        {0, 0.12, 0.1, 0, 0.3, USUAL_NU}
    };

    /** The middle weight, the asymmetry, beta and d, with ln h centred on the log of the level. */
    private static final double[][] OF_LOG = {
        {0.3, 0, 0.6, 0.9},
        {0.04, -0.1, -0.4, 0.55},
        {0.04, 0.03, -0.8, 0.9},
        {0.01, -0.1, 0.95, 0.55},
        {0.3, -0.03, 0.95, 1.5},
        {-0.03, -0.1, -0.95, 0.55},
        {0.12, -0.03, 0.985, 0.55},
        {0, -0.03, 0.995, 0.9},
        {0.12, 0, 0.1, 0.9},
        {0.04, -0.1, -0.8, 1.5},
        {0.01, 0, 0.95, 0.35},
        {0.12, -0.1, -0.8, 0.35},
        {-0.1, 0, 0.6, 1.5},
        {0.04, 0, -0.95, 0.9},
        {0.01, 0.03, 0.98, 1.5},
        {0, 0, 0.995, 1.5},
        {0.04, -0.1, 0.1, 0.55},
        {0.01, -0.03, -0.8, 1.5},
        {0.12, 0, 0.85, 0.9},
        {0.12, -0.1, 0.98, 0.35},
        {-0.03, -0.1, 0.85, 1.5},
        {-0.03, -0.03, -0.995, 0.35},
        {-0.1, 0, -0.4, 0.55},
        {0.04, -0.03, 1, 1.5},
        {0.01, -0.03, -0.995, 1.5},
        {-0.1, -0.03, 0.85, 0.55},
        {-0.03, 0.03, 0.995, 1.5},
        {0, 0.03, -0.95, 1.5},
        {0.12, -0.1, 0.1, 0.9},
        {0.3, -0.1, 0.6, 0.35},
        {0.12, -0.1, -0.4, 1.5},
        {0.12, -0.03, -0.8, 0.55},
        {-0.1, -0.1, 0.6, 0.9},
        {0.12, 0, -0.95, 0.55},
        {-0.1, -0.1, -0.4, 0.55},
        {-0.1, -0.1, 0.85, 0.35},
        {0.01, 0.03, -0.8, 0.55},
        {0, -0.1, -0.8, 0.9},
        {0, 0, 0.85, 1.5},
        {0, 0.03, 0.995, 0.9}
    };

    static final int LOG_ROUNDS = OF_LOG.length / LANES;

    private static final double[] MEMORIES = {0.1, 0.7, 0.9, 0.975};

    /** Few shocks pass the threshold, so the likelihood ripples in d. */
    private static final double[] OTHER_DS = {0.3, 0.38, 0.47, 0.58, 0.72, 0.9, 1.3, 2.5};

    /** The first round of a model for the variance itself, and the two that it may need besides. */
    List<double[]> usual() {
        return ofVariance(USUAL);
    }

    List<double[]> withoutClustering() {
        return ofVariance(WITHOUT_CLUSTERING);
    }

    List<double[]> besideAnOutlier() {
        return ofVariance(BESIDE_AN_OUTLIER);
    }

    private List<double[]> ofVariance(double[][] rows) {
        List<double[]> starts = new ArrayList<>(LANES);
        for (double[] row : rows) {
            starts.add(coordinates.of(row[0], new FirstOrder.Point(level * row[1], row[2], row[3], row[4], 0), row[5]));
        }
        return starts;
    }

    /** A round of a model for ln h, from 0 to below {@link #LOG_ROUNDS}. */
    List<double[]> ofLog(int round) {
        List<double[]> starts = new ArrayList<>(LANES);
        for (int i = round * LANES; i < (round + 1) * LANES; i++) {
            starts.add(ofLog(OF_LOG[i]));
        }
        return starts;
    }

    private double[] ofLog(double[] row) {
        double intercept = (1 - row[2]) * Math.log(level) - FirstOrder.USUAL_SIZE * row[0];
        return coordinates.of(0, new FirstOrder.Point(intercept, row[0], row[1], row[2], row[3]), USUAL_NU);
    }

    /** Points across the memories at which shocks move the variance by only a few percent. */
    List<double[]> nearlyConstant(boolean logs) {
        List<double[]> starts = new ArrayList<>();
        for (double beta : MEMORIES) {
            double weight = (logs ? 0.08 : 0.02) * Math.sqrt(1 - beta * beta);
            starts.add(
                    logs
                            ? ofLog(new double[] {weight, 0, beta, 1})
                            : coordinates.of(
                                    0,
                                    new FirstOrder.Point(level * (1 - beta - weight), weight, 0, beta, 0),
                                    USUAL_NU));
        }
        return starts;
    }

    /** A round from one point, with d across its range. */
    List<double[]> acrossThresholds(double[] x) {
        SurrogateCoordinates.Position at = coordinates.new Position().moveTo(x);
        FirstOrder.Point p = at.point();
        List<double[]> starts = new ArrayList<>(LANES);
        for (double d : OTHER_DS) {
            starts.add(coordinates.of(
                    at.mean, new FirstOrder.Point(p.intercept(), p.middle(), p.asymmetry(), p.beta(), d), at.nu));
        }
        return starts;
    }
}
