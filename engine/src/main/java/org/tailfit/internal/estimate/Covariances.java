package org.tailfit.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.tailfit.internal.message.Notice;
import org.tailfit.internal.optimize.Matrices;
import org.tailfit.internal.optimize.Optimum;

/**
 * The three covariances of the estimates, in the user's units, over all parameters. An entry is NaN where its parameter
 * is fixed, on a bound or unidentified, or where the matrix behind it is singular.
 */
public final class Covariances {
    /** The inverse of minus the Hessian, M. */
    public final double[][] hessian;

    /** The inverse of the sum of outer products of scores, V. */
    public final double[][] outerProduct;

    /** M^-1 V M^-1. */
    public final double[][] robust;

    private boolean hessianSingular;
    private boolean outerProductSingular;

    /** All NaN. */
    Covariances(int count) {
        hessian = undefined(count);
        outerProduct = undefined(count);
        robust = undefined(count);
    }

    /** At a verified optimum, among the optimizer's coordinates {@code interior}, given the outer product there. */
    static Covariances at(Problem problem, Optimum optimum, double[][] outer, int[] interior) {
        Covariances result = new Covariances(problem.parameters.size());
        if (interior.length == 0) {
            return result;
        }
        DMatrixRMaj v = Matrices.select(outer, interior);
        DMatrixRMaj vInverse = Matrices.invert(v);
        DMatrixRMaj mInverse = Matrices.invert(Matrices.select(optimum.curvature, interior));
        DMatrixRMaj ofHessian = mInverse;
        DMatrixRMaj toUser = toUser(problem, optimum, interior);
        result.outerProductSingular = vInverse == null;
        result.hessianSingular = mInverse == null;
        DMatrixRMaj half = v.createLike();
        if (problem.likelihood.specification().restriction().targeting()) {
            TargetError target = new TargetError(problem, optimum, interior);
            CommonOps_DDRM.addEquals(v, target.own);
            CommonOps_DDRM.addEquals(v, target.withScores);
            vInverse = vInverse == null ? null : widened(vInverse, mInverse == null ? vInverse : mInverse, target);
            ofHessian = mInverse == null ? null : widened(mInverse, mInverse, target);
        }
        if (vInverse != null) {
            spread(Matrices.sandwich(toUser, vInverse, half, vInverse), problem, interior, result.outerProduct);
        }
        if (mInverse != null && ofHessian != null) {
            DMatrixRMaj robust = Matrices.sandwich(mInverse, v, half, v);
            spread(Matrices.sandwich(toUser, robust, half, robust), problem, interior, result.robust);
            spread(Matrices.sandwich(toUser, ofHessian, half, ofHessian), problem, interior, result.hessian);
        }
        return result;
    }

    /** If the model is true, the target's error is uncorrelated with the scores, and its effect on the estimates just adds to their covariance. */
    private static DMatrixRMaj widened(DMatrixRMaj covariance, DMatrixRMaj inverseCurvature, TargetError target) {
        DMatrixRMaj added =
                Matrices.sandwich(inverseCurvature, target.own, covariance.createLike(), covariance.createLike());
        CommonOps_DDRM.addEquals(added, covariance);
        return added;
    }

    /** What could not be had, in words. */
    List<Notice> warnings() {
        List<Notice> warnings = new ArrayList<>();
        if (hessianSingular) {
            warnings.add(Notice.Code.NO_STANDARD_ERRORS.with(
                    "no se or robust_se: the curvature of the likelihood could not be measured among its kinks"));
        }
        if (outerProductSingular) {
            warnings.add(Notice.Code.NO_STANDARD_ERRORS.with("no opg_se: the outer product of the scores is singular"));
        }
        return warnings;
    }

    private static double[][] undefined(int count) {
        double[][] matrix = new double[count][count];
        for (double[] row : matrix) {
            Arrays.fill(row, Double.NaN);
        }
        return matrix;
    }

    /** The derivatives of the user's parameters in the coordinates. */
    private static DMatrixRMaj toUser(Problem problem, Optimum optimum, int[] interior) {
        double[] theta = problem.theta(optimum.point);
        DMatrixRMaj slopes = new DMatrixRMaj(interior.length, interior.length);
        for (int r = 0; r < interior.length; r++) {
            for (int c = 0; c < interior.length; c++) {
                for (int j = 0; j < problem.parameters.size(); j++) {
                    slopes.add(
                            r,
                            c,
                            problem.likelihood.units().slope(problem.free[interior[r]], j, theta)
                                    * problem.slope(optimum.point, j, interior[c]));
                }
            }
        }
        return slopes;
    }

    private static void spread(DMatrixRMaj covariance, Problem problem, int[] interior, double[][] out) {
        for (int i = 0; i < interior.length; i++) {
            for (int j = 0; j <= i; j++) {
                int r = problem.free[interior[i]];
                int c = problem.free[interior[j]];
                out[r][c] = covariance.get(i, j);
                out[c][r] = out[r][c];
            }
        }
    }
}
