package org.tailfit.internal.law.gausslaplace;

import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.law.LawPass;
import org.tailfit.internal.law.Normal;

/**
 * The log density of {@link GaussLaplaceSum}. P, Q and phi(g) are all held relative to {@code exp(m^2/2 - m g)}, with m
 * the lesser of g and tau, so that nothing overflows or underflows.
 */
final class GaussLaplaceSumPass extends LawPass {
    /** Past this tau the exact derivatives cancel, and the first Edgeworth term gives them instead. */
    private static final double NEARLY_NORMAL = 300;

    private final double[] g;
    private final double[] side;
    private final double[] phi;
    private final double[] p;
    private final double[] q;
    private double theta;

    GaussLaplaceSumPass(Kernels kernels, int capacity) {
        super(kernels, 1, capacity);
        g = kernels.row(capacity);
        side = kernels.row(capacity);
        phi = kernels.row(capacity);
        p = kernels.row(capacity);
        q = kernels.row(capacity);
    }

    @Override
    public void setShape(double[] all, int at) {
        theta = GaussLaplaceSum.inside(all[at]);
    }

    @Override
    public void terms(double[] z, int from, int to) {
        double constant = differentiate(z, from, to);
        kernels.arrays().log(value, value, from, to);
        for (int i = from; i < to; i++) {
            value[i] += constant + g[i];
        }
    }

    @Override
    protected double addUp(double[] z, int from, int to, double[] gradient, int at) {
        double constant = differentiate(z, from, to);
        gradient[at] = kernels.arrays().sum(byShape[0], from, to);
        return kernels.laws().sumOfLogs(value, from, to) + kernels.arrays().sum(g, from, to) + (to - from) * constant;
    }

    /** Fills the derivatives. The log density is then the log of {@link #value}, plus {@link #g}, plus the constant that this returns. */
    private double differentiate(double[] z, int from, int to) {
        double deviation = GaussLaplaceSum.deviation(theta);
        double tau = theta / (1 - theta);
        setParts(z, deviation / theta, tau, from, to);
        for (int i = from; i < to; i++) {
            value[i] = p[i] + q[i];
        }
        if (tau > NEARLY_NORMAL) {
            differentiateNearNormal(z, deviation, from, to);
        } else {
            differentiateExactly(z, deviation, tau, from, to);
        }
        for (int i = from; i < to; i++) {
            double m = Math.min(g[i], tau);
            g[i] = m * (0.5 * m - g[i]);
        }
        return Math.log(deviation / (2 * (1 - theta)));
    }

    /** Past tau, Q is 1 less phi(g) M(g - tau). */
    private void setParts(double[] z, double perZ, double tau, int from, int to) {
        ArrayKernels arrays = kernels.arrays();
        for (int i = from; i < to; i++) {
            g[i] = perZ * Math.abs(z[i]);
            p[i] = tau + g[i];
            side[i] = tau - g[i];
        }
        for (int i = from; i < to; i++) {
            q[i] = Math.abs(side[i]);
            double past = q[i] - side[i];
            phi[i] = -0.125 * past * past - Normal.LOG_ROOT_TWO_PI;
        }
        arrays.sign(side, side, from, to);
        arrays.exp(phi, phi, from, to);
        MillsRatio.ratios(arrays, p, value, from, to);
        MillsRatio.ratios(arrays, q, value, from, to);
        for (int i = from; i < to; i++) {
            // Far out, phi stops at exp's floor; the constant keeps the products from turning subnormal and slow.
            phi[i] += 1e-200;
            p[i] *= phi[i];
        }
        for (int i = from; i < to; i++) {
            q[i] = side[i] * q[i] * phi[i] + 0.5 * (1 - side[i]);
        }
    }

    private void differentiateExactly(double[] z, double deviation, double tau, int from, int to) {
        double[] byTheta = byShape[0];
        double perLaplace = 1 / (1 - theta);
        double growth = (3 * theta - 2) / (deviation * deviation);
        double constant = perLaplace * (1 + tau * perLaplace) + growth;
        double byTilt = theta * perLaplace * (perLaplace + growth);
        double byPhi = -2 * perLaplace * perLaplace;
        for (int i = from; i < to; i++) {
            double perSum = 1 / value[i];
            p[i] = (p[i] - q[i]) * perSum;
            phi[i] *= perSum;
        }
        kernels.arrays().sign(z, slope, from, to);
        double byZ = deviation * perLaplace;
        for (int i = from; i < to; i++) {
            byTheta[i] = constant + byTilt * g[i] * p[i] + byPhi * phi[i];
            slope[i] *= byZ * p[i];
        }
    }

    /** ln g is the normal's plus {@code excess/24 (z^4 - 6 z^2 + 3)}, with excess = 12 ((1 - theta)/deviation)^4. */
    private void differentiateNearNormal(double[] z, double deviation, int from, int to) {
        double ratio = (1 - theta) / deviation;
        double ratioSlope = -theta / (deviation * deviation * deviation);
        double cube = 2 * ratio * ratio * ratio;
        for (int i = from; i < to; i++) {
            double square = z[i] * z[i];
            slope[i] = z[i] * (cube * ratio * (square - 3) - 1);
            byShape[0][i] = cube * ratioSlope * (square * (square - 6) + 3);
        }
    }
}
