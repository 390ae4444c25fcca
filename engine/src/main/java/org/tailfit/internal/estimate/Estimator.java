package org.tailfit.internal.estimate;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.model.Likelihood;
import org.tailfit.internal.model.Observations;
import org.tailfit.internal.model.Resources;
import org.tailfit.internal.model.Sample;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.model.UnusableSeriesException;
import org.tailfit.internal.optimize.Summit;

/** Fits one model to one series. It belongs to one thread, and can be used for many choices of fixed parameters. */
public final class Estimator {
    private final Observations data;
    private final Resources resources;
    private final Likelihood likelihood;
    private final double[] theta;

    /** Prepares the series, which must be long enough for {@code free} parameters. */
    public Estimator(Specification specification, Observations data, int free, Resources resources)
            throws UnusableSeriesException {
        Sample.requireLength(
                Math.max(0, data.values.length - specification.mean().ar()), free);
        this.data = data;
        this.resources = resources;
        likelihood = new Likelihood(specification, data, resources);
        theta = new double[specification.parameters().size()];
    }

    /** The full fit. An entry of {@code fixed} is a parameter's value in the user's units, or NaN to estimate it. */
    public Estimation fit(double[] fixed) {
        Problem problem = new Problem(likelihood, fixed);
        return new Review(problem, search(problem, new HashMap<>()).run(null)).conclude(true);
    }

    /** A fit without standard errors, started from nearby estimates in the user's units. */
    public Estimation refit(double[] fixed, double[] nearby) {
        Problem problem = new Problem(likelihood, fixed);
        double[] hint = likelihood.units().toStandardized(nearby, new double[nearby.length]);
        return new Review(problem, search(problem, new HashMap<>()).run(hint)).conclude(false);
    }

    /** A fit without standard errors to a window that has just moved, from the maxima of the window before. */
    public Estimation follow(double[] fixed, Trail trail) {
        Problem problem = new Problem(likelihood, fixed);
        Search search = search(problem, new HashMap<>());
        Summit summit = search.follow(
                trail.maxima.stream()
                        .map(user -> likelihood.units().toStandardized(user, new double[user.length]))
                        .toList(),
                trail.turn++);
        Estimation estimation = new Review(problem, summit).conclude(false);
        if (estimation.reason == null) {
            trail.maxima = search.contenders().stream()
                    .map(each -> Review.estimates(problem, each))
                    .toList();
        }
        return estimation;
    }

    /** Returns the log-likelihood and fills its gradient, all in the user's units. */
    public double evaluate(double[] parameters, double[] gradient) {
        double value = likelihood.evaluate(likelihood.units().toStandardized(parameters, theta), gradient);
        likelihood.units().gradientToUser(gradient);
        return likelihood.toUser(value);
    }

    /** Each observation's scores in the coordinates that are free and off their bounds, a row for each parameter or null. */
    public double[] @Nullable [] scores(double[] fixed, double[] parameters, boolean[] wanted) {
        Problem problem = new Problem(likelihood, fixed);
        double[][] all =
                likelihood.scores(problem.theta(problem.point(likelihood.units().toStandardized(parameters, theta))));
        double[] @Nullable [] scores = new double[all.length][];
        for (int k = 0; k < problem.free.length; k++) {
            if (wanted[problem.free[k]]) {
                double[] row = new double[all[0].length];
                for (int i = 0; i < all.length; i++) {
                    for (int t = 0; problem.jacobian[i][k] != 0 && t < row.length; t++) {
                        row[t] += problem.jacobian[i][k] * all[i][t];
                    }
                }
                scores[problem.free[k]] = row;
            }
        }
        return scores;
    }

    /** {@code fitted} holds the nested models' estimates, so that one that is reached two ways is fitted once. */
    private Search search(Problem problem, Map<Specification, Optional<double[]>> fitted) {
        Specification specification = problem.likelihood.specification();
        return new Search(problem, nesting -> {
            Specification smaller = nesting.smaller();
            if (!fitted.containsKey(smaller)) {
                double[] fixed = smaller.names().stream()
                        .mapToInt(specification.names()::indexOf)
                        .mapToDouble(i -> i < 0 ? Double.NaN : problem.fixed[i])
                        .toArray();
                fitted.put(smaller, fitNested(smaller, fixed, fitted));
            }
            return Objects.requireNonNull(fitted.get(smaller))
                    .map(nesting.lift())
                    .map(user -> problem.likelihood.units().toStandardized(user, new double[user.length]));
        });
    }

    private Optional<double[]> fitNested(
            Specification smaller, double[] fixed, Map<Specification, Optional<double[]>> fitted) {
        try {
            Problem problem = new Problem(new Likelihood(smaller, data, resources), fixed);
            Summit summit = search(problem, fitted).run(null);
            boolean usable = summit.verified() && !problem.likelihood.unstable(problem.theta(summit.point));
            return usable ? Optional.of(Review.estimates(problem, summit)) : Optional.empty();
        } catch (UnusableSeriesException e) {
            return Optional.empty();
        }
    }
}
