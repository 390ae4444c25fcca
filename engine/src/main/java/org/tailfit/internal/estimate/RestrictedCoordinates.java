package org.tailfit.internal.estimate;

import java.util.Arrays;
import java.util.Optional;
import org.tailfit.internal.kernel.Loops;
import org.tailfit.internal.likelihood.Likelihood;
import org.tailfit.internal.likelihood.Presample;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.parameter.Slice;
import org.tailfit.internal.recursion.Balance;
import org.tailfit.internal.recursion.Step;

/**
 * The coordinates of a model under a {@link Restriction}.
 *
 * <p>The persistence is linear in the plain coordinates of the variance's weights. Each of those is replaced by the share that it takes
 * of the room below 1 which the weights before it have left. A targeted intercept counts as fixed, and follows from the other parameters.
 */
final class RestrictedCoordinates extends Coordinates {
    static final double MOST_PERSISTENCE = 1 - 1e-6;

    /** A start whose weights need more than all the room is shrunk to this share of it. */
    private static final double SHRUNK = 0.99;

    private static final double ROUNDING = 1e-10;

    private final Likelihood likelihood;
    private final Specification specification;
    private final Slice own;
    private final Balance balance;
    private final LawMoments moments;
    private final boolean limited;

    /** The coordinates of the free weights, and the least plain value of each. */
    private final int[] weights;

    private final double[] least;

    /** Scratch space: parameters, their derivatives in the plain coordinates, and a function's by input of the balance. */
    private final double[] trial;

    private final double[] target = new double[Step.STATISTICS];
    private final double[][] plain;
    private final double[] byInput;

    /** At the point last priced: the room below 1, the persistence's derivatives, and those with each weight raised by 1. */
    private double[] pricedAt = {};

    private double wholeRoom;
    private final double[] prices;
    private final double[][] raisedPrices;

    /** The share by which a targeted variance is raised. It is 0 but while the effect of its error is measured. */
    double targetShift;

    RestrictedCoordinates(Likelihood likelihood, double[] fixed, Budget budget) {
        super(likelihood.specification(), likelihood.units(), fixed);
        this.likelihood = likelihood;
        specification = likelihood.specification();
        own = specification.variancePart().own;
        balance = new Balance(specification.step());
        moments = new LawMoments(specification, budget);
        limited = !specification.variance().hints().weights().isEmpty();
        weights = specification.variance().hints().weights().stream()
                .mapToInt(
                        name -> Arrays.binarySearch(free, specification.names().indexOf(name)))
                .filter(k -> k >= 0)
                .toArray();
        least = Arrays.stream(weights).mapToDouble(k -> lower[k]).toArray();
        for (int k : weights) {
            lower[k] = 0;
            upper[k] = 1;
        }
        trial = new double[fixed.length];
        plain = new double[fixed.length][free.length];
        byInput = new double[balance.inputs()];
        prices = new double[free.length];
        raisedPrices = new double[weights.length][free.length];
    }

    /** The persistence at plain coordinates, with its derivatives in them. */
    private double persistence(double[] x, double[] slopes) {
        super.toParameters(x, trial, plain);
        moments.moveTo(trial);
        balance.set(trial, own.from(), specification.lawPart().slice().from(), Step.anyPresample(), moments.values);
        double value = balance.persistence(byInput);
        chain(plain, slopes);
        return value;
    }

    /** Turns {@link #byInput} into derivatives in the coordinates, but for those through the statistics. */
    private void chain(double[][] jacobian, double[] slopes) {
        Arrays.fill(slopes, 0);
        for (int i = own.from(); i < trial.length; i++) {
            double slope = own.contains(i) ? byInput[i - own.from()] : 0;
            slope += byInput[byInput.length - 2] * moments.slopes[i][0]
                    + byInput[byInput.length - 1] * moments.slopes[i][1];
            Loops.addScaled(slope, jacobian[i], slopes, 0, slopes.length);
        }
    }

    /** A copy of a point with every weight at its least. */
    private double[] unweighted(double[] point) {
        double[] x = point.clone();
        for (int j = 0; j < weights.length; j++) {
            x[weights[j]] = least[j];
        }
        return x;
    }

