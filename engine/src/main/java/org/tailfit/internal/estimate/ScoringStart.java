package org.tailfit.internal.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.optimize.BoundedBfgs;
import org.tailfit.internal.optimize.LocalMaximizer;
import org.tailfit.internal.optimize.Objective;
import org.tailfit.internal.optimize.Optimum;
import org.tailfit.internal.variance.VarianceModel;

/**
 * A problem in the coordinates that suit the first steps of a climb, with the expected information for its curvature.
 *
 * <p>With one beta, the variance is {@code omega/(1 - beta)} plus {@code alpha/(1 - beta)} times a moving average whose
 * length is {@code 1/(1 - beta)}. In those two ratios and the log of that length the likelihood is nearly quadratic, and a
 * climb needs half the steps. They cannot reach beta = 1, so the climb is finished and verified in the problem's own.
 */
final class ScoringStart implements Objective {
    private static final double MOST_BETA = 0.9995;

    private final Problem problem;
    private final int n;

    /** The coordinate of beta, or -1 to keep the problem's coordinates; and those that are divided by 1 - beta. */
    private final int beta;

    private final boolean[] divided;
    private final double[] mapped;

    private ScoringStart(Problem problem) {
        this.problem = problem;
        n = problem.free.length;
        mapped = new double[n];
        divided = new boolean[n];
        Specification specification = problem.likelihood.specification();
        int omega = specification.varianceAt();
        Optional<VarianceModel.Memory> memory = specification
                .variance()
                .memory()
                .filter(each -> !problem.restricted
                        && Indexes.where(each.betaAt() + 1, i -> !Double.isNaN(problem.fixed[omega + i])).length == 0);
        int first = Arrays.binarySearch(problem.free, omega);
        beta = memory.map(each -> first + each.betaAt()).orElse(-1);
        memory.ifPresent(each -> Arrays.fill(divided, first, first + each.relative(), true));
    }

    /** Climbs as {@link LocalMaximizer#from} does. */
    static Optimum climb(Problem problem, double[] start, List<Optimum> known) {
        ScoringStart scoring = new ScoringStart(problem);
        double[] lower = problem.lower.clone();
        double[] upper = problem.upper.clone();
        if (scoring.beta >= 0) {
            lower[scoring.beta] = Math.log(1 - MOST_BETA);
            upper[scoring.beta] = Math.log(1 - problem.lower[scoring.beta]);
        }
        for (int k = 0; k < start.length; k++) {
            if (problem.bumpy(k)) {
                // A first step that overshoots would land where the parameter has no effect, and stay there.
                lower[k] = Math.min(
                        start[k],
                        problem.parameters.get(problem.free[k]).restarts().get(0));
            }
        }
        Optimum near = BoundedBfgs.approach(scoring.fromProblem(start), scoring, lower, upper);
        double[] point = scoring.toProblem(near.point);
        if (near.end != Optimum.End.NEAR) {
            return LocalMaximizer.from(point, problem, problem.lower, problem.upper, known);
        }
        scoring.transform(near.curvature, point, true);
        return LocalMaximizer.from(point, near.curvature, problem, problem.lower, problem.upper, known);
    }

    private double[] fromProblem(double[] point) {
        double[] u = point.clone();
        if (beta >= 0) {
            double gap = 1 - Math.min(MOST_BETA, point[beta]);
            for (int k = 0; k < beta; k++) {
                u[k] /= divided[k] ? gap : 1;
            }
            u[beta] = Math.log(gap);
        }
        return u;
    }

    /** The next call overwrites the result. */
    private double[] toProblem(double[] u) {
        double[] x = mapped;
        double gap = beta < 0 ? 1 : Math.exp(u[beta]);
        for (int k = 0; k < n; k++) {
            double value = k == beta ? 1 - gap : divided[k] ? u[k] * gap : u[k];
            x[k] = Math.max(problem.lower[k], Math.min(problem.upper[k], value));
        }
        return x;
    }

    /** Turns derivatives in the problem's coordinates into those in ours, or back, at a point of the problem. */
    private void transform(double[] derivatives, double[] point, boolean back) {
        if (beta < 0) {
            return;
        }
        double gap = 1 - point[beta];
        double along = 0;
        for (int k = 0; k < beta; k++) {
            if (divided[k]) {
                along += point[k] * derivatives[k] / (back ? gap : 1);
                derivatives[k] *= back ? 1 / gap : gap;
            }
        }
        derivatives[beta] = back ? (along - derivatives[beta]) / gap : along - gap * derivatives[beta];
    }

    private void transform(double[][] matrix, double[] point, boolean back) {
        for (int side = 0; side < 2; side++) {
            for (double[] row : matrix) {
                transform(row, point, back);
            }
            for (int i = 0; i < n; i++) {
                for (int j = 0; j < i; j++) {
                    double entry = matrix[i][j];
                    matrix[i][j] = matrix[j][i];
                    matrix[j][i] = entry;
                }
            }
        }
    }

    @Override
    public double evaluate(double[] u, double[] gradient) {
        double[] x = toProblem(u);
        double value = problem.evaluate(x, gradient);
        transform(gradient, x, false);
        return value;
    }

    @Override
    public void guessCurvature(double[] u, double[][] matrix) {
        double[] x = toProblem(u);
        problem.information(x, matrix);
        transform(matrix, x, false);
    }

    @Override
    public boolean kinked(double[] u) {
        return problem.kinked(toProblem(u));
    }

    @Override
    public boolean outOfWork() {
        return problem.outOfWork();
    }

    @Override
    public double noise(double value) {
        return problem.noise(value);
    }
}
