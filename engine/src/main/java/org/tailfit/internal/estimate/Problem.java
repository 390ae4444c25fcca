package org.tailfit.internal.estimate;

import java.util.Arrays;
import java.util.List;
import org.tailfit.internal.kernel.Loops;
import org.tailfit.internal.likelihood.Likelihood;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.optimize.Objective;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.parameter.Smoothness;

/** A likelihood as the optimizer sees it: its free parameters only, in their {@link Coordinates}. */
final class Problem implements Objective {

    /** The wide steps among kinks, in standard errors, for the parameters of the mean, the variance and the law. */
    private static final double MEAN_REACH = 2;

    private static final double VARIANCE_REACH = 0.2;
    private static final double SHAPE_REACH = 0.7;

    final Likelihood likelihood;
    final Budget budget;
    final List<Parameter> parameters;

    /** Each parameter's value in the user's units, or NaN if it is free. A targeted intercept has 0. */
    final double[] fixed;

    /** For each coordinate of the optimizer, the index of its parameter. */
    final int[] free;

    final double[] lower;
    final double[] upper;

    final Coordinates coordinates;

    /** Whether those are {@link RestrictedCoordinates}, and the index of a targeted intercept or -1. */
    final boolean restricted;

    private final int targeted;

    /** Scratch space for the parameters at one point, and their derivatives in the coordinates. */
    private final double[][] jacobian;

    private final double[] theta;
    private final double[] gradient;
    private final double[][] outer;
    private final double[] mappedAt;
    private final double[] outerAt;

    private final double[] evaluatedAt;
    private double value = Double.NaN;

    Problem(Likelihood likelihood, double[] fixed, Budget budget) {
        this.budget = budget;
        this.likelihood = likelihood;
        Specification specification = likelihood.specification();
        targeted = specification.restriction().targeting()
                ? specification.variancePart().interceptAt()
                : -1;
        this.fixed = targeted < 0 ? fixed : Starts.replace(fixed, targeted, 0);
        parameters = specification.parameters();
        int count = fixed.length;
        theta = new double[count];
        gradient = new double[count];
        outer = new double[count][count];
        restricted = targeted >= 0
                || (specification.restriction().stationary()
                        && !specification.variance().hints().weights().isEmpty());
        coordinates = restricted
                ? new RestrictedCoordinates(likelihood, this.fixed, budget)
                : new Coordinates(specification, likelihood.units(), fixed);
        free = coordinates.free;
        lower = coordinates.lower;
        upper = coordinates.upper;
        outerAt = new double[free.length];
        Arrays.fill(outerAt, Double.NaN);
        mappedAt = outerAt.clone();
        evaluatedAt = new double[free.length];
        jacobian = new double[count][free.length];
    }

    /** The log-likelihood at a vector of all standardized parameters, with the fixed ones at their own values. */
    double valueAt(double[] all) {
        return evaluate(coordinates.point(all), new double[free.length]);
    }

    /**
     * The point to start from for a vector of all standardized parameters. A fixed intercept ties its standardized value to
     * the coefficients after it, so one of those is moved to keep that value, if that gives a better start.
     */
    double[] start(double[] all) {
        double[] best = coordinates.point(all);
        double[] slopes = new double[free.length];
        for (int i = 0; i < all.length; i++) {
            for (int k = 0; k < free.length && i != targeted && !Double.isNaN(fixed[i]); k++) {
                double slope = likelihood.units().slope(i, free[k], all);
                if (slope != 0) {
                    double[] moved = best.clone();
                    moved[k] = Math.max(
                            lower[k],
                            Math.min(
                                    upper[k],
                                    best[k]
                                            + (theta(best)[i] - all[i])
                                                    * likelihood.units().slope(i, i, all)
                                                    / slope));
                    best = evaluate(moved, slopes) > evaluate(best, slopes) ? moved : best;
                }
            }
        }
        return best;
    }

    /** Fills the scratch space for a point. The optimizer asks several things of each. */
    private void moveTo(double[] x) {
        if (!Arrays.equals(x, mappedAt) || x.length == 0) {
            coordinates.toParameters(x, theta, jacobian);
            System.arraycopy(x, 0, mappedAt, 0, x.length);
        }
    }

    /** All standardized parameters at a point. */
    double[] theta(double[] x) {
        moveTo(x);
        return theta.clone();
    }

    /** The derivative of a standardized parameter in a coordinate, at a point. */
    double slope(double[] x, int parameter, int coordinate) {
        moveTo(x);
        return jacobian[parameter][coordinate];
    }

