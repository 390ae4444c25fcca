package org.tailfit.internal.variance;

import static org.tailfit.internal.kernel.Elementary.fma;

import java.util.Arrays;
import org.tailfit.internal.kernel.Loops;
import org.tailfit.internal.kernel.RecursionKernels;
import org.tailfit.internal.recursion.Block;
import org.tailfit.internal.recursion.Recursion;
import org.tailfit.internal.recursion.Step;

/**
 * The tuned passes of a {@link Garch} with no regressors and no in-mean term. A forward state is the last m residuals and then the last m variances, m being the
 * longest lag; a backward state is the adjoints of the next m variances.
 */
final class GarchRecursion implements Recursion {
    private static final int FIRST_LAG_COST = 4;
    private static final int FURTHER_LAG_COST = 8;

    private final int p;
    private final int q;
    private final int m;
    private final int first;
    private final RecursionKernels kernels;

    // Indexed by lag, and 0 past the model's order.
    private final double[] alpha;
    private final double[] beta;
    private double omega;
    private double s2;

    private final double[] squares;
    private final double[] work;

    /** With two betas, the path between the two recursions of first order. */
    private final double[] halfway;

    private final double[] sums = new double[3];

    GarchRecursion(Order order, Setting setting) {
        p = order.p();
        q = order.q();
        first = setting.at();
        kernels = setting.kernels().recursions();
        int capacity = setting.capacity();
        m = Math.max(p, q);
        alpha = new double[m + 1];
        beta = new double[m + 1];
        squares = setting.kernels().row(capacity);
        work = setting.kernels().row(capacity + m);
        halfway = setting.kernels().row(q == 2 ? capacity + 1 : 0);
    }

    @Override
    public int cost() {
        return FIRST_LAG_COST + FURTHER_LAG_COST * (m - 1);
    }

    @Override
    public void set(double[] theta, double[] presample) {
        s2 = presample[Step.MEAN_SQUARE];
        omega = theta[first];
        System.arraycopy(theta, first + 1, alpha, 1, p);
        System.arraycopy(theta, first + 1 + p, beta, 1, q);
    }

    @Override
    public int stateSize() {
        return 2 * m;
    }

    @Override
    public void start(double[] state) {
        Arrays.fill(state, 0, m, Math.sqrt(s2));
        Arrays.fill(state, m, 2 * m, s2);
    }

    @Override
    public void filter(Block block, double[] in, double[] out) {
        load(in, 0, block.e, block);
        load(in, m, block.h, block);
        if (m == 1) {
            kernels.forwardBySquares(omega, alpha[1], block.e, beta[1], squares, block.h, block.from, block.to);
        } else {
            Loops.multiply(1, block.e, block.e, squares, block.from - m, block.to);
            driveBySquares(omega, block.h, block);
        }
        store(block.e, block, out, 0);
        store(block.h, block, out, m);
    }

    @Override
    public void adjoint(Block block, double[] byE, double[] byH, double[] in, double[] out, double[] gradient) {
        double[] adjoint = work;
        System.arraycopy(in, 0, adjoint, block.to, m);
        if (q <= 1) {
            kernels.backward(byH, beta[1], adjoint, block.from, block.to);
        } else if (q == 2) {
            kernels.backward(byH, beta[1], beta[2], halfway, adjoint, block.from, block.to);
        } else {
            for (int t = block.to - 1; t >= block.from; t--) {
                double sum = byH[t];
                for (int j = q; j >= 1; j--) {
                    sum = fma(beta[j], adjoint[t + j], sum);
                }
                adjoint[t] = sum;
            }
        }
        System.arraycopy(adjoint, block.from, out, 0, m);
        for (int lag = 1; lag <= m; lag++) {
            kernels.lagAdjoint(adjoint, lag, alpha[lag], block.e, block.h, byE, block.from, block.to, sums);
            if (lag == 1) {
                gradient[first] = sums[0];
            }
            if (lag <= p) {
                gradient[first + lag] = sums[1];
            }
            if (lag <= q) {
                gradient[first + p + lag] = sums[2];
            }
        }
    }

