package org.tailfit.internal.estimate;

import java.util.Arrays;
import java.util.List;
import org.tailfit.internal.distribution.Parameter;
import org.tailfit.internal.model.Likelihood;
import org.tailfit.internal.optimize.Objective;

/** A likelihood as the optimizer sees it: its free parameters only, some of them as reciprocals. */
final class Problem implements Objective {
    final Likelihood likelihood;
    final List<Parameter> parameters;

    /** For each coordinate of the optimizer, the index of its parameter. */
    final int[] free;

    final double[] lower;
    final double[] upper;
    int evaluations;

    private final double[] theta;
    private final double[] gradient;
    private final double[][] outer;

    /** Holds each parameter whose entry of {@code fixed}, in the user's units, is not NaN. */
    Problem(Likelihood likelihood, double[] fixed) {
        this.likelihood = likelihood;
        parameters = likelihood.specification().parameters();
        int count = fixed.length;
        theta = new double[count];
        gradient = new double[count];
        outer = new double[count][count];
        int[] indexes = new int[count];
        int found = 0;
        for (int i = 0; i < count; i++) {
            theta[i] = likelihood.units().toStandardized(i, fixed[i]);
            if (Double.isNaN(fixed[i])) {
                indexes[found++] = i;
            }
        }
        free = Arrays.copyOf(indexes, found);
        lower = new double[found];
        upper = new double[found];
        for (int k = 0; k < found; k++) {
            Parameter parameter = parameters.get(free[k]);
            lower[k] = parameter.reciprocal() ? 1 / parameter.upper() : parameter.lower();
            upper[k] = parameter.reciprocal() ? 1 / parameter.lower() : parameter.upper();
        }
    }

    /** The coordinates of a vector of all parameters. */
    double[] point(double[] all) {
        double[] x = new double[free.length];
        for (int k = 0; k < free.length; k++) {
            x[k] = parameters.get(free[k]).reciprocal() ? 1 / all[free[k]] : all[free[k]];
        }
        return x;
    }

    /** All parameters at a point, in an array that the next call overwrites. */
    double[] theta(double[] x) {
        for (int k = 0; k < free.length; k++) {
            Parameter parameter = parameters.get(free[k]);
            if (!parameter.reciprocal()) {
                theta[free[k]] = x[k];
            } else if (onBound(x, k)) {
                theta[free[k]] = x[k] <= lower[k] ? parameter.upper() : parameter.lower();
            } else {
                theta[free[k]] = 1 / x[k];
            }
        }
        return theta;
    }

    boolean onBound(double[] x, int k) {
        return x[k] <= lower[k] || x[k] >= upper[k];
    }

    /** The derivative of parameter {@code free[k]} in its coordinate. */
    double stretch(double[] x, int k) {
        return parameters.get(free[k]).reciprocal() ? -1 / (x[k] * x[k]) : 1;
    }

    @Override
    public double evaluate(double[] x, double[] slopes) {
        evaluations++;
        double value = likelihood.evaluate(theta(x), gradient);
        for (int k = 0; k < free.length; k++) {
            slopes[k] = gradient[free[k]] * stretch(x, k);
        }
        return value;
    }

    /** The sum of outer products of scores, as in BHHH. */
    @Override
    public void guessCurvature(double[] x, double[][] matrix) {
        if (free.length > 0) {
            likelihood.outerProduct(theta(x), outer);
        }
        for (int k = 0; k < free.length; k++) {
            for (int l = 0; l < free.length; l++) {
                matrix[k][l] = outer[free[k]][free[l]] * stretch(x, k) * stretch(x, l);
            }
        }
    }

    @Override
    public double noise(double value) {
        return 1e-14 * (Math.abs(value) + likelihood.sample().size());
    }
}
