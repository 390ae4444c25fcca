package org.tailfit.internal.law.twopiece;

import java.util.function.DoubleSupplier;
import org.apache.commons.numbers.gamma.RegularizedGamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.law.Gammas;
import org.tailfit.internal.law.Randoms;

/** {@code K = -y^k}, the half of the exponential power laws. */
final class PowerHalf implements Half {
    private double k;

    double k() {
        return k;
    }

    @Override
    public void set(double[] theta, int at) {
        k = theta[at];
    }

    @Override
    public double logMoment(int r) {
        return Gammas.log((r + 1) / k) - Math.log(k);
    }

    @Override
    public double logMomentSlope(int r, int j) {
        return -((r + 1) / k * Gammas.digamma((r + 1) / k) + 1) / k;
    }

    @Override
    public double tail(int r, double logY) {
        if (k * logY < -600) {
            // y^k underflows, while y itself may not be small.
            return -Math.expm1((r + 1) * logY - Math.log(r + 1.0) - logMoment(r));
        }
        return k * logY > 600 ? 0 : RegularizedGamma.Q.value((r + 1) / k, Math.exp(k * logY));
    }

    @Override
    public DoubleSupplier logSampler(UniformRandomProvider random) {
        DoubleSupplier gamma = Randoms.logGamma(random, 1 / k);
        return () -> gamma.getAsDouble() / k;
    }

    @Override
    public void terms(
            ArrayKernels arrays,
            double[] size,
            double logScale,
            double[] value,
            double[] elasticity,
            double[][] byShape,
            int from,
            int to) {
        double power = k;
        double[] byK = byShape[0];
        arrays.log(size, size, from, to);
        for (int i = from; i < to; i++) {
            size[i] = power * (size[i] + logScale);
        }
        arrays.exp(size, value, from, to);
        double perPower = 1 / power;
        for (int i = from; i < to; i++) {
            value[i] = -value[i];
            elasticity[i] = power * value[i];
            byK[i] = value[i] * size[i] * perPower;
        }
    }
}
