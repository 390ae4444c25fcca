package org.tailfit.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.tailfit.internal.model.MeanModel;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.optimize.Optimum;
import org.tailfit.internal.optimize.Race;
import org.tailfit.internal.parameter.Slice;

/**
 * Finds the highest of a likelihood's cusps. A power below 1, in the law or in the size of a shock, gives it a small maximum wherever the
 * mean brings a residual to 0, or very near. A climb ends on one of those by chance, so the observations near the mean are tried one by one.
 * The limits were tuned on one to five years of stocks' daily returns.
 */
final class CuspScan {
    /** A standardized residual is either 0 or at least this, so that the likelihood does not hang on the last digits of the mean. */
    static final double NEAREST = 1e-11;

    /** The residual at which the cusp of a shock's size is tried. Its best size is usually between those of 0 and of an ordinary residual. */
    private static final double BESIDE = 1e-6;

    /** How far below the best a basin may lie, and a cusp as it is first tried, and still lead to a higher maximum. */
    private static final double REACH = 1.5;

    /** So many of each basin's cusps are raced. */
    private static final int HIGHEST = 4;

    /** A cusp at one value of the intercept, the side from which it is approached, its power, and a point there. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Cusp(double place, int side, double power, double[] point, double value) {}

    private CuspScan() {}

    /** Whether the mean's intercept is free, and every residual is linear in it. */
    private static boolean suits(Problem problem) {
        MeanModel mean = problem.likelihood.specification().mean();
        return !problem.likelihood.specification().shape().varies()
                && mean.intercept()
                && Double.isNaN(problem.fixed[0])
                && !mean.inMean();
    }

    private static int means(Problem problem) {
        Slice mean = problem.likelihood.specification().meanSlice();
        return Indexes.where(problem.free.length, k -> mean.contains(problem.free[k])).length;
    }

    /** The number of the mean's coordinates, if a point lies among cusps that this scan can find; else 0. */
    static int heldAt(Problem problem, double[] point) {
        boolean cusps = (problem.steep(point)
                        && (problem.cusped(point) || problem.likelihood.sample().size() <= Search.LONG))
                || (problem.cusped(point)
                        && !problem.likelihood.specification().family().kinkMoves());
        return cusps && suits(problem) ? means(problem) : 0;
    }

    /** Scans around the maxima that lie among cusps, and around those that some starts lead to at their own power and mean. */
    static void run(Problem problem, Optima optima, List<double[]> starts) {
        if (!suits(problem)) {
            optima.race(Optima.DISTANT, starts);
            return;
        }
        if (!optima.settled() || (starts.isEmpty() && heldAt(problem, optima.best().point) == 0)) {
            return;
        }
        Optimum best = optima.best();
        long held = (1L << Math.min(Long.SIZE - 1, means(problem))) - 1;
        List<Optimum> basins = new ArrayList<>(optima.unfinished);
        basins.add(best);
        basins.removeIf(each -> each.value < best.value - REACH / 5 || heldAt(problem, each.point) == 0);
        Specification specification = problem.likelihood.specification();
        int power =
                Arrays.binarySearch(problem.free, specification.variancePart().exponentAt());
        if (!starts.isEmpty() && power > 0 && power < Long.SIZE) {
            List<double[]> points = starts.stream().map(problem::start).toList();
            // The best point may itself lie on a cusp, which would favour its own basin.
            points.forEach(point -> point[0] += Math.sqrt(BESIDE));
            basins.addAll(optima.approach(new Race.Rules(1, 3, REACH, 0.5), points, held | 1L << power, best.value));
        }
        List<Cusp> cusps = new ArrayList<>();
        for (Optimum basin : basins) {
            if (basin.value > best.value - REACH && !problem.outOfWork()) {
                cusps.addAll(scan(problem, basin.point));
            }
        }
        double margin = specification.step().scale().steepAtZero(0) ? REACH : Optima.ROUGHNESS;
        cusps.removeIf(cusp -> !(cusp.value > best.value - margin));
        cusps.sort(Comparator.comparingDouble(cusp -> -cusp.value));
        List<Cusp> raced = cusps.subList(0, Math.min(Race.LANES, cusps.size()));
        List<Optimum> ends = new Beside(problem, raced)
                .run(
                        new Race.Rules(1, 1, 0.1, 0),
                        raced.stream().map(Cusp::point).toList(),
                        held - 1,
                        List.of(),
                        best.value,
                        false);
        if (!ends.isEmpty()
                && ends.get(0).end == Optimum.End.NEAR
                && ends.get(0).value > best.value - Optima.ROUGHNESS) {
            Optimum end = ends.get(0);
            double e = nearestMove(problem, end.point);
            optima.finish(
                    held == 1 && Math.abs(e) < 2 * NEAREST
                            ? end.movedTo(Starts.replace(end.point, 0, end.point[0] + e), end.value)
                            : end);
        }
    }

