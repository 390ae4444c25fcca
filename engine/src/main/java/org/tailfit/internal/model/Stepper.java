package org.tailfit.internal.model;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.recursion.Coefficients;
import org.tailfit.internal.recursion.DailySizes;

/**
 * A model stepped one observation at a time, in the user's units: for conditional paths and single simulated series. At
 * each step {@link #predict} gives the mean, variance and shape, and {@link #observe} takes the value that came.
 */
public final class Stepper {
    public double mean;
    public double variance;
    public final double[] shape;

    final Specification specification;
    final double[] theta;
    public final Coefficients coefficients;
    private final DailySizes sizes;
    private final int[] meanColumns;
    private final int[] varianceColumns;
    private final int[] shapeColumns;
    final ShapeModel.@Nullable Range[] ranges;

    /** Where it stands: the mean's history, what has been pushed into each state's next values, and the latest residual. */
    final double[] history;

    final double[][] pushed;
    double residual;

    /** The states at the observation that was last predicted. */
    public final double[] states;

    /**
     * Starts before the sample.
     *
     * @param presample the statistics that {@link Step} lists
     * @param conditioned begins with the values that an autoregression is conditioned on, oldest first
     */
    public Stepper(Specification specification, double[] theta, double[] presample, double[] conditioned) {
        this(specification, theta, specification.variancePart().coefficients(theta, presample));
        for (int state = 0; state < pushed.length; state++) {
            coefficients.start(state, pushed[state]);
        }
        int ar = specification.mean().ar();
        Arrays.setAll(history, i -> i < ar ? conditioned[specification.mean().conditioned() - 1 - i] : 0);
    }

    /** Starts at rest: with a history of zeros, and nothing pushed into the variance. */
    public Stepper(Specification specification, double[] theta, Coefficients coefficients) {
        this(specification, theta, coefficients, coefficients.step.lags());
    }

    /** Keeps what is pushed into the next {@code reach} values alone. */
    private Stepper(Specification specification, double[] theta, Coefficients coefficients, int reach) {
        this.specification = specification;
        this.theta = theta;
        this.coefficients = coefficients;
        sizes = new DailySizes(coefficients);
        history = new double[specification.mean().historySize()];
        pushed = new double[coefficients.step.states()][reach];
        states = new double[pushed.length];
        meanColumns = columns(specification, specification.mean().regressors());
        varianceColumns = columns(specification, specification.varianceRegressors());
        shapeColumns = columns(specification, specification.shape().regressors());
        ranges = specification.family().parameters().stream()
                .map(p -> specification.shape().varying().get(p.name()))
                .toArray(ShapeModel.Range[]::new);
        shape = new double[ranges.length];
    }

    /** A stepper of the same model at the same place, which is good for so many steps. Lags beyond those cost it nothing. */
    public Stepper copy(int steps) {
        Stepper copy = new Stepper(specification, theta, coefficients, Math.min(steps, pushed[0].length));
        copy.setPast(history);
        for (int state = 0; state < pushed.length; state++) {
            System.arraycopy(pushed[state], 0, copy.pushed[state], 0, copy.pushed[state].length);
        }
        copy.residual = residual;
        return copy;
    }

    /** Goes to the end of a fit's sample. The stepper must stand before that sample, whose start-up values a short one does not outlast. */
    public void resume(LastState last) {
        double[] residuals = last.residuals();
        double[] variances = last.variances();
        System.arraycopy(last.components(), 0, states, 1, states.length - 1);
        for (int age = residuals.length; age > 0; age--) {
            // A variance that the state does not hold reaches no later one.
            variance = age <= variances.length ? variances[variances.length - age] : 1;
            states[0] = coefficients.scale.state(variance, coefficients.shape);
            double error = residuals[residuals.length - age];
            double measure = age <= last.measures().length ? last.measures()[residuals.length - age] : 0;
            sizes.setMeasure(measure > 0 ? Math.log(measure) : Double.NaN);
            enter(0, error, sizes.of(states, variance, error));
        }
        for (int lag = 0; lag < last.returns().length; lag++) {
            history[lag] = last.returns()[last.returns().length - 1 - lag];
        }
    }

