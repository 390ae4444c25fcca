package org.tailfit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.likelihood.Trajectory;
import org.tailfit.internal.risk.History;
import org.tailfit.internal.shared.Watch;

/**
 * A model run along a series: each observation's conditional mean, variance and law. Get one from {@link Tailfit#filter}.
 * The arrays run from the series' {@link #firstObservation} to its end.
 */
public final class Filtered {
    private final Model model;
    final Trajectory trajectory;

    /** Starts as a fit to the series would. */
    Filtered(Series series, Model model, double[] parameters, Resources resources) {
        this(series, model, model.at(parameters), resources);
    }

    Filtered(Series series, Model model, FittedModel fitted, Resources resources) {
        this.model = model;
        trajectory = Attempt.orReject(() -> new History(fitted.dynamics, series.data(), resources).trajectory);
    }

    /**
     * Returns the index in the series of the observation at which the arrays start. That is {@link Model#firstObservation}, unless the filter
     * begins later, on the first day of a fit, or goes on from a fit's last state.
     */
    public int firstObservation() {
        return trajectory.first;
    }

    /** Returns the conditional means. */
    public double[] means() {
        return trajectory.means.clone();
    }

    /** Returns the conditional variances. */
    public double[] variances() {
        return trajectory.variances.clone();
    }

    /** Returns the standardized residuals z. */
    public double[] standardizedResiduals() {
        return trajectory.shocks.clone();
    }

    /**
     * Returns a parameter of the law at each observation.
     *
     * @throws IllegalArgumentException if the law has no such parameter
     */
    public double[] shape(String parameter) {
        int index = model.law().parameterNames().indexOf(parameter);
        if (index < 0) {
            throw new IllegalArgumentException(model.law().label() + " has no parameter '" + parameter + "'");
        }
        return trajectory.shapes[index].clone();
    }

    /**
     * Returns one of the model's {@linkplain Model#pathNames further paths}, such as component GARCH's {@code long_run_variance}.
     *
     * @throws IllegalArgumentException if the model has no such path
     */
    public double[] path(String name) {
        int index = model.pathNames().indexOf(name);
        if (index < 0) {
            throw new IllegalArgumentException(model.variance().label() + " has no path '" + name + "'");
        }
        return trajectory.components[index].clone();
    }

    /** Returns the law of z at index t of the arrays. */
    public Distribution distribution(int t) {
        return model.law().distribution(trajectory.shape(t));
    }

    /** Returns the density of z that the model implies at each point: the average over time of the conditional ones. */
    public double[] impliedDensity(double[] z) {
        int count = model.specification().shape().varies() ? trajectory.shocks.length : 1;
        double[] density = new double[z.length];
        for (int t = 0; t < count; t++) {
            double[] logs = distribution(t).logDensity(z);
            Arrays.setAll(density, i -> density[i] + Math.exp(logs[i]) / count);
        }
        return density;
    }

    /**
     * Returns Engle and Ng's news impact curve at index t of the arrays: the variance at t + 1, had the residual at t been each of these.
     *
     * @throws IllegalArgumentException unless both t and t + 1 are indexes of the arrays
     */
    public double[] newsImpact(int t, double... residuals) {
        int last = trajectory.variances.length - 2;
        if (t < 0 || t > last) {
            throw new IllegalArgumentException("the index must be from 0 to " + last + ", not " + t);
        }
        return Attempt.orReject(() -> trajectory.newsImpact(t, residuals));
    }

    /** Returns each observation's probability integral transform, which is uniform if the model is right. */
    public double[] transforms() {
        Distribution constant = distribution(0);
        boolean varies = model.specification().shape().varies();
        return IntStream.range(0, trajectory.shocks.length)
                .mapToDouble(t -> {
                    Watch.check();
                    return (varies ? distribution(t) : constant).cdf(trajectory.shocks[t]);
                })
                .toArray();
    }
}
