package org.tailfit.internal.correlation;

import static org.tailfit.internal.correlation.CorrelationLikelihood.A_A;
import static org.tailfit.internal.correlation.CorrelationLikelihood.A_B;
import static org.tailfit.internal.correlation.CorrelationLikelihood.BY_A;
import static org.tailfit.internal.correlation.CorrelationLikelihood.BY_B;
import static org.tailfit.internal.correlation.CorrelationLikelihood.B_B;
import static org.tailfit.internal.correlation.CorrelationLikelihood.SUMS;
import static org.tailfit.internal.correlation.CorrelationLikelihood.VALUE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.estimate.Estimation.Verdict;
import org.tailfit.internal.message.Notice;
import org.tailfit.internal.optimize.BoundedBfgs;
import org.tailfit.internal.optimize.LocalMaximizer;
import org.tailfit.internal.optimize.Objective;
import org.tailfit.internal.optimize.Optimum;

/**
 * Finds the highest maximum of a correlation likelihood in a and b.
 *
 * <p>There are often two, with b near 0.8 and near 0.98. So the search takes the best a at each b of a grid, and climbs in both from every
 * peak that this profile shows, by its values or by its slopes. Where the dynamics are weak, it also climbs from the peaks of a grid in both.
 */
public final class DccSearch {
    /** The bound on a + b, which leaves the target enough weight to keep every matrix positive definite. */
    private static final double MOST_PERSISTENCE = 0.9999;

    /** The memory 1/(1 - b) shrinks by a factor of at most 3.5 from each to the next. */
    private static final double[] GRID = {0.999, 0.9965, 0.99, 0.975, 0.94, 0.86, 0.7, 0.45, 0.2, 0};

    /** Where the dynamics gain less log-likelihood than this, there can be several peaks in a too. Tuned on small panels of stocks. */
    private static final double WEAK_GAIN = 20;

    /** The values of a that are then tried at each b, as shares of its room. */
    private static final double[] SHARES = {0.03, 0.1, 0.25, 0.5, 0.75, 1};

    /** The estimates. The reason is null unless the verdict is no success. */
    public record Result(
            Verdict verdict,
            @Nullable String reason,
            double a,
            double b,
            double logLikelihood,
            List<Notice> warnings) {}

    /** A point of the profile, with the profile's slope there. */
    private record Point(double a, double b, double value, double slope) {}

    private final CorrelationLikelihood likelihood;

    /** The last evaluation, which the optimizer asks for again when it wants the curvature. */
    private double[] sums = new double[SUMS];

    private double lastA = Double.NaN;
    private double lastB = Double.NaN;

    /** The curvature in a over the scores' outer product, as last seen. Fat tails make it about a third, and it changes little with b. */
    private double curvatureShare = 1;

    private DccSearch(CorrelationLikelihood likelihood) {
        this.likelihood = likelihood;
    }

    public static Result run(CorrelationLikelihood likelihood) throws UnusableSeriesException {
        return new DccSearch(likelihood).run();
    }

    /** The result of constant correlations, which have nothing to search for. */
    public static Result constant(CorrelationLikelihood likelihood) {
        return new Result(Verdict.CONVERGED, null, 0, 0, likelihood.mean(0, 0), List.of());
    }

    private Result run() throws UnusableSeriesException {
        List<Point> profile = new ArrayList<>();
        double a = 0;
        double growth = 2;
        for (double b : GRID) {
            // The best a changes smoothly along the grid, so its last growth is carried on, somewhat damped.
            Point point = bestAt(b, a > 0 ? a * Math.pow(growth, 0.8) : Math.min(0.01, (1 - b) / 5));
            profile.add(point);
            growth = a > 0 && point.a > 0 ? point.a / a : 2;
            a = point.a;
        }
        List<Point> starts = new ArrayList<>(peaks(profile));
        if (!(starts.get(0).value > evaluate(0, 0)[VALUE] + WEAK_GAIN)) {
            starts.addAll(peaks(Arrays.stream(GRID).mapToObj(this::bestShareAt).toList()));
        }
        List<Optimum> optima = new ArrayList<>();
        for (Point start : starts) {
            optima.add(LocalMaximizer.from(
                    new double[] {start.a, start.b / (MOST_PERSISTENCE - start.a)},
                    new Both(),
                    new double[2],
                    new double[] {MOST_PERSISTENCE, 1},
                    optima));
        }
        // Of two ends that are equally high, a verified one is the better.
        Optimum best = optima.stream()
                .filter(optimum -> optimum.end != Optimum.End.KNOWN && Double.isFinite(optimum.value))
                .max(Comparator.comparingDouble(optimum -> optimum.value + (optimum.verified() ? 1e-6 : 0)))
                .orElseThrow(() -> new UnusableSeriesException(
                        "the likelihood of the correlations is not finite, as their matrix is singular"));
        return conclude(best);
    }

    private Point bestAt(double b, double guess) {
        double most = MOST_PERSISTENCE - b;
        Optimum top = BoundedBfgs.approach(
                new double[] {Math.min(guess, 0.9 * most)}, new OfA(b), new double[1], new double[] {most});
        Point point = pointAt(top.point[0], b);
        double share = top.curvature[0][0] / evaluate(point.a, b)[A_A];
        curvatureShare = point.a > 0 && share > 0.1 && share < 1 ? share : curvatureShare;
        return point;
    }

