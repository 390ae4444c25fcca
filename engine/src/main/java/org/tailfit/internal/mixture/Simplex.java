package org.tailfit.internal.mixture;

import org.ejml.data.DMatrixRMaj;

/** The 3K - 1 free parameters: all but the weight of one reference component, which is 1 less the others. */
public final class Simplex {
    private Simplex() {}

    /** The place among all parameters of free parameter i. */
    static int parameter(int reference, int i) {
        return i < reference ? i : i + 1;
    }

    /** Entry i of a gradient over the free parameters, from that over all. */
    public static double reduce(double[] gradient, int reference, int i) {
        int at = parameter(reference, i);
        return gradient[at] - (at < gradient.length / 3 ? gradient[reference] : 0);
    }

    /** Entry (i, j) of a Hessian over the free parameters, from that over all. */
    public static double reduce(double[][] hessian, int reference, int i, int j) {
        int at = parameter(reference, i);
        return reduce(hessian[at], reference, j)
                - (at < hessian.length / 3 ? reduce(hessian[reference], reference, j) : 0);
    }

    /** The variances of all parameters, from the covariance of the free ones. */
    static double[] variances(DMatrixRMaj covariance, int reference) {
        double[] variances = new double[covariance.numRows + 1];
        int weights = variances.length / 3 - 1;
        for (int i = 0; i < covariance.numRows; i++) {
            variances[parameter(reference, i)] = covariance.get(i, i);
            for (int j = 0; i < weights && j < weights; j++) {
                variances[reference] += covariance.get(i, j);
            }
        }
        return variances;
    }
}
