package org.tailfit.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.optimize.Optimum;
import org.tailfit.internal.optimize.Race;
import org.tailfit.internal.variance.SearchHints;

/**
 * Races on the true likelihood, in the coordinates that suit the first steps of a climb.
 *
 * <p>With one beta, the variance is {@code omega/(1 - beta)} plus {@code alpha/(1 - beta)} times a moving average whose
 * length is {@code 1/(1 - beta)}. In those two ratios and the log of that length the likelihood is nearly quadratic, and a
 * climb needs half the steps. The gap {@code 1 - beta} is widened by 1/n, so that beta can reach 1.
 */
class LikelihoodRace implements Race.Course {
    private record Size(int coordinates) {}

    private final Problem problem;
    private final int n;
    private final Race race;

    /** The coordinate of beta, or -1 to keep the problem's coordinates; and those that are divided by the gap. */
    private final int beta;

    private final boolean[] divided;
    private final double top;
    final double[] lower;
    final double[] upper;
    final double[][] placed = new double[Race.LANES][];

    /** The problem's point for the lane that was evaluated last. */
    final double[] mapped;

    /** Whether the curvature is the expected information, which no outlier can distort, or the outer product of the scores. A climb of the first kind is a search's first, and is not given up. */
    private boolean expected;

    LikelihoodRace(Problem problem) {
        this.problem = problem;
        int size = problem.free.length;
        n = size;
        race = problem.likelihood.kernels().scratch().kept(new Size(n), Race.class, () -> new Race(size));
        mapped = new double[n];
        divided = new boolean[n];
        Specification specification = problem.likelihood.specification();
        int omega = specification.variancePart().interceptAt();
        Optional<SearchHints.Memory> memory = specification
                .variance()
                .hints()
                .memory()
                .filter(each -> !problem.restricted
                        && Indexes.where(each.betaAt() + 1, i -> !Double.isNaN(problem.fixed[omega + i])).length == 0);
        int first = Arrays.binarySearch(problem.free, omega);
        beta = memory.map(each -> first + each.betaAt()).orElse(-1);
        memory.ifPresent(each -> Arrays.fill(divided, first, first + each.relative(), true));
        top = 1 + 1.0 / problem.likelihood.sample().size();
        lower = problem.lower.clone();
        upper = problem.upper.clone();
        if (beta >= 0) {
            lower[beta] = Math.log(top - problem.upper[beta]);
            upper[beta] = Math.log(top - problem.lower[beta]);
        }
    }

    /**
     * Races from up to {@link Race#LANES} of the problem's points, and returns the ends in its coordinates, the highest first. One
     * at an unstable filter is unfinished. The arguments are as for {@link Race#run}.
     */
    List<Optimum> run(
            Race.Rules rules,
            List<double[]> points,
            long held,
            List<Optimum> known,
            double rival,
            boolean expectedInformation) {
        expected = expectedInformation;
        List<double[]> starts = new ArrayList<>();
        points.forEach(point -> starts.add(fromProblem(starts.size(), point)));
        List<Race.End> maxima = new ArrayList<>();
        known.forEach(
                each -> maxima.add(new Race.End(0, fromProblem(0, each.point), each.value, each.curvature, true)));
        List<Optimum> ends = new ArrayList<>();
        for (Race.End end : race.run(
                this,
                rules,
                starts,
                held,
                maxima,
                rival,
                !problem.likelihood.specification().step().feedsOnItself())) {
            double[] point = toProblem(end.start(), end.point()).clone();
            transform(end.curvature(), point, true);
            ends.add(
                    end.stable()
                            ? Optimum.near(point, end.value(), end.curvature())
                            : Optimum.unfinished(point, end.value()));
        }
        return ends;
    }

    double[] fromProblem(int lane, double[] point) {
        double[] u = point.clone();
        if (beta >= 0) {
            double gap = top - Math.min(1, point[beta]);
            for (int k = 0; k < beta; k++) {
                u[k] = divided[k] && u[k] != lower[k] ? u[k] / gap : u[k];
            }
            u[beta] = Math.log(gap);
        }
        return u;
    }

    /** The next call overwrites the result. A coordinate on its bound gives that bound exactly. */
    double[] toProblem(int lane, double[] u) {
        double gap = beta < 0 ? 1 : Math.exp(u[beta]);
        for (int k = 0; k < n; k++) {
            double value = divided[k] && u[k] > lower[k] ? u[k] * gap : u[k];
            if (k == beta) {
                value = u[k] <= lower[k] ? 1 : u[k] >= upper[k] ? problem.lower[k] : top - gap;
            }
            mapped[k] = Math.max(problem.lower[k], Math.min(problem.upper[k], value));
        }
        return mapped;
    }

    /** Turns derivatives in the problem's coordinates into those in ours, or back, at a point of the problem. */
    private void transform(double[] derivatives, double[] point, boolean back) {
        if (beta < 0) {
            return;
        }
        double gap = top - point[beta];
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
        for (int side = 0; side < 2 && beta >= 0; side++) {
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
    public double[] lower() {
        return lower;
    }

    @Override
    public double[] upper() {
        return upper;
    }

    @Override
    public void place(int lane, double[] u) {
        placed[lane] = u;
    }

    @Override
    public double value(int lane, double[] gradient) {
        double[] x = toProblem(lane, placed[lane]);
        double value = problem.outOfWork() ? Double.NEGATIVE_INFINITY : problem.evaluate(x, gradient);
        transform(gradient, x, false);
        return value;
    }

    @Override
    public void curvature(int lane, double[][] matrix) {
        if (expected) {
            problem.information(mapped, matrix);
        } else {
            problem.guessCurvature(mapped, matrix);
        }
        transform(matrix, mapped, false);
        for (int k = 0; k < n; k++) {
            matrix[k][k] += problem.bumpy(k) ? Race.LEAST_BY_THRESHOLD : Race.LEAST_CURVATURE;
        }
    }

    @Override
    public boolean unstable(int lane) {
        return !expected && problem.unstable(mapped);
    }
}