    /** All parameters at a point in the user's units, the fixed ones exactly as given. */
    double[] estimates(double[] x) {
        double[] standardized = theta(x);
        double[] estimates = fixed.clone();
        for (int i = 0; i < fixed.length; i++) {
            if (i == targeted || Double.isNaN(fixed[i])) {
                estimates[i] = likelihood.units().toUser(i, standardized);
            }
        }
        if (free.length > 0
                && free[0] == 0
                && likelihood.specification().meanSlice().size() == 1
                && steep(x)) {
            estimates[0] = likelihood.sample().snapped(estimates[0]);
        }
        return estimates;
    }

    double[] toStandardized(double[] user) {
        return likelihood.units().toStandardized(user, new double[user.length]);
    }

    boolean onBound(double[] x, int k) {
        return x[k] <= lower[k] || x[k] >= upper[k];
    }

    @Override
    public double evaluate(double[] x, double[] slopes) {
        moveTo(x);
        if (Double.isNaN(value) || !Arrays.equals(x, evaluatedAt)) {
            long before = likelihood.work();
            value = likelihood.evaluate(theta, gradient);
            value = coordinates.admits(theta) ? value : Double.NEGATIVE_INFINITY;
            budget.charge(likelihood.work() - before);
            System.arraycopy(x, 0, evaluatedAt, 0, x.length);
        }
        for (int k = 0; k < free.length; k++) {
            slopes[k] = 0;
            for (int i = 0; i < theta.length; i++) {
                slopes[k] += gradient[i] * jacobian[i][k];
            }
        }
        return value;
    }

    /** The value alone, for a shape that does not vary. */
    double value(double[] x) {
        moveTo(x);
        long before = likelihood.work();
        double alone = likelihood.value(theta);
        budget.charge(likelihood.work() - before);
        return coordinates.admits(theta) && Double.isFinite(alone) ? alone : Double.NEGATIVE_INFINITY;
    }

    /** The sum of outer products of scores, as in BHHH. */
    @Override
    public void guessCurvature(double[] x, double[][] matrix) {
        moveTo(x);
        if (!Arrays.equals(x, outerAt)) {
            long before = likelihood.work();
            likelihood.outerProduct(theta, outer);
            budget.charge(likelihood.work() - before);
            System.arraycopy(x, 0, outerAt, 0, x.length);
        }
        toCoordinates(outer, matrix);
    }

    /** A rough value of the expected information. */
    void information(double[] x, double[][] matrix) {
        moveTo(x);
        Arrays.fill(outerAt, Double.NaN);
        likelihood.information(theta, outer);
        toCoordinates(outer, matrix);
    }

    private void toCoordinates(double[][] all, double[][] matrix) {
        double[] half = new double[theta.length];
        for (int k = 0; k < free.length; k++) {
            Arrays.fill(half, 0);
            for (int i = 0; i < theta.length; i++) {
                Loops.addScaled(jacobian[i][k], all[i], half, 0, jacobian[i][k] == 0 ? 0 : half.length);
            }
            Arrays.fill(matrix[k], 0);
            for (int j = 0; j < theta.length; j++) {
                Loops.addScaled(half[j], jacobian[j], matrix[k], 0, free.length);
            }
        }
    }

    private Smoothness smoothness(double[] x) {
        moveTo(x);
        return likelihood.specification().smoothness(theta);
    }

    @Override
    public boolean kinked(double[] x) {
        return smoothness(x) != Smoothness.SMOOTH;
    }

    @Override
    public boolean steep(double[] x) {
        moveTo(x);
        return likelihood.specification().variancePart().steepAtZero(theta);
    }

    @Override
    public boolean cusped(double[] x) {
        return smoothness(x) == Smoothness.CUSPED;
    }

    /**
     * The mean's parameters move residuals across kinks most, and wide steps would bias the variance's curvature. The others
     * cross no kink that lies at a residual of 0, unless the variance is in the mean; but on a cusp even they need wide steps, since one slope swamps the rest.
     */
    @Override
    public double reach(double[] x, int k) {
        Specification specification = likelihood.specification();
        if (specification.meanSlice().contains(free[k])) {
            return MEAN_REACH;
        }
        boolean moving = specification.mean().inMean() || specification.family().kinkMoves() || cusped(x);
        return !moving && !bumpy(k)
                ? 0
                : specification.variancePart().slice.contains(free[k]) ? VARIANCE_REACH : SHAPE_REACH;
    }

    /** A threshold that few shocks pass. */
    @Override
    public boolean bumpy(int k) {
        return !parameters.get(free[k]).scanRange().isEmpty();
    }

    /** Where the filter is unstable the likelihood is chaotic, and a climb finds small gains there without end. */
    @Override
    public boolean unstable(double[] x) {
        moveTo(x);
        return likelihood.unstable(theta);
    }

    @Override
    public boolean outOfWork() {
        return budget.exhausted();
    }

    @Override
    public double noise(double value) {
        return 1e-14 * (Math.abs(value) + likelihood.sample().size());
    }
}
