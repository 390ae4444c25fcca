package org.tailfit;

import java.util.function.ToDoubleFunction;

/** The standard errors of a function of a fit's parameters, from its gradient by central differences. */
final class DeltaMethod {
    private static final double STEP = 1e-6;

    private DeltaMethod() {}

    static Estimate estimate(String name, Fit fit, ToDoubleFunction<double[]> quantity) {
        double[] theta = fit.parameters();
        double[] gradient = new double[theta.length];
        for (int i = 0; i < theta.length; i++) {
            double[] moved = theta.clone();
            moved[i] += STEP;
            double up = quantity.applyAsDouble(moved);
            moved[i] -= 2 * STEP;
            Estimate parameter = fit.estimates().get(i);
            gradient[i] = parameter.isFixed() || parameter.isOnBound()
                    ? 0
                    : (up - quantity.applyAsDouble(moved)) / (2 * STEP);
        }
        return new Estimate(
                name,
                quantity.applyAsDouble(theta),
                error(gradient, fit.covariance(Covariance.HESSIAN)),
                error(gradient, fit.covariance(Covariance.OUTER_PRODUCT)),
                error(gradient, fit.covariance(Covariance.ROBUST)),
                false,
                false);
    }

    private static double error(double[] gradient, double[][] covariance) {
        double variance = 0;
        for (int i = 0; i < gradient.length; i++) {
            for (int j = 0; j < gradient.length; j++) {
                variance += gradient[i] == 0 || gradient[j] == 0 ? 0 : gradient[i] * covariance[i][j] * gradient[j];
            }
        }
        return variance > 0 ? Math.sqrt(variance) : Double.NaN;
    }
}
