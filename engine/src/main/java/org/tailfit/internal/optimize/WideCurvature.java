package org.tailfit.internal.optimize;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;

/**
 * Measures the curvature of a function with kinks, by central differences over steps of about a standard error, which
 * span many kinks. The directions are conjugate under the objective's guess, so that errors in one do not grow in the
 * inverse. A coordinate that crosses no kink needs only one tiny step. The wide probes also show whether there is higher ground at that scale.
 */
final class WideCurvature {
    private static final int SCAN_POINTS = 12;

    /** The step in a direction that meets no kink, in standard errors. */
    private static final double NARROW = 1e-5;

    /** The highest point probed, and its value. */
    final double[] highest;

    double highestValue;

    private final Objective objective;
    private final double[] lower;
    private final double[] upper;
    /** Whether to look for a higher cusp between the wide probes. */
    private final boolean scans;

    private final double[] probe;
    private final double[] ahead;
    private final double[] behind;

    WideCurvature(Objective objective, double[] lower, double[] upper, boolean scans) {
        this.scans = scans;
        this.objective = objective;
        this.lower = lower;
        this.upper = upper;
        highest = new double[lower.length];
        probe = new double[lower.length];
        ahead = new double[lower.length];
        behind = new double[lower.length];
    }

    /** Adds minus the Hessian among the first {@code count} free coordinates to {@code out}; false if it cannot be had. */
    boolean measure(double[] x, double value, double[] gradient, int[] free, int count, double[][] out) {
        int n = x.length;
        highestValue = value;
        double[][] guess = new double[n][n];
        objective.guessCurvature(x, guess);
        List<double[]> directions = new ArrayList<>();
        List<double[]> duals = new ArrayList<>();
        List<Integer> coordinates = new ArrayList<>();
        // The smooth coordinates come first, so that their directions hold no other. They start from the last, which is
        // the law's if any is, and so needs no new run of a filter.
        for (int k = count - 1; k >= 0; k--) {
            if (objective.reach(x, free[k]) == 0 && addConjugate(free[k], guess, directions, duals)) {
                coordinates.add(free[k]);
            }
        }
        for (int k = 0; k < count; k++) {
            if (objective.reach(x, free[k]) != 0 && addConjugate(free[k], guess, directions, duals)) {
                coordinates.add(free[k]);
            }
        }
        DMatrixRMaj entries = new DMatrixRMaj(directions.size(), directions.size());
        for (int i = 0; i < directions.size(); i++) {
            boolean measured = objective.reach(x, coordinates.get(i)) == 0
                    ? narrow(x, gradient, directions, i, entries)
                    : wide(x, value, directions, i, coordinates, entries);
            if (!measured) {
                return false;
            }
        }
        temper(entries);
        for (int i = 0; i < directions.size(); i++) {
            for (int j = 0; j < directions.size(); j++) {
                addOuter(entries.get(i, j), duals.get(i), duals.get(j), free, count, out);
            }
        }
        return true;
    }

    /** Sets the entries of direction i with itself and the later ones, from one tiny step. */
    private boolean narrow(double[] x, double[] gradient, List<double[]> directions, int i, DMatrixRMaj entries) {
        double width = width(x, directions.get(i), NARROW);
        if (evaluate(x, directions.get(i), width, ahead) == Double.NEGATIVE_INFINITY) {
            return false;
        }
        for (int j = i; j < directions.size(); j++) {
            double entry = (dot(gradient, directions.get(j)) - dot(ahead, directions.get(j))) / width;
            entries.set(i, j, entry);
            entries.set(j, i, entry);
        }
        return true;
    }

