package org.tailfit.internal.law.twopiece;

import java.util.function.DoubleSupplier;
import org.apache.commons.numbers.gamma.RegularizedBeta;
import org.apache.commons.rng.UniformRandomProvider;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Elementary;
import org.tailfit.internal.law.Gammas;
import org.tailfit.internal.law.LawPass;
import org.tailfit.internal.law.Randoms;

/** {@code K = -(n + 1)/k ln(1 + y^k)}, the half of the generalized t laws. Its parameters are k and n, or n with k = 2. */
final class StudentHalf implements Half {
    /** Past this n, the rounding of 1 + y^k, times n, costs digits. */
    private static final double PRODUCT_LIMIT = 1000;

    private final boolean squared;
    private double k = 2;
    private double n;

    StudentHalf(boolean squared) {
        this.squared = squared;
    }

    @Override
    public void set(double[] theta, int at) {
        k = squared ? 2 : theta[at];
        n = theta[squared ? at : at + 1];
    }

    /** The integral is B((r + 1)/k, (n - r)/k)/k. */
    @Override
    public double logMoment(int r) {
        double a = (r + 1) / k;
        return n <= r ? Double.POSITIVE_INFINITY : Gammas.log(a) - Gammas.logRatio((n - r) / k, a) - Math.log(k);
    }

    @Override
    public double logMomentSlope(int r, int j) {
        double a = (r + 1) / k;
        double b = (n - r) / k;
        double whole = Gammas.digamma(a + b);
        double byB = Gammas.digamma(b) - whole;
        return squared || j == 1 ? byB / k : -(a * (Gammas.digamma(a) - whole) + b * byB + 1) / k;
    }

    @Override
    public double tail(int r, double logY) {
        // Where y^k leaves the range of doubles, the first term of the series is exact.
        if (k * logY < -600) {
            return -Math.expm1((r + 1) * logY - Math.log(r + 1.0) - logMoment(r));
        }
        if (k * logY > 600) {
            return Math.exp((r - n) * logY - Math.log(n - r) - logMoment(r));
        }
        double x = Math.exp(k * logY);
        return x < 1
                ? RegularizedBeta.complement(x / (1 + x), (r + 1) / k, (n - r) / k)
                : RegularizedBeta.value(1 / (1 + x), (n - r) / k, (r + 1) / k);
    }

    @Override
    public DoubleSupplier logSampler(UniformRandomProvider random) {
        DoubleSupplier top = Randoms.logGamma(random, 1 / k);
        DoubleSupplier bottom = Randoms.logGamma(random, n / k);
        return () -> (top.getAsDouble() - bottom.getAsDouble()) / k;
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
        double perPower = 1 / k;
        double tail = -(n + 1);
        double[] byN = byShape[squared ? 0 : 1];
        double[] raised = elasticity;
        boolean moderate = squared && arrays.sum(size, from, to) < 1e100;
        raise(arrays, size, logScale, moderate, raised, from, to);
        arrays.log1p(raised, value, from, to);
        for (int i = from; !moderate && i < to; i++) {
            // What exp cut off at its limit.
            double excess = size[i] - Elementary.EXP_LIMIT;
            value[i] += 0.5 * (excess + Math.abs(excess));
        }
        for (int i = from; i < to; i++) {
            elasticity[i] = tail * (raised[i] / (1 + raised[i]));
            byN[i] = -perPower * value[i];
            value[i] *= tail * perPower;
        }
        double[] byK = byShape[0];
        for (int i = from; !squared && i < to; i++) {
            byK[i] = (elasticity[i] * size[i] * perPower - value[i]) * perPower;
        }
    }

    /** The sum of ln(1 + y^k) is the log of a product. */
    @Override
    public double addUp(
            LawPass pass,
            double[] size,
            double logScale,
            double[] elasticity,
            int from,
            int to,
            double[] gradient,
            int at) {
        ArrayKernels arrays = pass.kernels.arrays();
        if (n > PRODUCT_LIMIT || !(k * (Math.log(arrays.sum(size, from, to)) + logScale) < 600)) {
            return Half.super.addUp(pass, size, logScale, elasticity, from, to, gradient, at);
        }
        raise(arrays, size, logScale, squared, elasticity, from, to);
        double[] base = pass.value;
        double tail = -(n + 1);
        for (int i = from; i < to; i++) {
            base[i] = 1 + elasticity[i];
            elasticity[i] = tail * elasticity[i] / base[i];
        }
        double logs = pass.kernels.laws().sumOfLogs(base, from, to);
        gradient[squared ? at : at + 1] = -logs / k;
        if (!squared) {
            gradient[at] = (arrays.dot(elasticity, size, from, to) - tail * logs) / (k * k);
        }
        return tail * logs / k;
    }

    /** Sets {@code raised} to y^k, by squaring or else through its log, which it leaves in {@code size}. */
    private void raise(
            ArrayKernels arrays,
            double[] size,
            double logScale,
            boolean bySquaring,
            double[] raised,
            int from,
            int to) {
        if (bySquaring) {
            double scale = Math.exp(2 * logScale);
            for (int i = from; i < to; i++) {
                raised[i] = size[i] * size[i] * scale;
            }
        } else {
            double power = k;
            arrays.log(size, size, from, to);
            for (int i = from; i < to; i++) {
                size[i] = power * (size[i] + logScale);
            }
            arrays.exp(size, raised, from, to);
        }
    }
}
