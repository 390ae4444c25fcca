package org.tailfit.internal.likelihood;

import java.util.Arrays;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.variance.FirstOrder;
import org.tailfit.internal.variance.FirstOrder.Form;

/**
 * The box in which a {@link SurrogateLikelihood} is climbed. It is nearly quadratic there, so that a climb takes half the steps.
 *
 * <p>With {@code gap = 1 + 1/n - beta}, the coordinate of beta is ln gap, or on the log scale the logit of gap/2. The 1/n lets it reach
 * beta = 1. The intercept and the weights are measured in units that keep the level and the spread of the variance as they are when
 * beta moves. The tail's coordinate is 1/nu, and those units also grow with it, which makes the variance orthogonal to it.
 */
public final class SurrogateCoordinates {
    private static final Parameter NU = Parameter.degreesOfFreedom("nu");

    public final double[] lower;
    public final double[] upper;

    /** The places of the coordinates; -1 for one that the model lacks. A symmetric model has one weight for both sides. */
    final int meanAt;

    private final int interceptAt;
    private final int riseAt;
    private final int fallAt;
    final int betaAt;
    final int dAt;
    final int tailAt;

    private final boolean logs;
    private final double offset;
    private final double logLevel;

    /** Scratch space of {@link #of}. */
    private final Position units = new Position();

    SurrogateCoordinates(Form form, boolean mean, boolean tail, int observations, double level) {
        logs = form.logs();
        offset = 1.0 / observations;
        logLevel = Math.log(level);
        int next = 0;
        meanAt = mean ? next++ : -1;
        interceptAt = next++;
        riseAt = next++;
        fallAt = form == Form.SYMMETRIC ? riseAt : next++;
        betaAt = next++;
        dAt = form == Form.DAMPED_LOG ? next++ : -1;
        tailAt = tail ? next++ : -1;
        lower = new double[next];
        upper = new double[next];
        Arrays.fill(lower, Double.NEGATIVE_INFINITY);
        Arrays.fill(upper, Double.POSITIVE_INFINITY);
        if (!logs) {
            Arrays.fill(lower, interceptAt, betaAt, 0);
        }
        bound(betaAt, memory(1), memory(logs ? -1 : 0));
        bound(dAt, FirstOrder.LEAST_D, FirstOrder.MOST_D);
        bound(tailAt, 1 / NU.upper(), 1 / NU.lower());
    }

    private void bound(int at, double least, double most) {
        if (at >= 0) {
            lower[at] = least;
            upper[at] = most;
        }
    }

    private double memory(double beta) {
        return Math.log((1 + offset - beta) / (logs ? 1 + offset + beta : 1));
    }

    /** The coordinates of a point. What the model lacks is ignored. */
    public double[] of(double mean, FirstOrder.Point point, double nu) {
        double[] x = new double[lower.length];
        put(x, meanAt, mean);
        put(x, betaAt, memory(point.beta()));
        put(x, dAt, point.d());
        put(x, tailAt, 1 / nu);
        units.moveTo(x);
        double asymmetry = riseAt == fallAt ? 0 : point.asymmetry();
        x[riseAt] = (point.middle() + asymmetry) / units.weightUnit;
        x[fallAt] = (point.middle() - asymmetry) / units.weightUnit;
        x[interceptAt] = (point.intercept() - units.intercept + (logs ? FirstOrder.USUAL_SIZE * point.middle() : 0))
                / units.interceptUnit;
        return x;
    }

    private static void put(double[] x, int at, double value) {
        if (at >= 0) {
            x[at] = value;
        }
    }

    /** The coefficients at one point, and their derivatives in the coordinates. */
    public final class Position {
        public double mean;
        public double nu;
        double intercept;
        double middle;
        double asymmetry;
        double beta;
        double d;

        private double interceptUnit;
        private double weightUnit;

        /** Derivatives in beta's coordinate and in the tail's; those of the weights are relative to their values. */
        private double betaByMemory;

        private double interceptByMemory;
        private double interceptByTail;
        private double weightByMemory;
        private double weightByTail;

        public Position moveTo(double[] x) {
            mean = meanAt < 0 ? 0 : x[meanAt];
            d = dAt < 0 ? 1 : x[dAt];
            double tail = tailAt < 0 ? 0 : x[tailAt];
            nu = 1 / tail;
            double inflation = 1 / ((1 - 2 * tail) * (1 + tail) * (1 + tail));
            double inflationRate = 2 / (1 - 2 * tail) - 2 / (1 + tail);
            double odds = Math.exp(x[betaAt]);
            double gapRate = logs ? 1 / (1 + odds) : 1;
            double gap = logs ? 2 * (1 + offset) * odds * gapRate : odds;
            // Rounding must not leave beta beside a bound that the climb has reached.
            beta = x[betaAt] <= lower[betaAt] ? 1 : x[betaAt] >= upper[betaAt] ? (logs ? -1 : 0) : 1 + offset - gap;
            betaByMemory = -gap * gapRate;
            weightUnit = logs ? Math.sqrt(gap * (1 + offset + beta) * inflation) : gap * inflation;
            weightByMemory = logs ? gapRate - 0.5 : 1;
            weightByTail = logs ? inflationRate / 2 : inflationRate;
            middle = weightUnit * (x[riseAt] + x[fallAt]) / 2;
            asymmetry = weightUnit * (x[riseAt] - x[fallAt]) / 2;
            interceptUnit = logs ? gap : weightUnit;
            double own = interceptUnit * x[interceptAt];
            double center = logs ? logLevel + Math.log(inflation) : 0;
            intercept =
                    own + (logs ? (1 - beta) * center - FirstOrder.USUAL_SIZE * middle : FirstOrder.LEAST_INTERCEPT);
            interceptByMemory = own * gapRate - betaByMemory * center;
            interceptByTail = (logs ? 1 - beta : own) * inflationRate;
            return this;
        }

        public FirstOrder.Point point() {
            return new FirstOrder.Point(intercept, middle, asymmetry, beta, d);
        }

        /** Turns derivatives in the kernels' six coefficients into those in the coordinates. */
        void chain(double[] byCoefficient, double[] byCoordinate) {
            double byIntercept = byCoefficient[1];
            double byMiddle = byCoefficient[2] - (logs ? FirstOrder.USUAL_SIZE * byIntercept : 0);
            double byAsymmetry = byCoefficient[3];
            double byWeights = byMiddle * middle + byAsymmetry * asymmetry;
            put(byCoordinate, meanAt, byCoefficient[0]);
            byCoordinate[interceptAt] = byIntercept * interceptUnit;
            byCoordinate[riseAt] = weightUnit * (byMiddle + byAsymmetry) / 2;
            byCoordinate[fallAt] = weightUnit * (riseAt == fallAt ? byMiddle : (byMiddle - byAsymmetry) / 2);
            byCoordinate[betaAt] =
                    byCoefficient[4] * betaByMemory + byIntercept * interceptByMemory + byWeights * weightByMemory;
            put(byCoordinate, dAt, -2 * byCoefficient[5] / (d * d * d));
            put(byCoordinate, tailAt, byIntercept * interceptByTail + byWeights * weightByTail);
        }
    }
}
