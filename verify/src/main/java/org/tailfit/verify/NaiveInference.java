package org.tailfit.verify;

import java.util.Arrays;
import java.util.List;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Scores and the three covariances, by differencing the observations' log-likelihoods. */
public final class NaiveInference {
    private NaiveInference() {}

    /** The gradient of the log-likelihood. */
    public static double[] gradient(UnaryOperator<double[]> terms, double[] parameters, double[] steps) {
        return Arrays.stream(Differences.jacobian(terms, parameters, steps))
                .mapToDouble(scores -> Arrays.stream(scores).sum())
                .toArray();
    }

    /** The covariances by the Hessian, by the outer product and by the sandwich, in that order. */
    public static List<double[][]> covariances(UnaryOperator<double[]> terms, double[] parameters, double[] steps) {
        RealMatrix scores = MatrixUtils.createRealMatrix(Differences.jacobian(terms, parameters, steps));
        RealMatrix v = scores.multiply(scores.transpose());
        RealMatrix m = MatrixUtils.createRealMatrix(
                        Differences.jacobian(x -> gradient(terms, x, steps), parameters, steps))
                .scalarMultiply(-1);
        RealMatrix mInverse = MatrixUtils.inverse(m);
        return List.of(
                mInverse.getData(),
                MatrixUtils.inverse(v).getData(),
                mInverse.multiply(v).multiply(mInverse).getData());
    }
}