    /** The highest of the cusps around a point. The nearest root of n observations on each side span about two standard errors of the mean. */
    private static List<Cusp> scan(Problem problem, double[] point) {
        int n = problem.likelihood.sample().size();
        double[] theta = problem.theta(point);
        double[] moves = moves(problem, point);
        Arrays.sort(moves);
        int middle = Math.abs(Arrays.binarySearch(moves, 0));
        boolean ofSize = problem.steep(point);
        double power =
                ofSize ? problem.likelihood.specification().variancePart().scaleShape(theta) : 1;
        int reach = (int) (Math.sqrt(n) * (ofSize ? 1 : 0.5));

        List<Cusp> cusps = new ArrayList<>();
        for (int t = Math.max(1, middle - reach); t < Math.min(n, middle + reach) && !problem.outOfWork(); t++) {
            Cusp higher = null;
            // Rises and falls have weights of their own, which matters where a small residual still has a size.
            for (int side = 1; moves[t] != moves[t - 1] && side >= (power < 0.5 ? -1 : 1); side -= 2) {
                double place = point[0] + moves[t];
                double[] trial = Starts.replace(point, 0, place + side * (ofSize ? BESIDE : NEAREST));
                double value = problem.value(trial);
                higher = higher == null || value > higher.value ? new Cusp(place, side, power, trial, value) : higher;
            }
            if (higher != null) {
                cusps.add(higher);
            }
        }
        cusps.sort(Comparator.comparingDouble(cusp -> -cusp.value));
        return cusps.subList(0, Math.min(HIGHEST, cusps.size()));
    }

    /** For each observation, the move of the intercept that takes its residual to 0. */
    private static double[] moves(Problem problem, double[] point) {
        int n = problem.likelihood.sample().size();
        double[] theta = problem.theta(point);
        double[] moves = problem.likelihood.residuals(theta, n);
        if (problem.likelihood.specification().mean().ma() > 0) {
            double[] shifted = problem.likelihood.residuals(Starts.replace(theta, 0, theta[0] + 1), n);
            Arrays.setAll(moves, t -> moves[t] / (moves[t] - shifted[t]));
        }
        return moves;
    }

    private static double nearestMove(Problem problem, double[] point) {
        double nearest = Double.POSITIVE_INFINITY;
        for (double move : moves(problem, point)) {
            nearest = Math.abs(move) < Math.abs(nearest) ? move : nearest;
        }
        return nearest;
    }

    /** A point that lies by a cusp of the {@link UnitFreeData rounded data}, moved to the same place by that cusp of the true ones. */
    static double[] restored(Problem rounded, Problem problem, double[] point) {
        double shift = heldAt(problem, point) == 0 ? 0 : nearestMove(problem, point) - nearestMove(rounded, point);
        return Math.abs(shift) < BESIDE ? Starts.replace(point, 0, point[0] + shift) : point;
    }

    /** A race beside cusps. In the intercept's place each lane moves the residual raised to the power, in which the likelihood is smooth. */
    private static final class Beside extends LikelihoodRace {
        private final List<Cusp> cusps;

        Beside(Problem problem, List<Cusp> cusps) {
            super(problem);
            this.cusps = cusps;
            lower[0] = 0;
            upper[0] = 1;
        }

        private double size(int lane, double[] u) {
            return u[0] + Math.pow(NEAREST, cusps.get(lane).power);
        }

        /** The derivative of the intercept in that coordinate, for the lane that was evaluated last. */
        private double slope(int lane) {
            return (mapped[0] - cusps.get(lane).place) / (cusps.get(lane).power * size(lane, placed[lane]));
        }

        @Override
        double[] fromProblem(int lane, double[] point) {
            Cusp cusp = cusps.get(lane);
            double[] u = super.fromProblem(lane, point);
            u[0] = Math.pow(Math.abs(point[0] - cusp.place), cusp.power) - Math.pow(NEAREST, cusp.power);
            return u;
        }

        @Override
        double[] toProblem(int lane, double[] u) {
            Cusp cusp = cusps.get(lane);
            double[] x = super.toProblem(lane, u);
            x[0] = cusp.place + cusp.side * Math.pow(size(lane, u), 1 / cusp.power);
            return x;
        }

        @Override
        public double value(int lane, double[] gradient) {
            double value = super.value(lane, gradient);
            gradient[0] *= slope(lane);
            return value;
        }

        @Override
        public void curvature(int lane, double[][] matrix) {
            super.curvature(lane, matrix);
            for (int k = 0; k < matrix.length; k++) {
                matrix[0][k] *= slope(lane);
                matrix[k][0] *= slope(lane);
            }
            matrix[0][0] += Race.LEAST_CURVATURE;
        }
    }
}
