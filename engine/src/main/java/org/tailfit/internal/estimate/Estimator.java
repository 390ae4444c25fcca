package org.tailfit.internal.estimate;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.data.RealizedMeasure;
import org.tailfit.internal.data.SeriesChecks;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.likelihood.Likelihood;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.optimize.Matrices;
import org.tailfit.internal.optimize.Optimum;

/** Fits one model to one series. It belongs to one thread, and can be used for many choices of fixed parameters. */
public final class Estimator {
    /** The share of a fit's work that a search under a rough law may take. */
    private static final double ROUGH_SHARE = 0.92;

    /** Rounding the data by a billionth moves the log-likelihood of no proper fit by this much. */
    private static final double ROUNDING_MATTERS = 1;

    private final Observations data;
    private final Resources resources;
    private final Likelihood likelihood;
    private final double[] theta;

    /** What searches run on, unless they take unit-free data: the likelihood itself, or that under a rough version of the law. */
    private final Likelihood searched;

    /** Prepares the series, which must be long enough for {@code free} parameters. */
    public Estimator(Specification specification, Observations data, int free, Resources resources)
            throws UnusableSeriesException {
        SeriesChecks.requireLength(
                Math.max(0, data.values.length - specification.mean().conditioned()), free);
        this.data = data;
        this.resources = resources;
        likelihood = new Likelihood(specification, data, resources);
        RealizedMeasure measure = likelihood.sample().measure;
        if (measure != null) {
            measure.require(free);
        }
        theta = new double[specification.parameters().size()];
        Optional<Family> rough =
                specification.family().rough(likelihood.sample().size());
        searched = rough.isEmpty() || free == 0
                ? likelihood
                : new Likelihood(specification.under(rough.get()), data, resources);
    }

    /**
     * The full fit. An entry of {@code fixed} is a parameter's value in the user's units, or NaN to estimate it. {@code start} is
     * empty, or has the user's own starting values, with NaN for those not given.
     */
    public Estimation fit(double[] fixed, double[] start) {
        Problem problem = problem(fixed);
        Optional<Estimation> unrestricted = unrestricted(problem, start);
        if (unrestricted
                .filter(fit -> fit.longRun.persistence() < RestrictedCoordinates.MOST_PERSISTENCE)
                .isPresent()) {
            return unrestricted.get();
        }
        Found found = maximize(problem, () -> new UnitFreeData(likelihood.specification(), data), true, search -> {
            search.run();
            unrestricted.ifPresent(fit -> search.optima.climbAnyway(problem.toStandardized(fit.estimates)));
            if (start.length > 0) {
                search.optima.climbAnyway(new Starts(problem).ofUser(start));
            }
            if (start.length > 0 || unrestricted.isPresent()) {
                search.finish();
            }
        });
        return new ConvergenceCheck(problem, found.best).conclude(data, found.passedOver);
    }

    /** For a stationary model, the successful fit without that constraint. Its search is the faster one, and the constraint seldom binds. */
    private Optional<Estimation> unrestricted(Problem problem, double[] start) {
        Specification specification = likelihood.specification();
        if (!problem.restricted || specification.restriction().targeting()) {
            return Optional.empty();
        }
        try {
            return Optional.of(new Estimator(specification.unrestricted(), data, problem.free.length, resources)
                            .fit(problem.fixed, start))
                    .filter(fit -> fit.reason == null);
        } catch (UnusableSeriesException e) {
            throw new IllegalStateException("a constraint cannot make a series usable", e);
        }
    }

    /** A search that has ended, the best point of the true likelihood that it led to, and {@link Optima#passedOver}. */
    private record Found(Search search, Optimum best, double passedOver) {}

    /** {@code tentative} says whether a long series may be searched as it is first. A refit may not, since it follows maxima in the units of its first window. */
    private Found maximize(Problem problem, Supplier<UnitFreeData> units, boolean tentative, Consumer<Search> steps) {
        if (!UnitFreeData.suit(likelihood.specification(), problem.fixed)) {
            return maximizeAsGiven(problem, steps);
        }
        // A long series seldom ends among cusps, and so is spared the second copy of its data unless it does.
        Found plain = likelihood.sample().size() > Search.LONG && tentative ? maximizeAsGiven(problem, steps) : null;
        if (plain != null && !(problem.cusped(plain.best.point) && plain.search.optima.settled())) {
            return plain;
        }
        return maximizeUnitFree(problem, units.get().of(data), steps)
                .orElseGet(() -> plain != null ? plain : maximizeAsGiven(problem, steps));
    }

    private Found maximizeAsGiven(Problem problem, Consumer<Search> steps) {
        boolean rough = !searched.equals(likelihood);
        Search search = run(rough ? new Problem(searched, problem.fixed, problem.budget) : problem, data, steps);
        return rough ? refined(search, problem) : new Found(search, search.optima.best(), search.optima.passedOver());
    }

