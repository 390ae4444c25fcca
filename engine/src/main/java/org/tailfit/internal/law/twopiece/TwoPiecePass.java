package org.tailfit.internal.law.twopiece;

import java.util.Arrays;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.law.LawPass;

/**
 * The log density of a {@link TwoPiece} law: {@code constant + K(|x| exp(logScale)/(1 + sign(x) lambda))}, with {@code x
 * = shift + stretch z}. The shape moves all four numbers.
 */
final class TwoPiecePass extends LawPass {
    /** Added to a squared residual, so that one of exactly 0 has a logarithm. Even its tenth root is below any rounding. */
    private static final double LEAST_SQUARE = 1e-200;

    private final Half half;
    private final boolean skewed;
    private final double[] x;
    private final double[] side;
    private final double[] size;
    private final double[] elasticity;

    private final double[] shape;
    private double lambda;
    private double logScale;
    private double shift;
    private double stretch;
    private double constant;

    // Their derivatives in each shape parameter.
    private final double[] logScaleBy;
    private final double[] shiftBy;
    private final double[] stretchBy;
    private final double[] constantBy;

    TwoPiecePass(Half half, int shapeCount, boolean skewed, Kernels kernels, int capacity) {
        super(kernels, shapeCount, capacity);
        this.half = half;
        this.skewed = skewed;
        shape = new double[shapeCount];
        Arrays.fill(shape, Double.NaN);
        x = kernels.row(capacity);
        side = kernels.row(capacity);
        size = kernels.row(capacity);
        elasticity = kernels.row(capacity);
        logScaleBy = new double[shapeCount];
        shiftBy = new double[shapeCount];
        stretchBy = new double[shapeCount];
        constantBy = new double[shapeCount];
    }

    @Override
    public void setShape(double[] theta, int at) {
        if (Arrays.equals(theta, at, at + shape.length, shape, 0, shape.length)) {
            return;
        }
        System.arraycopy(theta, at, shape, 0, shape.length);
        int own = byShape.length - (skewed ? 1 : 0);
        half.set(theta, at);
        lambda = skewed ? theta[at + own] : 0;
        double mass = half.logMoment(0);
        logScale = (half.logMoment(2) - mass) / 2;
        double firstMoment = skewed ? Math.exp(half.logMoment(1) - mass - logScale) : 0;
        shift = 2 * lambda * firstMoment;
        stretch = Math.sqrt(1 + 3 * lambda * lambda - shift * shift);
        constant = Math.log(stretch / 2) + logScale - mass;
        for (int j = 0; j < byShape.length; j++) {
            double massBy = j < own ? half.logMomentSlope(0, j) : 0;
            logScaleBy[j] = j < own ? (half.logMomentSlope(2, j) - massBy) / 2 : 0;
            shiftBy[j] =
                    j < own && skewed ? shift * (half.logMomentSlope(1, j) - massBy - logScaleBy[j]) : 2 * firstMoment;
            stretchBy[j] = ((j < own ? 0 : 3 * lambda) - shift * shiftBy[j]) / stretch;
            constantBy[j] = stretchBy[j] / stretch + logScaleBy[j] - massBy;
        }
    }

    @Override
    public void terms(double[] z, int from, int to) {
        fold(z, shift, stretch, lambda, from, to);
        half.terms(kernels.arrays(), size, logScale, value, elasticity, byShape, from, to);
        double c = constant;
        double blur = Math.max(TINY, softening * softening);
        for (int i = from; i < to; i++) {
            value[i] += c;
            slope[i] = elasticity[i] * x[i] / (x[i] * x[i] + blur);
        }
        if (skewed) {
            double[] byLambda = byShape[byShape.length - 1];
            for (int i = from; i < to; i++) {
                byLambda[i] = -elasticity[i] * side[i];
            }
        }
        for (int j = 0; j < byShape.length; j++) {
            addIndirect(byShape[j], z, constantBy[j], logScaleBy[j], shiftBy[j], stretchBy[j], from, to);
        }
        double s = stretch;
        for (int i = from; i < to; i++) {
            slope[i] *= s;
        }
    }

    /** A symmetric law needs only the squares of the standardized residuals, which spares the roots and the signs. */
    @Override
    public double sums(
            double[] e, double[] h, double[] byE, double[] byH, int from, int to, double[] gradient, int at) {
        if (skewed || !(half instanceof PowerHalf power)) {
            return super.sums(e, h, byE, byH, from, to, gradient, at);
        }
        ArrayKernels arrays = kernels.arrays();
        double[] logs = size;
        double[] raised = elasticity;
        double k = power.k();
        for (int i = from; i < to; i++) {
            // One division gives 1/h and 1/e^2.
            double square = e[i] * e[i] + LEAST_SQUARE;
            x[i] = 1 / (square * h[i]);
            logs[i] = square * (square * x[i]);
        }
        arrays.log(logs, logs, from, to);
        double offset = k * logScale;
        for (int i = from; i < to; i++) {
            logs[i] = 0.5 * k * logs[i] + offset;
        }
        arrays.exp(logs, raised, from, to);
        for (int i = from; i < to; i++) {
            byE[i] = -k * raised[i] * e[i] * (x[i] * h[i]);
        }
        for (int i = from; i < to; i++) {
            byH[i] = (0.5 * k * raised[i] - 0.5) * (x[i] * (e[i] * e[i] + LEAST_SQUARE));
        }
        double sum = arrays.sum(raised, from, to);
        gradient[at] = (to - from) * constantBy[0] - k * sum * logScaleBy[0] - arrays.dot(raised, logs, from, to) / k;
        return (to - from) * constant - sum - 0.5 * kernels.laws().sumOfLogs(h, from, to);
    }

    /** The shape's indirect effects are linear in three sums. */
    @Override
    protected double addUp(double[] z, int from, int to, double[] gradient, int at) {
        ArrayKernels arrays = kernels.arrays();
        fold(z, shift, stretch, lambda, from, to);
        double sum = half.addUp(this, size, logScale, elasticity, from, to, gradient, at);
        if (skewed) {
            gradient[at + byShape.length - 1] = -arrays.dot(elasticity, side, from, to);
        }
        double s = stretch;
        for (int i = from; i < to; i++) {
            slope[i] = s * elasticity[i] * x[i] / (x[i] * x[i] + TINY);
        }
        double elasticities = arrays.sum(elasticity, from, to);
        double slopes = skewed ? arrays.sum(slope, from, to) / s : 0;
        double moments = (elasticities - shift * slopes) / s;
        for (int j = 0; j < byShape.length; j++) {
            gradient[at + j] += (to - from) * constantBy[j]
                    + elasticities * logScaleBy[j]
                    + slopes * shiftBy[j]
                    + moments * stretchBy[j];
        }
        return sum + (to - from) * constant;
    }

    /** Sets x, its size on its own side's scale, and {@code side = sign/(1 + sign lambda)}. */
    private void fold(double[] z, double a, double b, double skew, int from, int to) {
        for (int i = from; i < to; i++) {
            x[i] = a + b * z[i];
        }
        kernels.arrays().sign(x, side, from, to);
        double both = 1 / ((1 - skew) * (1 + skew));
        for (int i = from; i < to; i++) {
            side[i] = (side[i] - skew) * both;
            size[i] = Math.abs(x[i] * side[i]);
        }
    }

    private void addIndirect(double[] row, double[] z, double c, double byScale, double a, double b, int from, int to) {
        for (int i = from; i < to; i++) {
            row[i] += c + elasticity[i] * byScale + slope[i] * (a + b * z[i]);
        }
    }
}
