package org.tailfit.internal.mixture;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.ejml.data.DMatrixRMaj;

/** The b at which the estimator's covariance is smallest, by its determinant or its trace. */
public final class BestB {
    /** Steps in ln b: of the walk that brackets the minimum, and of the differences that locate it. */
    private static final double STRIDE = 0.5;

    private static final double DIFFERENCE = 0.01;

    /** Whether the criterion has a minimum, or still falls at an end of the range where it can be computed. */
    public enum Kind {
        MINIMUM,
        FALLS_DOWNWARD,
        FALLS_UPWARD,
        SINGULAR
    }

    public final Kind kind;
    public final double b;

    private BestB(Kind kind, double b) {
        this.kind = kind;
        this.b = b;
    }

    /**
     * Walks downhill from {@code start} within {@code [least, most]}.
     *
     * @param traceScale NaN for the determinant; for the trace, the factor from the mixture's units to the user's
     */
    public static BestB of(Components mixture, double traceScale, double start, double least, double most) {
        DoubleUnaryOperator size = logB -> CecfCovariance.of(mixture, Math.exp(logB))
                .map(covariance ->
                        Double.isNaN(traceScale) ? covariance.logDeterminant() : logTrace(covariance, traceScale))
                .orElse(Double.NaN);
        double low = Math.log(least);
        double high = Math.log(most);
        double x = Math.max(low, Math.min(high, Math.log(start)));
        DoubleUnaryOperator slope = at -> size.applyAsDouble(at + DIFFERENCE) - size.applyAsDouble(at - DIFFERENCE);
        double here = slope.applyAsDouble(x);
        while (Double.isNaN(here) && x > low) {
            x = Math.max(low, x - 2 * STRIDE);
            here = slope.applyAsDouble(x);
        }
        if (Double.isNaN(here)) {
            return new BestB(Kind.SINGULAR, start);
        }
        while (true) {
            boolean upward = here < 0;
            double next = upward ? Math.min(high, x + STRIDE) : Math.max(low, x - STRIDE);
            double there = next == x ? Double.NaN : slope.applyAsDouble(next);
            if (Double.isNaN(there)) {
                return new BestB(upward ? Kind.FALLS_UPWARD : Kind.FALLS_DOWNWARD, Math.exp(x));
            }
            if (there < 0 != upward) {
                return new BestB(
                        Kind.MINIMUM,
                        Math.exp(upward ? root(slope, x, here, next, there) : root(slope, next, there, x, here)));
            }
            x = next;
            here = there;
        }
    }

    private static double root(DoubleUnaryOperator slope, double left, double atLeft, double right, double atRight) {
        // Where rounding makes the covariance singular inside the bracket, b is too large.
        return new BrentSolver(0, 1e-8, 0)
                .findRoot(
                        x -> {
                            double value = x == left ? atLeft : x == right ? atRight : slope.applyAsDouble(x);
                            return Double.isNaN(value) ? 1 : value;
                        },
                        left,
                        right);
    }

    private static double logTrace(CecfCovariance covariance, double scale) {
        DMatrixRMaj matrix = covariance.matrix();
        int count = (matrix.numRows + 1) / 3;
        double trace = 0;
        for (int i = 0; i < matrix.numRows; i++) {
            int kind = (i + 1) / count;
            trace += matrix.get(i, i) * Math.pow(scale, 2 * kind);
        }
        return Math.log(trace);
    }
}