    /** Nothing if the rounding matters, as it does where a fit collapses onto the data's last digits. */
    private Optional<Found> maximizeUnitFree(Problem problem, Observations rounded, Consumer<Search> steps) {
        Search search;
        try {
            search = run(
                    new Problem(
                            new Likelihood(searched.specification(), rounded, resources),
                            problem.fixed,
                            problem.budget),
                    rounded,
                    steps);
        } catch (UnusableSeriesException lostToRounding) {
            return Optional.empty();
        }
        Optimum best = search.optima.best();
        double[] point = CuspScan.restored(search.problem, problem, best.point);
        double value = problem.evaluate(point, new double[problem.free.length]);
        if (!(Math.abs(value - best.value) < ROUNDING_MATTERS)) {
            return Optional.empty();
        }
        // Among kinks, any further climb would depend on the units again.
        return Optional.of(
                searched.equals(likelihood) || problem.kinked(best.point)
                        ? new Found(search, best.movedTo(point, value), search.optima.passedOver())
                        : refined(search, problem));
    }

    private Search run(Problem problem, Observations on, Consumer<Search> steps) {
        Search search = new Search(problem, new NestedFits(on, resources), Double.NEGATIVE_INFINITY);
        return problem.budget.withShare(searched.equals(likelihood) ? 1 : ROUGH_SHARE, () -> {
            steps.accept(search);
            return search;
        });
    }

    private static Found refined(Search search, Problem problem) {
        Optima exact = search.optima.refinedOn(problem);
        return new Found(search, exact.best(), search.optima.passedOver() + exact.passedOver());
    }

    private Problem problem(double[] fixed) {
        return new Problem(likelihood, fixed, new Budget(likelihood));
    }

    /** A fit without standard errors, started from nearby estimates in the user's units. */
    public Estimation refit(double[] fixed, double[] nearby) {
        Problem problem = problem(fixed);
        double[] hint = problem.toStandardized(nearby);
        return new ConvergenceCheck(
                        problem,
                        maximize(problem, () -> new UnitFreeData(likelihood.specification(), data), true, search -> {
                                    search.optima.climb(hint);
                                    search.run();
                                })
                                .best)
                .concludeBriefly();
    }

    /** A fit without standard errors to a window that has just moved, from the maxima of the window before. */
    public Estimation follow(double[] fixed, WarmStart warmStart) {
        Problem problem = problem(fixed);
        Found found =
                maximize(problem, () -> warmStart.units(likelihood.specification(), data), false, warmStart::follow);
        Estimation estimation = new ConvergenceCheck(problem, found.best).concludeBriefly();
        if (estimation.reason == null) {
            warmStart.remember(found.search);
        }
        return estimation;
    }

    /** Returns the log-likelihood and fills its gradient, all in the user's units. */
    public double evaluate(double[] parameters, double[] gradient) {
        double value = likelihood.evaluate(likelihood.units().toStandardized(parameters, theta), gradient);
        likelihood.units().gradientToUser(gradient, theta);
        return likelihood.toUser(value);
    }

    /** The derivatives of each observation's log-likelihood in the user's parameters, a row for each observation. */
    public double[][] scores(double[] parameters) {
        double[][] byParameter = likelihood.scores(likelihood.units().toStandardized(parameters, theta), false);
        double[][] rows = new double[byParameter[0].length][parameters.length];
        for (int t = 0; t < rows.length; t++) {
            for (int j = 0; j < parameters.length; j++) {
                rows[t][j] = byParameter[j][t];
            }
            likelihood.units().gradientToUser(rows[t], theta);
        }
        return rows;
    }

    /**
     * Each observation's scores, a row for each wanted parameter and null for the others. A row is the derivative in that named
     * parameter with the other wanted ones held, along any bound that the estimates lie on. Intercepts are held at the centers of
     * their regressors, and EGARCH's at the log of the sample variance, so that no row depends on the data's units.
     */
    public double[] @Nullable [] scores(double[] fixed, double[] parameters, boolean[] wanted) {
        Problem problem = problem(fixed);
        double[] point = problem.coordinates.point(problem.toStandardized(parameters));
        double[][] all = likelihood.scores(problem.theta(point), true);
        double[][] jacobian = new double[all.length][problem.free.length];
        for (int i = 0; i < all.length; i++) {
            for (int k = 0; k < problem.free.length; k++) {
                jacobian[i][k] = problem.slope(point, i, k);
            }
        }
        int[] moved = Indexes.where(problem.free.length, k -> wanted[problem.free[k]]);
        double[] @Nullable [] scores = new double[all.length][];
        if (moved.length == 0) {
            return scores;
        }
        // The inverse of this matrix has, in each column, the move of the coordinates that changes one parameter alone.
        DMatrixRMaj moves = Matrices.select(
                Arrays.stream(problem.free).mapToObj(i -> jacobian[i]).toArray(double[][]::new), moved);
        CommonOps_DDRM.invert(moves);
        for (int column = 0; column < moved.length; column++) {
            double[] row = new double[all[0].length];
            for (int i = 0; i < all.length; i++) {
                double slope = 0;
                for (int k = 0; k < moved.length; k++) {
                    slope += jacobian[i][moved[k]] * moves.get(k, column);
                }
                for (int t = 0; slope != 0 && t < row.length; t++) {
                    row[t] += slope * all[i][t];
                }
            }
            scores[problem.free[moved[column]]] = row;
        }
        return scores;
    }
}