    private Point bestShareAt(double b) {
        return Arrays.stream(SHARES)
                .mapToObj(share -> pointAt(share * (MOST_PERSISTENCE - b), b))
                .max(Comparator.comparingDouble(Point::value))
                .orElseThrow();
    }

    private Point pointAt(double a, double b) {
        double[] at = evaluate(a, b);
        // On the bound, a must fall as b rises.
        return new Point(a, b, at[VALUE], at[BY_B] - (a == MOST_PERSISTENCE - b ? at[BY_A] : 0));
    }

    /** The highest point, and every other whose profile rises toward a neighbour that is no higher: a top lies between the two. */
    private static List<Point> peaks(List<Point> profile) {
        Point highest = Collections.max(profile, Comparator.comparingDouble(Point::value));
        return IntStream.range(0, profile.size())
                .filter(k -> {
                    Point point = profile.get(k);
                    Point longer = profile.get(Math.max(0, k - 1));
                    Point shorter = profile.get(Math.min(profile.size() - 1, k + 1));

                    Point ahead = point.slope > 0 ? longer : shorter;
                    return point.equals(highest) || (point.a > 0 && point.value >= ahead.value);
                })
                .mapToObj(profile::get)
                .sorted(Comparator.comparingDouble(point -> -point.value))
                .toList();
    }

    private Result conclude(Optimum best) {
        double a = best.point[0];
        double b = a == 0 ? 0 : b(best.point);
        List<Notice> warnings = new ArrayList<>();
        if (a == 0) {
            warnings.add(Notice.Code.ON_BOUND.with(
                    "a is on its bound 0: the correlations are constant, and b has no effect"));
        } else if (best.point[1] == 1 || a == MOST_PERSISTENCE) {
            warnings.add(Notice.Code.ON_BOUND.with(
                    "a + b is on its bound " + MOST_PERSISTENCE + ": the correlations hardly revert to their target"));
        } else if (b == 0) {
            warnings.add(
                    Notice.Code.ON_BOUND.with("b is on its bound 0: a shock moves the correlations for one day only"));
        }
        String reason = !best.verified()
                ? "the search for a and b stopped at a point that is not a maximum"
                : best.end == Optimum.End.FLAT && warnings.isEmpty()
                        ? "a and b are not identified: the likelihood is flat at its top"
                        : null;
        Verdict verdict =
                reason != null ? Verdict.NOT_CONVERGED : warnings.isEmpty() ? Verdict.CONVERGED : Verdict.BOUNDARY;
        return new Result(verdict, reason, a, b, evaluate(a, b)[VALUE] / likelihood.parts(), warnings);
    }

    private double[] evaluate(double a, double b) {
        if (a != lastA || b != lastB) {
            sums = likelihood.evaluate(a, b);
            sums[VALUE] =
                    Double.isFinite(sums[VALUE] + sums[BY_A] + sums[BY_B]) ? sums[VALUE] : Double.NEGATIVE_INFINITY;
            lastA = a;
            lastB = b;
        }
        return sums;
    }

    /** The coordinates are a, and b's share of the room that a leaves. That makes the constraints a box. */
    private static double b(double[] x) {
        return x[1] * (MOST_PERSISTENCE - x[0]);
    }

    private abstract class Part implements Objective {
        @Override
        public double noise(double value) {
            return 1e-13 * (Math.abs(value) + 1000.0 * likelihood.parts());
        }
    }

    private final class OfA extends Part {
        private final double b;

        OfA(double b) {
            this.b = b;
        }

        @Override
        public double evaluate(double[] x, double[] gradient) {
            double[] at = DccSearch.this.evaluate(x[0], b);
            gradient[0] = at[BY_A];
            return at[VALUE];
        }

        @Override
        public void guessCurvature(double[] x, double[][] matrix) {
            matrix[0][0] = curvatureShare * DccSearch.this.evaluate(x[0], b)[A_A];
        }
    }

    private final class Both extends Part {
        @Override
        public double evaluate(double[] x, double[] gradient) {
            double[] at = DccSearch.this.evaluate(x[0], b(x));
            gradient[0] = at[BY_A] - x[1] * at[BY_B];
            gradient[1] = (MOST_PERSISTENCE - x[0]) * at[BY_B];
            return at[VALUE];
        }

        @Override
        public void guessCurvature(double[] x, double[][] matrix) {
            double[] at = DccSearch.this.evaluate(x[0], b(x));
            double room = MOST_PERSISTENCE - x[0];
            // Where a is 0 the scores say nothing of b, and the 1 keeps its step within the box.
            matrix[0][0] = at[A_A] - 2 * x[1] * at[A_B] + x[1] * x[1] * at[B_B];
            matrix[0][1] = room * (at[A_B] - x[1] * at[B_B]);
            matrix[1][0] = matrix[0][1];
            matrix[1][1] = room * room * at[B_B] + 1;
        }
    }
}
