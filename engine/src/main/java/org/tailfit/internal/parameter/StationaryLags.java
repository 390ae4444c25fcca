package org.tailfit.internal.parameter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Keeps the coefficients of a lag polynomial in the region where its recursion is stationary, which is no box.
 *
 * <p>If all of them are free, the optimizer moves their partial autocorrelations, for which it is one. If some are fixed, it moves
 * the others themselves, and the likelihood counts as undefined outside the region.
 */
public final class StationaryLags implements JointCoordinates {
    /** How near to 1 estimation lets a partial autocorrelation come, and so a single coefficient. */
    public static final double MOST_PARTIAL = 1 - 1e-8;

    private static final int MOST_SWEEPS = 200;

    /** A decay below this is far enough inside the region to start from. */
    private static final double SHORT_MEMORY = 0.9;

    private final int first;
    private final int sign;
    private final String boundary;

    /** Each coefficient's fixed value or NaN, and the places of the free ones among them. */
    private final double[] given;

    private final int[] free;
    private final double[][] byPartial;

    /** If some are fixed: the coefficients with the shortest memory that the free ones can give. */
    private final double[] safest;

    /**
     * The parameters from {@code first} on, times {@code sign}, are the recursion's {@code count} coefficients.
     *
     * @param boundary says in words that they are at the region's edge
     */
    public StationaryLags(double[] fixed, int first, int count, int sign, String boundary) {
        this.first = first;
        this.sign = sign;
        this.boundary = boundary;
        double[] held = Arrays.stream(fixed, first, first + count)
                .map(value -> sign * value)
                .toArray();
        given = held;
        free = IntStream.range(0, count).filter(j -> Double.isNaN(held[j])).toArray();
        byPartial = new double[count][count];
        safest = Arrays.stream(held)
                .map(value -> Double.isNaN(value) ? 0 : value)
                .toArray();
        if (!allFree()) {
            shortenMemory();
        }
    }

    /** So many parameters, named by a stem and their lags. Coefficient j can come near the binomial coefficient of count and j. */
    public static List<Parameter> parameters(String stem, int count) {
        List<Parameter> all = new ArrayList<>();
        double reach = 1;
        for (int j = 1; j <= count; j++) {
            reach = j == count ? 1 : reach * (count + 1 - j) / j;
            all.add(Parameter.bounded(stem + j, Domain.open(-reach, reach), -MOST_PARTIAL, MOST_PARTIAL));
        }
        return all;
    }

    private boolean allFree() {
        return free.length == given.length;
    }

    private double[] coefficients(double[] theta) {
        double[] coefficients = given.clone();
        for (int j : free) {
            coefficients[j] = sign * theta[first + j];
        }
        return coefficients;
    }

    /** A pattern search that moves the free coefficients singly and in pairs, since the region narrows to a diagonal ridge. */
    private void shortenMemory() {
        double least = LagPolynomial.decay(safest);
        double step = 0.5;
        for (int sweep = 0; sweep < MOST_SWEEPS && step > 1e-9 && least > SHORT_MEMORY; sweep++) {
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

    /** A single free coefficient gets the region's edges, and several among fixed ones get no bounds. */
    @Override
    public void bound(double[] lower, double[] upper) {
        for (int j : allFree() ? new int[0] : free) {
            boolean single = free.length == 1 && LagPolynomial.stationary(safest);
            lower[first + j] = single ? sign * edge(-sign) : Double.NEGATIVE_INFINITY;
            upper[first + j] = single ? sign * edge(sign) : Double.POSITIVE_INFINITY;
        }
    }

    private double edge(int direction) {
        double[] trial = safest.clone();
        double inside = safest[free[0]];
        for (double step = Math.scalb(1.0, given.length); step > 1 - MOST_PARTIAL; step /= 2) {
            trial[free[0]] = inside + direction * (step + (1 - MOST_PARTIAL));
            inside += LagPolynomial.stationary(trial) ? direction * step : 0;
        }
        return inside;
    }

    /** Coefficients outside the region are replaced by some inside it. */
    @Override
    public void toCoordinates(double[] values) {
        double[] coefficients = coefficients(values);
        double[] coordinates = allFree()
                ? LagPolynomial.toPartials(coefficients, MOST_PARTIAL)
                : LagPolynomial.stationary(coefficients) ? coefficients : safest;
        for (int j : free) {
            values[first + j] = sign * coordinates[j];
        }
    }

    @Override
    public void toParameters(double[] values, Slopes slopes) {
        double[] coefficients = allFree() ? LagPolynomial.fromPartials(coefficients(values), byPartial) : new double[0];
        for (int j = 0; j < coefficients.length; j++) {
            values[first + j] = sign * coefficients[j];
            for (int k = 0; k < coefficients.length; k++) {
                slopes.set(first + j, first + k, byPartial[k][j]);
            }
        }
    }

    @Override
    public boolean admits(double[] theta) {
        return allFree() || free.length == 0 || LagPolynomial.stationary(coefficients(theta));
    }

    @Override
    public Optional<String> boundary(int parameter, double[] theta) {
        return parameter >= first && parameter < first + given.length ? Optional.of(boundary) : Optional.empty();
    }
}
