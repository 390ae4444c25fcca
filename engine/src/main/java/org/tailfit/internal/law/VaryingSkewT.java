package org.tailfit.internal.law;

import java.util.Arrays;
import java.util.List;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.kernel.Loops;

/**
 * Hansen's skewed t with a shape of its own for each observation; with lambda 0 it is the t. In his notation, {@code ln g
 * = ln(b c) - (nu + 1)/2 ln(1 + y^2/(nu - 2))}, with {@code y = (b z + a)/(1 + sign lambda)}.
 */
public final class VaryingSkewT extends VaryingLawPass {
    /** Hansen's bounds. */
    public static final List<Double> NU_RANGE = List.of(2.1, 30.0);

    public static final List<Double> LAMBDA_RANGE = List.of(-0.9, 0.9);

    /** Steps by which nu/2 is raised before the asymptotic series for ln c is used. */
    private static final int SHIFT = 10;

    /** The cosine's series in the squared angle, from the highest power. Up to a right angle its error is below 1e-10. */
    private static final double[] COSINE = {
        -1 / 87178291200.0, 1 / 479001600.0, -1 / 3628800.0, 1 / 40320.0, -1 / 720.0, 1 / 24.0, -0.5, 1
    };

    private final double[] nu;
    private final double[] lambda;

    private final double[] logC;
    private final double[] logCByNu;
    private final double[] aOverLambda;
    private final double[] b;
    private final double[] side;
    private final double[] y;
    private final double[] work;

    public VaryingSkewT(Kernels kernels, int capacity) {
        super(kernels, 2, capacity);
        nu = shapes[0];
        lambda = shapes[1];
        logC = kernels.row(capacity);
        logCByNu = kernels.row(capacity);
        aOverLambda = kernels.row(capacity);
        b = kernels.row(capacity);
        side = kernels.row(capacity);
        y = kernels.row(capacity);
        work = kernels.row(capacity);
    }

    @Override
    public void terms(double[] z, int from, int to) {
        ArrayKernels arrays = kernels.arrays();
        setConstants(from, to);
        for (int i = from; i < to; i++) {
            y[i] = b[i] * z[i] + aOverLambda[i] * lambda[i];
        }
        arrays.sign(y, side, from, to);
        for (int i = from; i < to; i++) {
            side[i] = side[i] / (1 + side[i] * lambda[i]);
            y[i] *= Math.abs(side[i]);
        }
        for (int i = from; i < to; i++) {
            work[i] = y[i] * y[i] / (nu[i] - 2);
        }
        arrays.log1p(work, value, from, to);
        differentiate(z, from, to);
        arrays.log(b, work, from, to);
        for (int i = from; i < to; i++) {
            value[i] = work[i] + logC[i] - 0.5 * (nu[i] + 1) * value[i];
        }
    }

    /**
     * By Bailey's polar method, {@code |t|} is {@code sqrt(nu (U^(-2/nu) - 1))} times the cosine of a uniform angle. One uniform number gives both
     * that angle and the side, since it falls short of 0 as often as a draw falls below the mode.
     */
    @Override
    public void draw(PathRandoms randoms, double[] out) {
        ArrayKernels arrays = kernels.arrays();
        int count = randoms.count();
        boolean skewed = arrays.dot(lambda, lambda, 0, count) > 0;
        if (skewed) {
            setConstants(0, count);
        }
        randoms.uniforms(0, work);
        arrays.log(work, work, 0, count);
        Loops.divide(work, nu, work, 0, count);
        Loops.affine(0, -2, work, work, 0, count);
        arrays.exp(work, work, 0, count);
        randoms.uniforms(1, y);
        for (int i = 0; i < count; i++) {
            double place = 2 * y[i] - 1 + lambda[i];
            side[i] = place / (Math.abs(place) + Double.MIN_NORMAL) + lambda[i];
            y[i] = place / side[i];
        }
        Loops.multiply(Math.PI * Math.PI / 4, y, y, y, 0, count);
        arrays.polynomial(COSINE, y, y, 0, count);
        for (int i = 0; i < count; i++) {
            out[i] = side[i] * y[i] * Math.sqrt((nu[i] - 2) * (work[i] - 1));
        }
        for (int i = 0; skewed && i < count; i++) {
            out[i] = (out[i] - aOverLambda[i] * lambda[i]) / b[i];
        }
    }

    /** As {@link Gammas#logHalfStep}, with a fixed number of steps. */
    private void setConstants(int from, int to) {
        Arrays.fill(logC, from, to, 1);
        Arrays.fill(logCByNu, from, to, 0);
        for (int step = 0; step < SHIFT; step++) {
            raise(2.0 * step, from, to);
        }
        for (int i = from; i < to; i++) {
            y[i] = 2 / (nu[i] + 2 * SHIFT);
            work[i] = y[i] * y[i];
            logC[i] *= Math.sqrt(1 / (Math.PI * y[i] * (nu[i] - 2)));
        }
        kernels.arrays().log(logC, logC, from, to);
        kernels.arrays().polynomial(Gammas.HALF_STEP, work, side, from, to);
        kernels.arrays().polynomial(Gammas.HALF_STEP_SLOPE, work, b, from, to);
        for (int i = from; i < to; i++) {
            logC[i] += y[i] * side[i];
        }
        for (int i = from; i < to; i++) {
            logCByNu[i] += 0.5 * (work[i] * b[i] + 0.5 * y[i] - 1 / (nu[i] - 2));
        }
        kernels.arrays().exp(logC, aOverLambda, from, to);
        for (int i = from; i < to; i++) {
            aOverLambda[i] *= 4 * (nu[i] - 2) / (nu[i] - 1);
            b[i] = Math.sqrt(1 + lambda[i] * lambda[i] * (3 - aOverLambda[i] * aOverLambda[i]));
        }
    }

    private void raise(double by, int from, int to) {
        for (int i = from; i < to; i++) {
            double raised = nu[i] + by;
            double share = 1 / (raised * (raised + 1));
            logC[i] *= raised * raised * share;
            logCByNu[i] += share;
        }
    }

    private void differentiate(double[] z, int from, int to) {
        double[] byNu = byShape[0];
        double[] byLambda = byShape[1];
        // y becomes the derivative in y, and work y times that.
        for (int i = from; i < to; i++) {
            double byY = -(nu[i] + 1) * y[i] / (nu[i] - 2 + y[i] * y[i]);
            work[i] = byY * y[i];
            y[i] = byY;
        }
        for (int i = from; i < to; i++) {
            y[i] *= Math.abs(side[i]);
            slope[i] = y[i] * b[i];
            byLambda[i] = -work[i] * side[i];
        }
        for (int i = from; i < to; i++) {
            byNu[i] = logCByNu[i] - 0.5 * (value[i] + work[i] / (nu[i] - 2));
        }
        // side becomes the derivative in b^2/2, and y the whole derivative in a.
        for (int i = from; i < to; i++) {
            side[i] = (1 + slope[i] * z[i]) / (b[i] * b[i]);
        }
        for (int i = from; i < to; i++) {
            y[i] = (y[i] - side[i] * aOverLambda[i] * lambda[i]) * aOverLambda[i];
            byLambda[i] += y[i] + 3 * lambda[i] * side[i];
        }
        for (int i = from; i < to; i++) {
            byNu[i] += y[i] * lambda[i] * (logCByNu[i] + 1 / ((nu[i] - 2) * (nu[i] - 1)));
        }
    }
}
