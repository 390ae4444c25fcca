package org.tailfit.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tailfit.internal.distribution.Parameter;
import org.tailfit.internal.model.Likelihood;
import org.tailfit.internal.model.Resources;
import org.tailfit.internal.model.Sample;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.model.UnusableSeriesException;
import org.tailfit.internal.model.VarianceModel;
import org.tailfit.internal.optimize.Summit;

/** Fits one model to one series. It belongs to one thread, and can be used for many choices of fixed parameters. */
public final class Estimator {

    private final double[] values;
    private final Resources resources;
    private final Likelihood likelihood;
    private final double[] theta;

    /** Prepares the series, which must be long enough for {@code free} parameters. */
    public Estimator(Specification specification, double[] values, int free, Resources resources)
            throws UnusableSeriesException {
        Sample.requireLength(values.length, free);
        this.values = values;
        this.resources = resources;
        likelihood = new Likelihood(specification, values, resources);
        theta = new double[specification.parameters().size()];
    }

    /** The full fit. An entry of {@code fixed} is a parameter's value in the user's units, or NaN to estimate it. */
    public Estimation fit(double[] fixed) {
        Problem problem = new Problem(likelihood, fixed);
        return new Review(problem, search(problem, fixed), fixed).conclude(true);
    }

    /** A fit without standard errors, started from nearby estimates in the user's units. */
    public Estimation refit(double[] fixed, double[] nearby) {
        Problem problem = new Problem(likelihood, fixed);
        Summit summit = new Search(problem).run(List.of(standardized(nearby)), false);
        return new Review(problem, summit, fixed).conclude(false);
    }

    /** Returns the log-likelihood and fills its gradient, all in the user's units. */
    public double evaluate(double[] parameters, double[] gradient) {
        double value = likelihood.evaluate(standardized(parameters), gradient);
        for (int i = 0; i < gradient.length; i++) {
            gradient[i] /= likelihood.units().factor(i);
        }
        return likelihood.toUser(value);
    }

    private double[] standardized(double[] user) {
        for (int i = 0; i < user.length; i++) {
            theta[i] = likelihood.units().toStandardized(i, user[i]);
        }
        return theta;
    }

    /** Starts also from the fits of the smaller models, so that this one cannot score below them. */
    private Summit search(Problem problem, double[] fixed) {
        Specification specification = likelihood.specification();
        List<String> names = problem.parameters.stream().map(Parameter::name).toList();
        List<double[]> hints = new ArrayList<>();
        for (VarianceModel nested : specification.variance().nested()) {
            Specification smaller = specification.with(nested);
            int[] places = smaller.parameters().stream()
                    .mapToInt(p -> names.indexOf(p.name()))
                    .toArray();
            double[] smallerFixed =
                    Arrays.stream(places).mapToDouble(i -> fixed[i]).toArray();
            Problem part = new Problem(likelihoodOf(smaller), smallerFixed);
            double[] best = part.theta(new Search(part).run(List.of(), false).point);
            double[] hint = new double[fixed.length];
            for (int i = 0; i < places.length; i++) {
                hint[places[i]] = best[i];
            }
            hints.add(hint);
        }
        return new Search(problem).run(hints, !hints.isEmpty());
    }

    private Likelihood likelihoodOf(Specification smaller) {
        try {
            return new Likelihood(smaller, values, resources);
        } catch (UnusableSeriesException e) {
            throw new IllegalStateException("the series suited the larger model", e);
        }
    }
}
