package org.tailfit.internal.variance;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;

/**
 * A variance model of order (1,1) in the form that a search can evaluate at many points at once: {@code x' = intercept + weight size +
 * beta x}, where the weight depends on the shock's sign.
 *
 * @param presampleSize on the log scale, the size that stands for the shocks before the sample, from the data's mean absolute value
 * @param parameters the model's parameters at a point
 */
public record FirstOrder(Form form, DoubleUnaryOperator presampleSize, Function<Point, double[]> parameters) {
    /** The mean |z| of daily returns, by which a rise of the middle weight would lift ln h. */
    public static final double USUAL_SIZE = 0.75;

    /** The limits of estimation: for the variance's intercept, and for d. */
    public static final double LEAST_INTERCEPT = Constant.LEAST_VARIANCE;

    public static final double LEAST_D = 0.05;
    public static final double MOST_D = 5;

    /** What x and a shock's size are. */
    public enum Form {
        /** The variance and the squared residual, with one weight for rises and falls. */
        SYMMETRIC,
        /** The same with a weight for each. */
        ASYMMETRIC,
        /** The log of the variance, and |z|. */
        LOG,
        /** The same, but that an excess of |z| over {@code 1/d^2} counts as ln(1 + excess). */
        DAMPED_LOG;

        public boolean logs() {
            return this == LOG || this == DAMPED_LOG;
        }
    }

    /** The step's coefficients. A rise weighs {@code middle + asymmetry}, and a fall {@code middle - asymmetry}. */
    public record Point(double intercept, double middle, double asymmetry, double beta, double d) {}

    /** A form of the variance itself, where the mean squared residual stands for the shocks before the sample. */
    FirstOrder(Form form, Function<Point, double[]> parameters) {
        this(form, meanAbsolute -> Double.NaN, parameters);
    }

    /** This form, if a model has the order for it. */
    Optional<FirstOrder> at(Order order) {
        return order.equals(Order.FIRST) ? Optional.of(this) : Optional.empty();
    }
}
