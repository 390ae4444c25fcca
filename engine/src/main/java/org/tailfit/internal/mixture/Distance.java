package org.tailfit.internal.mixture;

import org.tailfit.internal.batch.BlockSums;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.kernel.GaussianKernel;

/**
 * The CECF distance over 2 pi, without its parameter-free term, with its gradient and Hessian:
 *
 * <pre>sum_kh w_k w_h N(m_k - m_h; v_k + v_h + 2b) - 2 sum_k w_k mean_j N(r_j - m_k; v_k + 2b)</pre>
 *
 * One pass over the data serves all three, and allocates nothing. Derivatives treat all K weights as free.
 */
public final class Distance {
    private static final int ORDERS = GaussianKernel.MOMENTS;

    public final double[] gradient;
    public final double[][] hessian;

    private final Points points;
    private final int count;
    private final Resources resources;
    private final BlockSums sums;
    private final BlockSums.Shares pass;
    private final double[] centers;
    private final double[] factors;
    private final double[] pair = new double[ORDERS];

    /** Derivatives in m_k of the smoothed mixture less the smoothed data, seen through component k. */
    private final double[] excess = new double[ORDERS];

    public Distance(Points points, int count, Resources resources) {
        this.points = points;
        this.count = count;
        this.resources = resources;
        gradient = new double[3 * count];
        hessian = new double[3 * count][3 * count];
        double[] center = new double[count];
        double[] factor = new double[count];
        centers = center;
        factors = factor;
        sums = new BlockSums(points.masses.length, ORDERS * count, resources);
        pass = (kernels, block, share) -> {
            int from = block * Points.BLOCK;
            int to = from + Math.min(Points.BLOCK, points.places.length - from);
            for (int k = 0; k < count; k++) {
                kernels.gaussian()
                        .moments(
                                points.places, points.masses[block], center[k], factor[k], from, to, share, ORDERS * k);
            }
        };
    }

    /** The parameter-free term, for values in rising order. */
    public static double constant(double[] sorted, double b, Resources resources) {
        return new Lattice(Points.of(sorted), b, resources).pairMean();
    }

    /** Returns the value, and fills {@link #gradient} and {@link #hessian}. */
    public double evaluate(Components mixture, double b) {
        resources.checkCancelled();
        for (int k = 0; k < count; k++) {
            centers[k] = mixture.mean(k);
            factors[k] = 1 / Math.sqrt(2 * (mixture.variance(k) + 2 * b - points.smoothing));
        }
        double[] moments = sums.of(pass);
        double value = 0;
        for (int k = 0; k < count; k++) {
            setDataPart(moments, k);
            value += mixture.weight(k) * excess[0];
            for (int h = 0; h < count; h++) {
                Hermite.derivatives(
                        mixture.mean(k) - mixture.mean(h), mixture.variance(k) + mixture.variance(h) + 2 * b, pair);
                for (int p = 0; p < ORDERS; p++) {
                    excess[p] += mixture.weight(h) * pair[p];
                }
                setGram(mixture, k, h, pair, 2, hessian);
            }
            value += mixture.weight(k) * excess[0];
            Hermite.addComponent(mixture, k, excess, 2, gradient, hessian);
        }
        return value;
    }

    /** Sets the (k, h) entries to a multiple of the integral of the product of the smoothed density's derivatives. */
    static void setGram(Components mixture, int k, int h, double[] pair, double multiple, double[][] matrix) {
        for (int p = 0; p < Hermite.KINDS; p++) {
            for (int q = 0; q < Hermite.KINDS; q++) {
                double sign = q == 1 ? -multiple : multiple;
                matrix[p * mixture.count + k][q * mixture.count + h] = sign
                        * Hermite.factor(p, mixture.weight(k))
                        * Hermite.factor(q, mixture.weight(h))
                        * pair[p + q];
            }
        }
    }

    /** The p-th derivative of exp(-d^2) in the center is factor^p H_p(d) exp(-d^2), with H the Hermite polynomials. */
    private void setDataPart(double[] moments, int k) {
        int at = ORDERS * k;
        excess[0] = moments[at];
        excess[1] = 2 * moments[at + 1];
        excess[2] = 4 * moments[at + 2] - 2 * moments[at];
        excess[3] = 8 * moments[at + 3] - 12 * moments[at + 1];
        excess[4] = 16 * moments[at + 4] - 48 * moments[at + 2] + 12 * moments[at];
        double multiple = -points.unit / Math.sqrt(Math.PI);
        for (int p = 0; p < ORDERS; p++) {
            multiple *= factors[k];
            excess[p] *= multiple;
        }
    }
}
