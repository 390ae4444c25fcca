package org.tailfit.internal.risk;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.kernel.Loops;

/** The law of excesses over a threshold whose survival function is {@code (1 + shape y/scale)^(-1/shape)}. */
record GeneralizedPareto(double shape, double scale) {
    /** Below this shape the maximum likelihood estimate is irregular, and soon ceases to exist. */
    private static final double LEAST_SHAPE = -0.5;

    /** The range that is scanned, of {@code ln(1 + shape y/scale)} at the largest excess. */
    private static final int FIRST = -8;

    private static final int LAST = 24;
    private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

    /** The maximum likelihood fit to positive excesses. Given the ratio of shape to scale it has a closed form, so the search has one dimension. */
    static GeneralizedPareto fit(double[] excesses) {
        double largest = Arrays.stream(excesses).max().orElseThrow();
        ArrayKernels arrays = Kernels.create(false).arrays();
        double[][] work = new double[2][excesses.length];
        DoubleFunction<GeneralizedPareto> best = place -> at(Math.expm1(place) / largest, excesses, arrays, work);
        double top = IntStream.rangeClosed(FIRST, LAST)
                .mapToObj(place -> Map.entry(place, best.apply(place).profile()))
                .max(Map.Entry.comparingByValue())
                .orElseThrow()
                .getKey();
        double low = top - 1;
        double high = top + 1;
        while (high - low > 1e-7) {
            double reach = GOLDEN * (high - low);
            if (best.apply(high - reach).profile() > best.apply(low + reach).profile()) {
                high = low + reach;
            } else {
                low = high - reach;
            }
        }
        return best.apply(high);
    }

    private static GeneralizedPareto at(double ratio, double[] excesses, ArrayKernels arrays, double[][] work) {
        int count = excesses.length;
        Loops.affine(0, ratio, excesses, work[0], 0, count);
        arrays.log1p(work[0], work[1], 0, count);
        double shape = arrays.sum(work[1], 0, count) / count;
        return new GeneralizedPareto(shape, ratio == 0 ? arrays.sum(excesses, 0, count) / count : shape / ratio);
    }

    /** The mean log-likelihood, at a fit that {@link #at} gave. */
    private double profile() {
        return shape < LEAST_SHAPE ? Double.NEGATIVE_INFINITY : -Math.log(scale) - shape - 1;
    }

    double survival(double excess) {
        return Math.exp(shape == 0 ? -excess / scale : -Math.log1p(Math.max(-1, shape * excess / scale)) / shape);
    }

    /** The excess that is passed with this probability. */
    double passedWith(double probability) {
        return scale * (shape == 0 ? -Math.log(probability) : Math.expm1(-shape * Math.log(probability)) / shape);
    }

    /** The mean of the excesses beyond one. */
    double meanBeyond(double excess) {
        return shape < 1 ? (excess + scale) / (1 - shape) : Double.POSITIVE_INFINITY;
    }
}