    @Override
    double[] point(double[] theta) {
        double[] x = super.point(theta);
        if (weights.length == 0) {
            return x;
        }

        price(unweighted(x));
        double room = wholeRoom;
        double[] taken = new double[weights.length];
        Arrays.setAll(taken, j -> Math.max(0, x[weights[j]] - least[j]) * prices[weights[j]]);
        double total = Arrays.stream(taken).sum();
        double factor = total > room + ROUNDING ? SHRUNK * room / total : 1;
        for (int j = 0; j < weights.length; j++) {
            x[weights[j]] = taken[j] == 0 ? 0 : factor * taken[j] > room - ROUNDING ? 1 : factor * taken[j] / room;
            room -= factor * taken[j];
        }
        return x;
    }

    @Override
    void toParameters(double[] point, double[] theta, double[][] jacobian) {
        double[] x = unweighted(point);
        double[][] rates = new double[weights.length][x.length];
        boolean feasible = !limited || share(point, x, rates);
        super.toParameters(x, theta, plain);
        for (int i = 0; i < theta.length; i++) {
            System.arraycopy(plain[i], 0, jacobian[i], 0, x.length);
            for (int k : weights) {
                jacobian[i][k] = 0;
            }
            for (int j = 0; j < weights.length; j++) {
                Loops.addScaled(plain[i][weights[j]], rates[j], jacobian[i], 0, x.length);
            }
        }
        if (!feasible) {
            theta[own.from()] = Double.NaN;
        } else if (specification.restriction().targeting()) {
            target(theta, jacobian);
        }
    }

    /** Gives the weights in x their shares of the room, and fills their derivatives. It returns false if there is no room. */
    private boolean share(double[] point, double[] x, double[][] rates) {
        price(x);
        double room = wholeRoom;
        if (!(room >= 0)) {
            return false;
        }
        double[] roomRates = new double[x.length];
        Loops.addScaled(-1, prices, roomRates, 0, x.length);
        for (int k : weights) {
            roomRates[k] = 0;
        }
        for (int j = 0; j < weights.length; j++) {
            int own = weights[j];
            double share = point[own];
            double added = share * room / prices[own];
            for (int k = 0; k < x.length; k++) {
                rates[j][k] = (share * roomRates[k] - added * (raisedPrices[j][k] - prices[k])) / prices[own];
                roomRates[k] *= 1 - share;
            }
            rates[j][own] = room / prices[own];
            roomRates[own] = -room;
            room *= 1 - share;
            x[own] = least[j] + added;
        }
        return true;
    }

    /** Finds the room and the prices at a point whose weights are at their least, unless nothing that they depend on has moved. */
    private void price(double[] x) {
        boolean moved = pricedAt.length == 0;
        for (int k = 0; k < x.length && !moved; k++) {
            moved = x[k] != pricedAt[k]
                    && (own.contains(free[k])
                            || (specification.lawPart().slice().contains(free[k])
                                    && specification.step().usesMeanSizes()));
        }
        if (moved) {
            pricedAt = x.clone();
            wholeRoom = MOST_PERSISTENCE - persistence(x, prices);
            for (int j = 0; j < weights.length; j++) {
                // A weight's price moves with the other coordinates as their prices move with that weight.
                persistence(Starts.replace(x, weights[j], least[j] + 1), raisedPrices[j]);
            }
        }
    }

    private void target(double[] theta, double[][] jacobian) {
        int at = own.from();
        theta[at] = 0;
        Arrays.fill(jacobian[at], 0);
        Presample presample = likelihood.presampleAt(theta);
        moments.moveTo(theta);
        System.arraycopy(presample.values, 0, target, 0, target.length);
        target[Step.MEAN_SQUARE] *= 1 + targetShift;
        balance.set(theta, at, specification.lawPart().slice().from(), target, moments.values);
        theta[at] = -balance.excess(byInput);
        double[] slopes = new double[free.length];
        chain(jacobian, slopes);
        double bySquare = byInput[specification.step().parameters() + Step.MEAN_SQUARE];
        for (int i = 0; i < at; i++) {
            Loops.addScaled(bySquare * presample.rates[i][Step.MEAN_SQUARE], jacobian[i], slopes, 0, slopes.length);
        }
        Loops.addScaled(-1, slopes, jacobian[at], 0, slopes.length);
    }

    @Override
    Optional<String> boundary(int parameter, double[] theta) {
        int k = Arrays.binarySearch(free, parameter);
        return Arrays.stream(weights).anyMatch(weight -> weight == k) && point(theta)[k] == 1
                ? Optional.of("the persistence is on its upper bound")
                : super.boundary(parameter, theta);
    }
}