    @Override
    public void finishAdjoint(double[] state, double[] gradient, double[] byPresample) {
        gradient[first] += state[0];
        double reached = 0;
        double byS2 = 0;
        for (int lag = 1; lag <= m; lag++) {
            // The first `lag` variances read this lag from before the sample.
            reached += state[lag - 1];
            if (lag <= p) {
                gradient[first + lag] += reached * s2;
            }
            if (lag <= q) {
                gradient[first + p + lag] += reached * s2;
            }
            byS2 += reached * (alpha[lag] + beta[lag]);
        }
        byPresample[Step.MEAN_SQUARE] = byS2;
    }

    @Override
    public void startSensitivity(int parameter, double[] presampleRates, double[] state, int at) {
        Arrays.fill(state, at, at + 2 * m, presampleRates[Step.MEAN_SQUARE]);
    }

    @Override
    public Sensitivities sensitivities(Block block, double softening) {
        return (parameter, de, dh, in, out, at) -> {
            if (parameter < first) {
                meanSensitivity(block, de, dh, in, out, at);
            } else {
                ownSensitivity(block, parameter - first, dh, in, out, at);
            }
        };
    }

    private void meanSensitivity(Block block, double[] de, double[] dh, double[] in, double[] out, int at) {
        load(in, at, squares, block);
        load(in, at + m, dh, block);
        Loops.multiply(2, block.e, de, squares, block.from, block.to);
        driveBySquares(0, dh, block);
        store(squares, block, out, at);
        store(dh, block, out, at + m);
    }

    private void ownSensitivity(Block block, int own, double[] dh, double[] in, double[] out, int at) {
        load(in, at + m, dh, block);
        if (own == 0) {
            recur(1, 0, block.h, 0, dh, block);
        } else if (own <= p) {
            Loops.multiply(1, block.e, block.e, squares, block.from - m, block.to);
            recur(0, 1, squares, own, dh, block);
        } else {
            recur(0, 1, block.h, own - p, dh, block);
        }
        store(dh, block, out, at + m);
    }

    /** Sets {@code out[t] = c + sum alpha_i squares[t-i] + sum beta_j out[t-j]}. */
    private void driveBySquares(double c, double[] out, Block block) {
        if (p == 1) {
            recur(c, alpha[1], squares, 1, out, block);
            return;
        }
        Arrays.fill(work, 0);
        for (int i = 1; i <= p; i++) {
            kernels.pushSided(alpha[i], 0, squares, squares, i, work, block.from - i, block.to - i);
        }
        recur(c, 1, work, 0, out, block);
    }

    /** Sets {@code out[t] = c + a x[t - lag] + sum beta_j out[t-j]}. */
    private void recur(double c, double a, double[] x, int lag, double[] out, Block block) {
        if (q <= 1) {
            kernels.forward(c, a, x, lag, beta[1], out, block.from, block.to);
            return;
        }
        if (q == 2) {
            double root = RecursionKernels.largerRoot(beta[1], beta[2]);
            halfway[block.from - 1] = out[block.from - 1] - (beta[1] - root) * out[block.from - 2];
            kernels.forward(c, a, x, lag, root, halfway, block.from, block.to);
            kernels.forward(0, 1, halfway, 0, beta[1] - root, out, block.from, block.to);
            return;
        }
        for (int t = block.from; t < block.to; t++) {
            double sum = fma(a, x[t - lag], c);
            for (int j = q; j >= 1; j--) {
                sum = fma(beta[j], out[t - j], sum);
            }
            out[t] = sum;
        }
    }

    private void load(double[] state, int at, double[] array, Block block) {
        System.arraycopy(state, at, array, block.from - m, m);
    }

    private void store(double[] array, Block block, double[] state, int at) {
        System.arraycopy(array, block.to - m, state, at, m);
    }
}
