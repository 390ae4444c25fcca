package org.tailfit.internal.law;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.tailfit.internal.kernel.Kernels;

/** Expectations of functions of a shock, by the exp-sinh rule on each side of 0; to about 1e-6 at a law's kink, else better. */
public final class ShockMoments {
    private static final double STEP = 1.0 / 256;
    private static final int FIRST = -1000;
    private static final int LAST = 1400;

    private final double[] magnitudes = new double[LAST - FIRST];

    /** The log of each node's probability: of a rise, and of a fall. */
    private final double[][] logMasses = new double[2][LAST - FIRST];

    public ShockMoments(Family family, double[] shape) {
        int n = magnitudes.length;
        Arrays.setAll(magnitudes, j -> Math.exp(Math.PI / 2 * Math.sinh((FIRST + j) * STEP)));
        LawPass law = family.pass(Kernels.create(false), n);
        law.setShape(shape, 0);
        for (int side = 0; side < 2; side++) {
            double sign = 1 - 2 * side;
            law.terms(
                    Arrays.stream(magnitudes).map(magnitude -> sign * magnitude).toArray(), 0, n);
            Arrays.setAll(
                    logMasses[side],
                    j -> law.value[j] + Math.log(magnitudes[j] * Math.PI / 2 * Math.cosh((FIRST + j) * STEP) * STEP));
        }
    }

    /** The mean of a function of the shock that grows no faster than its square. */
    public double mean(DoubleUnaryOperator function) {
        double sum = 0;
        double mass = 0;
        for (int j = 0; j < magnitudes.length; j++) {
            for (int side = 0; side < 2; side++) {
                double weight = Math.exp(logMasses[side][j]);
                if (weight > 0) {
                    sum += weight * function.applyAsDouble((1 - 2 * side) * magnitudes[j]);
                    mass += weight;
                }
            }
        }
        return sum / mass;
    }

    /** The mean of exp(weight size(|z|)), with one weight for rises and one for falls; infinity if it does not exist. */
    public double meanExponential(double up, double down, DoubleUnaryOperator size) {
        double far = size.applyAsDouble(magnitudes[magnitudes.length - 1]);
        if (logMasses[0][magnitudes.length - 1] + up * far > -10
                || logMasses[1][magnitudes.length - 1] + down * far > -10) {
            return Double.POSITIVE_INFINITY;
        }
        return side(0, magnitude -> up * size.applyAsDouble(magnitude))
                + side(1, magnitude -> down * size.applyAsDouble(magnitude));
    }

    private double side(int side, DoubleUnaryOperator logFunction) {
        double sum = 0;
        for (int j = 0; j < magnitudes.length; j++) {
            sum += Math.exp(logMasses[side][j] + logFunction.applyAsDouble(magnitudes[j]));
        }
        return sum;
    }
}
