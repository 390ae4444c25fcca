package org.tailfit.internal.estimate;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.parameter.LagPolynomial;
import org.tailfit.internal.parameter.Parameter.Coordinate;

/**
 * Keeps several betas of an EGARCH in the region where its recursion is stationary, which is no box.
 *
 * <p>If all of them are free, the optimizer moves their partial autocorrelations, for which it is one. If some are fixed, it moves
 * the other betas themselves, and the likelihood counts as undefined outside the region.
 */
final class StationaryBetas {
    private static final int MOST_SWEEPS = 200;

    /** The index of the first beta among the parameters, and of the first free one among the coordinates. */
    private final int first;

    private final int firstCoordinate;

    /** Each beta's fixed value or NaN, and the places of the free ones among them. */
    private final double[] given;

    private final int[] free;
    private final double most;
    private final double[][] slopes;

    /** If some are fixed: the betas with the shortest memory that the free ones can give. */
    private final double[] safest;

    private StationaryBetas(Specification specification, double[] fixed) {
        first = specification.varianceAt() + specification.variance().firstBeta();
        firstCoordinate =
                (int) Arrays.stream(fixed, 0, first).filter(Double::isNaN).count();
        double[] betas = specification.variance().betas(fixed, specification.varianceAt());
        given = betas;
        free = IntStream.range(0, betas.length)
                .filter(j -> Double.isNaN(betas[j]))
                .toArray();
        most = specification.parameters().get(first).upper();
        slopes = new double[betas.length][betas.length];
        safest = Arrays.stream(betas).map(beta -> Double.isNaN(beta) ? 0 : beta).toArray();
        if (!allFree()) {
            shortenMemory();
        }
    }

    /** Null unless the model has such betas, and one of them is free. */
    static @Nullable StationaryBetas of(Specification specification, double[] fixed) {
        for (int i = 0; i < fixed.length; i++) {
            if (specification.parameters().get(i).coordinate() == Coordinate.PARTIAL && Double.isNaN(fixed[i])) {
                return new StationaryBetas(specification, fixed);
            }
        }
        return null;
    }

    private boolean allFree() {
        return free.length == given.length;
    }

    /** A pattern search that moves the free betas singly and in pairs, since the region narrows to a diagonal ridge. */
    private void shortenMemory() {
        double least = LagPolynomial.decay(safest);
        double step = 0.5;
        for (int sweep = 0; sweep < MOST_SWEEPS && step > 1e-9 && least > 0.9; sweep++) {
            double before = least;
            for (int move = 0; move < 4 * free.length; move++) {
                int at = move / 4;
                double[] trial = safest.clone();
                double change = move % 2 == 0 ? step : -step;
                trial[free[at]] += change;
                if (move % 4 >= 2 && at + 1 < free.length) {
                    trial[free[at + 1]] -= change;
                }
                double decay = LagPolynomial.decay(trial);
                if (decay < least) {
                    least = decay;
                    System.arraycopy(trial, 0, safest, 0, trial.length);
                }
            }
            step /= least < before ? 1 : 2;
        }
    }

    /** Sets the bounds of the betas' coordinates, if those are the betas themselves. A single free one gets the region's edges. */
    void bound(double[] lower, double[] upper) {
        for (int k = 0; k < free.length && !allFree(); k++) {
            boolean single = free.length == 1 && LagPolynomial.stationary(safest);
            lower[firstCoordinate + k] = single ? edge(-1) : Double.NEGATIVE_INFINITY;
            upper[firstCoordinate + k] = single ? edge(1) : Double.POSITIVE_INFINITY;
        }
    }

    private double edge(int direction) {
        double[] trial = safest.clone();
        double inside = safest[free[0]];
        for (double step = Math.scalb(1.0, given.length); step > 1 - most; step /= 2) {
            trial[free[0]] = inside + direction * (step + (1 - most));
            inside += LagPolynomial.stationary(trial) ? direction * step : 0;
        }
        return inside;
    }

    /** Writes the coordinates of the betas among {@code theta}, or of stationary ones in their place. */
    void toCoordinates(double[] theta, double[] x) {
        double[] betas = given.clone();
        for (int j : free) {
            betas[j] = theta[first + j];
        }
        double[] values =
                allFree() ? LagPolynomial.toPartials(betas, most) : LagPolynomial.stationary(betas) ? betas : safest;
        for (int k = 0; k < free.length; k++) {
            x[firstCoordinate + k] = values[free[k]];
        }
    }

    /** Where the coordinates are partial autocorrelations, writes the betas and their derivatives in them. */
    void toParameters(double[] x, double[] theta, double[][] jacobian) {
        if (!allFree()) {
            return;
        }
        double[] betas = LagPolynomial.fromPartials(
                Arrays.copyOfRange(x, firstCoordinate, firstCoordinate + free.length), slopes);
        for (int j = 0; j < betas.length; j++) {
            theta[first + j] = betas[j];
            for (int k = 0; k < betas.length; k++) {
                jacobian[first + j][firstCoordinate + k] = slopes[k][j];
            }
        }
    }

    boolean admits(double[] theta) {
        return allFree() || LagPolynomial.stationary(Arrays.copyOfRange(theta, first, first + given.length));
    }
}
