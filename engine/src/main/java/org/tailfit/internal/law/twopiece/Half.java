package org.tailfit.internal.law.twopiece;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.law.LawPass;

/** A falling function exp(K(y)) of y &ge; 0, which {@link TwoPiece} stretches unequally to both sides. */
interface Half {

    /** Takes its own parameters from {@code theta}, starting at {@code at}. */
    void set(double[] theta, int at);

    /** The log of the integral of y^r exp(K); infinity if it diverges. */
    double logMoment(int r);

    /** Its derivative in the half's own parameter number j. */
    double logMomentSlope(int r, int j);

    /** The share of that integral that lies beyond exp(logY). */
    double tail(int r, double logY);

    /** Draws ln y. */
    DoubleSupplier logSampler(UniformRandomProvider random);

    /**
     * For {@code y = size exp(logScale)}: sets {@code value} to K, {@code elasticity} to dK/d ln y, and the first rows of
     * {@code byShape} to K's derivatives in the half's own parameters. It may overwrite {@code size}.
     */
    void terms(
            ArrayKernels arrays,
            double[] size,
            double logScale,
            double[] value,
            double[] elasticity,
            double[][] byShape,
            int from,
            int to);

    /**
     * Sets {@code elasticity} as {@link #terms} does, writes the sums of the derivatives to {@code gradient} from index {@code at}, and
     * returns the sum of K. It may overwrite the other arrays, and the gradient's entry for any skew.
     */
    default double addUp(
            LawPass pass,
            double[] size,
            double logScale,
            double[] elasticity,
            int from,
            int to,
            double[] gradient,
            int at) {
        terms(pass.kernels.arrays(), size, logScale, pass.value, elasticity, pass.byShape, from, to);
        return pass.addRows(from, to, gradient, at);
    }
}
