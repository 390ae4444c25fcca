package org.tailfit.verify.study;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.linear.MatrixUtils;
import org.tailfit.verify.Differences;

/**
 * The two-component estimators that CECF is compared with: least squares between a transform of the data and of the
 * model at five points. Each gives nothing if it does not converge inside the parameter space.
 */
final class GridEstimators {
    /** Xu and Knight do not state their points; these are our choice. */
    private static final double[] MGF_POINTS = {-0.2, -0.1, 0.1, 0.2, 0.3};

    private static final double[] ECF_POINTS = {0.1, 0.2, 0.3, 0.4, 0.5};

    /** A transform of one normal law at several points. */
    private interface Transform {
        DoubleStream of(double mean, double variance);
    }

    private GridEstimators() {}

    /** By the moment generating function. */
    static Optional<double[]> mgf(double[] r, double[] start) {
        return match(
                r,
                start,
                (mean, variance) -> Arrays.stream(MGF_POINTS).map(t -> Math.exp(mean * t + variance * t * t / 2)));
    }

    /** By the real and imaginary parts of the characteristic function. */
    static Optional<double[]> discreteEcf(double[] r, double[] start) {
        return match(
                r,
                start,
                (mean, variance) -> Arrays.stream(ECF_POINTS)
                        .flatMap(t -> DoubleStream.of(Math.cos(mean * t), Math.sin(mean * t))
                                .map(part -> part * Math.exp(-variance * t * t / 2))));
    }

    private static Optional<double[]> match(double[] r, double[] start, Transform transform) {
        double[][] ofEach =
                Arrays.stream(r).mapToObj(x -> transform.of(x, 0).toArray()).toArray(double[][]::new);
        double[] target = IntStream.range(0, ofEach[0].length)
                .mapToDouble(
                        i -> Arrays.stream(ofEach).mapToDouble(row -> row[i]).sum() / r.length)
                .toArray();
        UnaryOperator<double[]> model = theta -> {
            double[] first = transform.of(theta[1], theta[3]).toArray();
            double[] second = transform.of(theta[2], theta[4]).toArray();
            return IntStream.range(0, first.length)
                    .mapToDouble(i -> theta[0] * first[i] + (1 - theta[0]) * second[i])
                    .toArray();
        };
        double[] steps = {1e-2, 1e-2, 1e-2, 1e-2, 1e-2};
        try {
            double[] theta = new LevenbergMarquardtOptimizer()
                    .optimize(new LeastSquaresBuilder()
                            .start(start)
                            .target(target)
                            .model(
                                    model::apply,
                                    at -> MatrixUtils.createRealMatrix(Differences.jacobian(model, at, steps))
                                            .transpose()
                                            .getData())
                            .maxIterations(300)
                            .maxEvaluations(1000)
                            .build())
                    .getPoint()
                    .toArray();
            return theta[0] > 0 && theta[0] < 1 && theta[3] > 0 && theta[4] > 0 ? Optional.of(theta) : Optional.empty();
        } catch (MathIllegalStateException notConverged) {
            return Optional.empty();
        }
    }
}
