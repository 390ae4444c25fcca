package org.tailfit.internal.law.hyperbolic;

import org.tailfit.internal.kernel.HyperbolicKernel;

/** The constants of a {@link Hyperbolic} law, and their derivatives in p and q. */
final class HyperbolicShape {
    /** All of them, as {@link HyperbolicKernel} takes them. */
    final double[] packed = new double[HyperbolicKernel.SIZE];

    double zeta;
    double tilt;

    /** sqrt(1 + tilt^2). */
    double lift;

    double mean;
    double deviation;

    /** The log density of z at the mode. */
    double constant;

    void set(double p, double q) {
        zeta = (1 - p) * (1 + p) / (p * p);
        double gap = Math.sqrt((p - q) * (p + q));
        tilt = q / gap;
        lift = p / gap;

        // K0 and K1 times exp(zeta), as integrals of exp(-zeta (cosh t - 1)) by the trapezoid rule.
        double step = Math.min(0.2, 0.5 / Math.sqrt(zeta));
        double k0 = 0.5;
        double k1LessK0 = 0;
        double rise = 0;
        // sinh and cosh of half the angle go by the addition formulas, since Math.sinh is slow.
        double sinh = Math.sinh(step / 2);
        double cosh = Math.sqrt(1 + sinh * sinh);
        double half = 0;
        double halfCosh = 1;
        while (zeta * rise < 45) {
            double next = half * cosh + halfCosh * sinh;
            halfCosh = halfCosh * cosh + half * sinh;
            half = next;
            rise = 2 * half * half;
            double weight = Math.exp(-zeta * rise);
            k0 += weight;
            k1LessK0 += weight * rise;
        }
        // ratio = K2/K1 and spread = K3/K1 - ratio^2, written so that they keep their digits at large zeta.
        double excess = 2 / zeta - k1LessK0 / (k0 + k1LessK0);
        double ratio = 1 + excess;
        double spread = 4 * ratio / zeta - excess * (2 + excess);
        double variance = ratio / zeta + tilt * tilt * spread;
        mean = tilt * ratio;
        deviation = Math.sqrt(variance);
        constant = Math.log(deviation / (2 * lift * step * (k0 + k1LessK0)));

        double ratioSlope = ratio / zeta - spread;
        double quotientSlope = (ratioSlope - ratio / zeta) / zeta;
        double varianceByZeta = quotientSlope + tilt * tilt * (4 * quotientSlope - 2 * ratio * ratioSlope);
        for (int j = 0; j < 2; j++) {
            double zetaBy = j == 0 ? -2 / (p * p * p) : 0;
            double tiltBy = (j == 0 ? -q : p) * p / (gap * gap * gap);
            double deviationBy = (varianceByZeta * zetaBy / 2 + tilt * spread * tiltBy) / deviation;
            double constantBy = deviationBy / deviation - tilt / (lift * lift) * tiltBy - (1 / zeta - excess) * zetaBy;
            pack(
                    j == 0 ? HyperbolicKernel.BY_P : HyperbolicKernel.BY_Q,
                    constantBy,
                    zetaBy,
                    tiltBy,
                    tiltBy * ratio + tilt * ratioSlope * zetaBy,
                    deviationBy);
        }
        pack(0, constant, zeta, tilt, mean, deviation);
        packed[HyperbolicKernel.LIFT] = lift;
    }

    private void pack(int at, double constant, double zeta, double tilt, double mean, double deviation) {
        packed[at + HyperbolicKernel.CONSTANT] = constant;
        packed[at + HyperbolicKernel.ZETA] = zeta;
        packed[at + HyperbolicKernel.TILT] = tilt;
        packed[at + HyperbolicKernel.MEAN] = mean;
        packed[at + HyperbolicKernel.DEVIATION] = deviation;
    }
}
