package org.tailfit.internal.model;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.likelihood.Presample;

/**
 * A model stepped one observation at a time, in the user's units: for conditional paths, simulation and forecasts. At
 * each step {@link #predict} gives the mean, variance and shape, and {@link #observe} takes the value that came.
 */
public final class Stepper {
    public double mean;
    public double variance;
    public final double[] shape;

    private final Specification specification;
    private final double[] theta;
    private final Lags lags;
    private final int[] meanColumns;
    private final int[] varianceColumns;
    private final int[] shapeColumns;
    private final ShapeModel.@Nullable Range[] ranges;

    /** The latest values of the series, newest first; what has been pushed into the next x; and the latest residual. */
    private final double[] past;

    private final double[] pushed;
    private double residual;
    private double x;

    /**
     * Starts before the sample.
     *
     * @param conditioned the values that an autoregression is conditioned on, oldest first
     */
    public Stepper(Specification specification, double[] theta, Presample presample, double[] conditioned) {
        this.specification = specification;
        this.theta = theta;
        lags = new Lags(specification.variance(), specification.varianceAt());
        lags.set(theta);
        pushed = new double[lags.count + 1];
        lags.start(presample.s2(), presample.meanAbsolute(), pushed);
        past = new double[specification.mean().ar()];
        Arrays.setAll(past, i -> conditioned[past.length - 1 - i]);
        meanColumns = columns(specification, specification.mean().regressors());
        varianceColumns = columns(specification, specification.varianceRegressors());
        shapeColumns = columns(specification, specification.shape().regressors());
        ranges = specification.family().parameters().stream()
                .map(p -> specification.shape().varying().get(p.name()))
                .toArray(ShapeModel.Range[]::new);
        shape = new double[ranges.length];
    }

    private static int[] columns(Specification specification, List<String> names) {
        return names.stream().mapToInt(specification.regressors()::indexOf).toArray();
    }

    /** The shape, if it does not vary. */
    public double[] constantShape() {
        return Arrays.copyOfRange(theta, specification.shapeAt(), theta.length);
    }

    /** A stepper of the same model at the same place. */
    public Stepper copy() {
        Stepper copy = new Stepper(specification, theta, new Presample(1, 1), past);
        System.arraycopy(past, 0, copy.past, 0, past.length);
        System.arraycopy(pushed, 0, copy.pushed, 0, pushed.length);
        copy.residual = residual;
        return copy;
    }

    /** The length of a state: the series' latest values, what has been pushed into the next x, and the latest residual. */
    public int stateSize() {
        return past.length + lags.count + 1;
    }

    /** Writes where the stepper stands to one column of a matrix of {@link #stateSize} rows. */
    public void save(double[][] states, int column) {
        for (int i = 0; i < past.length; i++) {
            states[i][column] = past[i];
        }
        for (int i = 0; i < lags.count; i++) {
            states[past.length + i][column] = pushed[i];
        }
        states[past.length + lags.count][column] = residual;
    }

    /** Goes to where {@link #save} noted. */
    public void restore(double[][] states, int column) {
        for (int i = 0; i < past.length; i++) {
            past[i] = states[i][column];
        }
        for (int i = 0; i < lags.count; i++) {
            pushed[i] = states[past.length + i][column];
        }
        residual = states[past.length + lags.count][column];
    }

    /** Sets the series' latest values, newest first. */
    public void setPast(double[] values) {
        System.arraycopy(values, 0, past, 0, past.length);
    }

    /** Sets what earlier observations have pushed into each of the next values of x. */
    public void setPushed(double[] values) {
        System.arraycopy(values, 0, pushed, 0, lags.count);
    }

    /** The part of the variance's equation that does not depend on the past. */
    public double varianceIntercept(double[] regressors) {
        return lags.omega + sum(specification.varianceRegressorsAt(), varianceColumns, regressors);
    }

    /** Sets the next observation's mean, variance and shape, from its regressors in the specification's order. */
    public void predict(double[] regressors) {
        x = lags.omega + pushed[0] + sum(specification.varianceRegressorsAt(), varianceColumns, regressors);
        variance = lags.model.logarithmic() ? Math.exp(x) : x;
        MeanModel model = specification.mean();
        int at = model.intercept() ? 1 : 0;
        mean = model.intercept() ? theta[0] : 0;
        for (double value : past) {
            mean += theta[at++] * value;
        }
        mean += sum(at, meanColumns, regressors);
        if (model.inMean()) {
            mean += theta[model.linearCount()] * Math.sqrt(variance);
        }
        at = specification.shapeAt();
        for (int j = 0; j < shape.length; j++) {
            ShapeModel.Range range = ranges[j];
            shape[j] = range == null ? theta[at] : range.at(link(at, regressors));
            at += range == null ? 1 : specification.shape().terms();
        }
    }

    private double link(int at, double[] regressors) {
        double interaction =
                specification.shape().interactions() ? sum(at + 3 + shapeColumns.length, shapeColumns, regressors) : 0;
        return theta[at]
                + sum(at + 3, shapeColumns, regressors)
                + residual * (theta[at + 1] + interaction + theta[at + 2] * residual);
    }

    private double sum(int at, int[] columns, double[] regressors) {
        double sum = 0;
        for (int j = 0; j < columns.length; j++) {
            sum += theta[at + j] * regressors[columns[j]];
        }
        return sum;
    }

    /** Takes the observation that was just predicted. */
    public void observe(double value) {
        residual = value - mean;
        double shock = lags.model.logarithmic() ? residual / Math.sqrt(variance) : residual;
        for (int lag = 1; lag <= lags.count; lag++) {
            pushed[lag - 1] = pushed[lag] + lags.push(lag, shock, x);
        }
        if (past.length > 0) {
            System.arraycopy(past, 0, past, 1, past.length - 1);
            past[0] = value;
        }
    }
}