    /** The same from a wide step each way. */
    private boolean wide(
            double[] x,
            double value,
            List<double[]> directions,
            int i,
            List<Integer> coordinates,
            DMatrixRMaj entries) {
        int coordinate = coordinates.get(i);
        double wanted = objective.reach(x, coordinate);
        double width = width(x, directions.get(i), wanted);
        double sum = Double.NEGATIVE_INFINITY;
        for (int attempt = 0; attempt < 8 && !(2 * value - sum < 30 * wanted * wanted); attempt++) {
            // A cliff within reach says nothing of the curvature here.
            width /= attempt == 0 ? 1 : 4;
            sum = visit(x, directions.get(i), width, ahead) + visit(x, directions.get(i), -width, behind);
        }
        if (sum == Double.NEGATIVE_INFINITY) {
            return false;
        }
        // An observation on a cusp swamps the slopes that a tiny step has met, so this step replaces those entries.
        for (int j = objective.steep(x) ? 0 : i; j < directions.size(); j++) {
            if (j < i && objective.reach(x, coordinates.get(j)) != 0) {
                continue;
            }
            double entry = (dot(behind, directions.get(j)) - dot(ahead, directions.get(j))) / (2 * width);
            // Slopes are wild near a cusp; values are not.
            entry = j == i && width > 0.01 ? (2 * value - sum) / (width * width) : entry;
            entry = j == i && objective.bumpy(coordinate) ? Math.min(1, entry) : entry;
            entries.set(i, j, entry);
            entries.set(j, i, entry);
        }
        for (int s = 1; scans && s < SCAN_POINTS && wanted >= 1 && objective.cusped(x); s++) {
            visit(x, directions.get(i), width * (2.0 * s / SCAN_POINTS - 1 - 0.5 / SCAN_POINTS), ahead);
        }
        return true;
    }

    /**
     * Between conjugate directions the curvature should be near 0, and it is measured from slopes, which one observation on a
     * cusp can throw far off. Those entries are shrunk for as long as they alone make the matrix nearly singular.
     */
    private static void temper(DMatrixRMaj entries) {
        int n = entries.numRows;
        for (int round = 0; round < 20 && n > 1; round++) {
            DMatrixRMaj inverse = Matrices.invert(entries);
            if (inverse != null && IntStream.range(0, n).allMatch(i -> inverse.get(i, i) * entries.get(i, i) < 10)) {
                return;
            }
            for (int i = 0; i < n * n; i++) {
                entries.data[i] *= i % (n + 1) == 0 ? 1 : 0.5;
            }
        }
    }

    /** Gram-Schmidt; a coordinate that adds no direction of its own is left flat. */
    private static boolean addConjugate(
            int coordinate, double[][] guess, List<double[]> directions, List<double[]> duals) {
        int n = guess.length;
        double[] direction = new double[n];
        direction[coordinate] = 1;
        for (int k = 0; k < directions.size(); k++) {
            double share = duals.get(k)[coordinate];
            for (int i = 0; i < n; i++) {
                direction[i] -= share * directions.get(k)[i];
            }
        }
        double[] dual = new double[n];
        Arrays.setAll(dual, i -> dot(guess[i], direction));
        double square = dot(dual, direction);
        if (!(square > 1e-10 * guess[coordinate][coordinate] + 1e-9)) {
            return false;
        }
        for (int i = 0; i < n; i++) {
            direction[i] /= Math.sqrt(square);
            dual[i] /= Math.sqrt(square);
        }
        directions.add(direction);
        duals.add(dual);
        return true;
    }

    private double width(double[] x, double[] direction, double wanted) {
        double width = wanted;
        for (int i = 0; i < x.length; i++) {
            // A wide step moves the smooth coordinates too, but so little that their bounds may stop them.
            if (direction[i] != 0 && (wanted == NARROW || objective.reach(x, i) > 0)) {
                width = Math.min(width, 0.8 * Math.min(x[i] - lower[i], upper[i] - x[i]) / Math.abs(direction[i]));
            }
        }
        return Math.max(width, 1e-6);
    }

    private double evaluate(double[] x, double[] direction, double length, double[] gradient) {
        for (int i = 0; i < x.length; i++) {
            probe[i] = Math.max(lower[i], Math.min(upper[i], x[i] + length * direction[i]));
        }
        return OutOfWork.evaluate(objective, probe, gradient);
    }

    private double visit(double[] x, double[] direction, double length, double[] gradient) {
        double value = evaluate(x, direction, length, gradient);
        if (value > highestValue) {
            highestValue = value;
            System.arraycopy(probe, 0, highest, 0, x.length);
        }
        return value;
    }

    private static void addOuter(double factor, double[] a, double[] b, int[] free, int count, double[][] out) {
        for (int k = 0; k < count; k++) {
            for (int l = 0; l < count; l++) {
                out[free[k]][free[l]] += factor * a[free[k]] * b[free[l]];
            }
        }
    }

    private static double dot(double[] a, double[] b) {
        double sum = 0;
        for (int i = 0; i < a.length; i++) {
            sum += a[i] * b[i];
        }
        return sum;
    }
}
