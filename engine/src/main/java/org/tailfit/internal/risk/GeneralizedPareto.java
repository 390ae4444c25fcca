package org.tailfit.internal.risk;

import java.util.Arrays;
import java.util.Map;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;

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
        DoubleFunction<GeneralizedPareto> best = place -> at(Math.expm1(place) / largest, excesses);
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

    private static GeneralizedPareto at(double ratio, double[] excesses) {
        double sum = 0;
        for (double y : excesses) {
            sum += ratio == 0 ? y : Math.log1p(ratio * y) / ratio;
        }
        return new GeneralizedPareto(ratio * sum / excesses.length, sum / excesses.length);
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
