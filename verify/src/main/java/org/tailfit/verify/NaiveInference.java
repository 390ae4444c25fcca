package org.tailfit.verify;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Scores and the three covariances, by differencing a {@link NaiveLikelihood}. */
public final class NaiveInference {
    private NaiveInference() {}

    /** The gradient of the log-likelihood. */
    public static double[] gradient(NaiveLikelihood likelihood, double[] parameters, double[] steps) {
        return Arrays.stream(Differences.jacobian(likelihood::terms, parameters, steps))
                .mapToDouble(scores -> Arrays.stream(scores).sum())
                .toArray();
    }

    /** The covariances by the Hessian, by the outer product and by the sandwich, in that order. */
    public static List<double[][]> covariances(NaiveLikelihood likelihood, double[] parameters, double[] steps) {
        RealMatrix scores = MatrixUtils.createRealMatrix(Differences.jacobian(likelihood::terms, parameters, steps));
        RealMatrix v = scores.multiply(scores.transpose());
        RealMatrix m = MatrixUtils.createRealMatrix(
                        Differences.jacobian(x -> gradient(likelihood, x, steps), parameters, steps))
                .scalarMultiply(-1);
        RealMatrix mInverse = MatrixUtils.inverse(m);
        return List.of(
                mInverse.getData(),
                MatrixUtils.inverse(v).getData(),
                mInverse.multiply(v).multiply(mInverse).getData());
    }
}
