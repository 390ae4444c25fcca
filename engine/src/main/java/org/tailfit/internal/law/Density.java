package org.tailfit.internal.law;

import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.apache.commons.numbers.rootfinder.BrentSolver;
import org.apache.commons.rng.UniformRandomProvider;

/** A law with its parameters set: all that it offers besides the log density. Implementations are immutable. */
public interface Density {

    /** P(Z &le; z) for finite z, with relative accuracy in the lower tail. */
    double cdf(double z);

    /** P(Z &gt; z) for finite z, with relative accuracy in the upper tail. */
    double survival(double z);

    /** The integral of x g(x) up to a finite z. */
    double partialMean(double z);

    /** E[z^2; z &lt; 0], the share of the variance that comes from falls. It is 1/2 for a symmetric law. */
    double fallShare();

    /** The skewness; NaN where it is undefined. */
    double skewness();

    /** The kurtosis, 3 for the normal; infinity where the fourth moment is. */
    double kurtosis();

    DoubleSupplier sampler(UniformRandomProvider random);

    /** Whether every weighted sum of independent draws has this law again, once it is standardized. */
    default boolean closedUnderSums() {
        return false;
    }

    /** The standardized law of the sum of so many independent draws, if that has a closed form. */
    default Optional<Density> sumOf(int draws) {
        return Optional.empty();
    }

    /** The quantile for p strictly between 0 and 1, solved on the log of the nearer tail. */
    default double quantile(double p) {
        double floor = -800;
        double target = p <= 0.5 ? Math.log(p) : Math.log1p(-p);
        DoubleUnaryOperator excess = p <= 0.5
                ? z -> Math.max(floor, Math.log(cdf(z))) - target
                : z -> target - Math.max(floor, Math.log(survival(z)));
        double atZero = excess.applyAsDouble(0);
        if (atZero == 0) {
            return 0;
        }
        double near = 0;
        double far = -Math.signum(atZero);
        while (excess.applyAsDouble(far) * Math.signum(atZero) > 0) {
            near = far;
            far *= 2;
            if (Double.isInfinite(far)) {
                return far;
            }
        }
        return new BrentSolver(2e-16, 1e-18, 0).findRoot(excess, Math.min(near, far), Math.max(near, far));
    }

    /** The skewness from raw moments, which the function gives by their order. */
    static double skewness(IntToDoubleFunction raw) {
        double m = raw.applyAsDouble(1);
        double second = raw.applyAsDouble(2);
        return (raw.applyAsDouble(3) - 3 * m * second + 2 * m * m * m) / Math.pow(second - m * m, 1.5);
    }

    /** The kurtosis from raw moments. */
    static double kurtosis(IntToDoubleFunction raw) {
        double m = raw.applyAsDouble(1);
        double second = raw.applyAsDouble(2);
        return (raw.applyAsDouble(4) - 4 * m * raw.applyAsDouble(3) + 6 * m * m * second - 3 * m * m * m * m)
                / Math.pow(second - m * m, 2);
    }
}