    /** The variance's further states at the observation that was last predicted. */
    public double[] components() {
        return Arrays.copyOfRange(states, 1, states.length);
    }

    /** Sets the series' latest values, newest first. */
    public void setPast(double[] values) {
        System.arraycopy(values, 0, history, 0, values.length);
    }

    /** Sets what earlier observations have pushed into each of the next values of every state. */
    public void setPushed(double[] values) {
        for (double[] row : pushed) {
            System.arraycopy(values, 0, row, 0, values.length);
        }
    }

    /** The part of x that does not depend on the past. */
    public double varianceIntercept(double[] regressors) {
        return coefficients.intercepts[0] + varianceTerms(regressors);
    }

    /** What the regressors add to every state. */
    double varianceTerms(double[] regressors) {
        return sum(specification.variancePart().regressors.from(), varianceColumns, regressors);
    }

    /** What they add to the mean. */
    double meanTerms(double[] regressors) {
        return sum(specification.mean().columnAt(specification.mean().ar()), meanColumns, regressors);
    }

    /** Sets the next observation's mean, variance and shape, from its regressors in the specification's order. */
    public void predict(double[] regressors) {
        double terms = varianceTerms(regressors);
        for (int state = 0; state < states.length; state++) {
            states[state] = coefficients.intercepts[state] + terms + pushed[state][0];
        }
        variance = coefficients.scale.variance(states[0], coefficients.shape);
        mean = specification.mean().predict(theta, history, variance) + meanTerms(regressors);
        int at = specification.lawPart().slice().from();
        for (int j = 0; j < shape.length; j++) {
            ShapeModel.Range range = ranges[j];
            shape[j] = range == null
                    ? theta[at]
                    : range.at(linkLevel(at, regressors)
                            + residual * (linkRate(at, regressors) + theta[at + 2] * residual));
            at += range == null ? 1 : specification.shape().terms();
        }
    }

    /** Takes the observation that was just predicted, and the log of its realized measure, or NaN if it has none. */
    public void observe(double value, double logMeasure) {
        sizes.setMeasure(logMeasure);
        enter(value, value - mean, sizes.of(states, variance, value - mean));
    }

    /** The log of the realized measure that the observation just predicted has on average, if its value is this. */
    double meanLogMeasure(double value) {
        sizes.setMeasure(Double.NaN);
        return coefficients.meanLogMeasure(states[0]) + sizes.of(states, variance, value - mean)[0];
    }

    /** Moves on with a residual of 0 and no shock of any size. Expected shocks add to that path. */
    public void skip() {
        enter(mean, 0, new double[coefficients.step.formulas().count()]);
    }

    private void enter(double value, double error, double[] today) {
        residual = error;
        for (double[] row : pushed) {
            if (row.length > 1) {
                System.arraycopy(row, 1, row, 0, row.length - 1);
            }
            row[row.length - 1] = 0;
        }
        coefficients.push(states, Math.copySign(1, error), today, pushed);
        specification.mean().advance(history, value, residual);
    }

    /** The link of a varying parameter, whose coefficients begin at an index, is a parabola in the last residual. This is its level at 0. */
    double linkLevel(int at, double[] regressors) {
        return theta[at] + sum(at + 3, shapeColumns, regressors);
    }

    /** And this is its slope there. */
    double linkRate(int at, double[] regressors) {
        return theta[at + 1]
                + (specification.shape().interactions()
                        ? sum(at + 3 + shapeColumns.length, shapeColumns, regressors)
                        : 0);
    }

    private double sum(int at, int[] columns, double[] regressors) {
        double sum = 0;
        for (int j = 0; j < columns.length; j++) {
            sum += theta[at + j] * regressors[columns[j]];
        }
        return sum;
    }

    private static int[] columns(Specification specification, List<String> names) {
        return names.stream().mapToInt(specification.regressors()::indexOf).toArray();
    }
}
