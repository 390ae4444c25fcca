package org.tailfit.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.parameter.Parameter;

/**
 * A model of the conditional variance. Implementations are immutable.
 *
 * <p>Every model has the form {@code x[t] = omega + sum_i shock_i(a[t-i]) + sum_j beta_j x[t-j]}, where x is h and a is
 * e, or else x is ln h and a is z. A shock is the {@link #size} of |a| times one weight for a rise and another for a
 * fall. Its parameters are omega, p alphas, p gammas if it is asymmetric, q betas, and at most one more for the size.
 */
public interface VarianceModel {
    /** The places in the array of {@link #weights}: the weights, then their derivatives in alpha and in gamma. */
    int UP = 0;

    int DOWN = 1;
    int BY_ALPHA = 2;
    int BY_GAMMA = 4;

    /** As many orders as lie at or below (5,5). */
    int MOST_NESTED_ORDERS = 30;

    int p();

    int q();

    boolean logarithmic();

    boolean asymmetric();

    List<Parameter> parameters();

    /** Fills six places with one lag's weights and their derivatives. */
    void weights(double alpha, double gamma, double[] out);

    /** The size of a shock of this magnitude. */
    double size(double magnitude, double extra);

    /** In a logarithmic model, the magnitude up to which the size is the magnitude itself. */
    default double linearUpTo(double extra) {
        return Double.POSITIVE_INFINITY;
    }

    /** Fills the sizes and their derivatives in the magnitude and in the extra parameter. */
    void sizes(
            ArrayKernels arrays,
            double[] magnitude,
            double extra,
            double[] size,
            double[] slope,
            double[] byExtra,
            int from,
            int to);

    /** What is taken from every size, in equal parts from the rise and the fall. */
    default double centering() {
        return 0;
    }

    /** The size before the sample, half of which counts as a rise. It is s2 unless the model is logarithmic. */
    default double presampleSize(double s2, double meanAbsolute) {
        return s2;
    }

    /**
     * Values to start estimation from, for data whose typical variance is {@code level}: first the one that suits daily
     * returns, then one near each other kind of maximum that the model is known to have.
     */
    List<double[]> starts(double level);

    /** Other values to try for the size's parameter, if it has one, when a climb ends where that has no effect; the least comes first. */
    default double[] extraStarts() {
        return new double[0];
    }

    /** The values at which the variance is {@code level} throughout. */
    double[] flat(double level);

    /** The smaller models that this one contains when its other parameters are as in {@link #flat}. */
    List<VarianceModel> nested();

    /**
     * The rate at which the expected variance, or its log, forgets a shock; NaN for a model with no memory.
     *
     * @param fallShare gives the law's E[z^2; z &lt; 0], and is asked only if that matters
     */
    default double persistence(double[] theta, int at, DoubleSupplier fallShare) {
        double share = asymmetric() && !logarithmic() ? fallShare.getAsDouble() : 0;
        double sum = 0;
        for (int i = 0; i < p() && !logarithmic(); i++) {
            sum += theta[at + 1 + i] + (asymmetric() ? theta[at + 1 + p() + i] * share : 0);
        }
        for (int j = 0; j < q(); j++) {
            sum += theta[at + firstBeta() + j];
        }
        return p() == 0 ? Double.NaN : sum;
    }

    /** The betas among a model's parameters. */
    default double[] betas(double[] theta, int at) {
        return Arrays.copyOfRange(theta, at + firstBeta(), at + firstBeta() + q());
    }

    /** Whether the order is higher than (1,1) in either part. */
    default boolean higherOrder() {
        return p() > 1 || q() > 1;
    }

    /**
     * The same model at the next lower orders, which {@code ofOrder} makes. They in turn contain every order below them. Past
     * {@link #MOST_NESTED_ORDERS} there would be too many to fit, and only the lowest is given.
     */
    default List<VarianceModel> lowerOrders(BiFunction<Integer, Integer, VarianceModel> ofOrder) {
        if (p() * (q() + 1) > MOST_NESTED_ORDERS) {
            return List.of(ofOrder.apply(1, Math.min(1, q())));
        }
        List<VarianceModel> lower = new ArrayList<>();
        if (p() > 1) {
            lower.add(ofOrder.apply(p() - 1, q()));
        }
        if (q() > 0 && higherOrder()) {
            lower.add(ofOrder.apply(p(), q() - 1));
        }
        return lower;
    }

    default int firstBeta() {
        return 1 + (asymmetric() ? 2 * p() : p());
    }

    default int lags() {
        return Math.max(1, Math.max(p(), q()));
    }

    /** A vector of omega, alpha spread over its lags, each gamma, and beta on one lag. */
    default double[] arrange(double omega, double alpha, double gamma, double beta, int betaLag) {
        double[] values = new double[parameters().size()];
        values[0] = omega;
        Arrays.fill(values, 1, 1 + p(), alpha / p());
        Arrays.fill(values, 1 + p(), firstBeta(), gamma);
        if (q() > 0) {
            values[firstBeta() + betaLag] = beta;
        }
        return values;
    }
}
