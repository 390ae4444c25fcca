package org.tailfit;

import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.estimate.Estimator;

/**
 * The log-likelihood of one model on one series, in the data's units. Get one from {@link Tailfit#logLikelihood}.
 *
 * <p>An evaluation allocates nothing. Calls on one instance take turns; give each thread its own to run them at once.
 */
public final class LogLikelihood {
    private final Model model;
    private final Estimator estimator;
    private final double[] unwanted;

    LogLikelihood(Series series, Model model, Resources resources) {
        this.model = model;
        unwanted = new double[model.parameterNames().size()];
        estimator = Attempt.orReject(() -> new Estimator(model.specification(), series.data(), 0, resources));
    }

    /**
     * Returns the log-likelihood; minus infinity where a variance vanishes or overflows.
     *
     * @param parameters all the model's parameters, fixed or not, in the order of {@link Model#parameterNames}
     * @throws IllegalArgumentException if one is missing or outside its range
     */
    public double value(double... parameters) {
        return valueAndGradient(parameters, unwanted);
    }

    /** Returns what {@link #value} does, and fills {@code gradient} with its analytic derivatives. */
    public synchronized double valueAndGradient(double[] parameters, double[] gradient) {
        model.checkAll(parameters);
        if (gradient.length != parameters.length) {
            throw new IllegalArgumentException("the gradient must be as long as the parameters");
        }
        return estimator.evaluate(parameters, gradient);
    }

    /**
     * Returns the scores: a row for each observation, with the derivatives of its term in the parameters. They sum to the gradient.
     *
     * @throws IllegalArgumentException if a parameter is missing or outside its range
     */
    public synchronized double[][] scores(double... parameters) {
        model.checkAll(parameters);
        return estimator.scores(parameters);
    }
}
