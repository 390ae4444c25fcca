package org.tailfit.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tailfit.internal.message.Notice;
import org.tailfit.internal.parameter.JointCoordinates;
import org.tailfit.internal.parameter.LagPolynomial;
import org.tailfit.internal.parameter.Parameter;

/** {@code m[t] = mu + sum ar_i y[t-i] + sum b_j x_j[t] + delta sqrt(h[t])}, each part only if it is asked for. */
public record MeanModel(boolean intercept, int ar, List<String> regressors, boolean inMean) {
    public static final MeanModel CONSTANT = new MeanModel(true, 0, List.of(), false);

    public MeanModel {
        regressors = List.copyOf(regressors);
    }

    public MeanModel withIntercept(boolean other) {
        return new MeanModel(other, ar, regressors, inMean);
    }

    public MeanModel withAr(int other) {
        return new MeanModel(intercept, other, regressors, inMean);
    }

    public MeanModel withRegressors(List<String> other) {
        return new MeanModel(intercept, ar, other, inMean);
    }

    public MeanModel withInMean(boolean other) {
        return new MeanModel(intercept, ar, regressors, other);
    }

    List<Parameter> parameters() {
        List<Parameter> all = new ArrayList<>();
        if (intercept) {
            all.add(Parameter.free("mu"));
        }
        for (int i = 1; i <= ar; i++) {
            all.add(Parameter.free("ar" + i));
        }
        regressors.forEach(name -> all.add(Parameter.free("mean_" + name)));
        if (inMean) {
            all.add(Parameter.free("delta"));
        }
        return all;
    }

    /** The number of past residuals in the mean. Before the sample they are 0. */
    public int residualLags() {
        return 0;
    }

    /** The index of the first of their coefficients. */
    public int residualLagsAt() {
        return (intercept ? 1 : 0) + ar;
    }

    /** The number of the mean's columns: the series' own lags, and then the regressors. */
    public int columns() {
        return ar + regressors.size();
    }

    /** The index of a column's coefficient. */
    public int columnAt(int column) {
        return (intercept ? 1 : 0) + column + (column < ar ? 0 : residualLags());
    }

    /** The index of delta; -1 if there is none. */
    public int deltaAt() {
        return inMean ? columnAt(columns()) : -1;
    }

    public double[] autoregression(double[] theta) {
        return Arrays.copyOfRange(theta, residualLagsAt() - ar, residualLagsAt());
    }

    /** The length of a history: the latest values of the series and then the latest residuals, each newest first. */
    public int historySize() {
        return ar + residualLags();
    }

    /** The step: the next mean, but for the regressors' terms. */
    double predict(double[] theta, double[] history, double variance) {
        int first = intercept ? 1 : 0;
        double mean = intercept ? theta[0] : 0;
        for (int i = 0; i < history.length; i++) {
            mean += theta[first + i] * history[i];
        }
        return inMean ? mean + theta[deltaAt()] * Math.sqrt(variance) : mean;
    }

    /** Enters an observation in a history. */
    void advance(double[] history, double value, double residual) {
        for (int i = history.length - 1; i >= 0; i--) {
            history[i] = i == ar ? residual : i == 0 ? value : history[i - 1];
        }
    }

    /** What a residual of 1 adds to the series, by the steps since, at fixed variances. */
    public double[] responses(double[] theta, int horizon) {
        double[] responses = new double[horizon];
        double[] history = new double[historySize()];
        double[] slopes = theta.clone();
        slopes[0] = intercept ? 0 : slopes[0];
        for (int s = 0; s < horizon; s++) {
            responses[s] = s == 0 ? 1 : predict(slopes, history, 0);
            advance(history, responses[s], s == 0 ? 1 : 0);
        }
        return responses;
    }

    /** The means that this one contains directly, on the same observations, when the parameters that they lack are 0. */
    List<MeanModel> nested() {
        return Stream.of(withInMean(false), withRegressors(List.of()))
                .filter(smaller -> !smaller.equals(this))
                .toList();
    }

    /** One step toward another mean, by dropping what {@link #nested} does not list. */
    Optional<MeanModel> toward(MeanModel target) {
        if (intercept && !target.intercept) {
            return Optional.of(withIntercept(false));
        }
        boolean fewer = regressors.containsAll(target.regressors) && regressors.size() > target.regressors.size();
        return fewer ? Optional.of(withRegressors(target.regressors)) : Optional.empty();
    }

    /** Starts near any maxima that a climb from least squares can miss. Each gives some parameters, which have no units, by index. */
    public List<Map<Integer, Double>> starts() {
        return List.of();
    }

    /** The optimizer's coordinates for several parameters at once, given all fixed values. */
    public Optional<JointCoordinates> coordinates(double[] fixed) {
        return Optional.empty();
    }

    /** What a user should know of these parameters. */
    List<Notice> warnings(double[] theta) {
        List<Notice> warnings = new ArrayList<>();
        if (!LagPolynomial.stationary(autoregression(theta))) {
            warnings.add(
                    Notice.Code.NONSTATIONARY_MEAN.with(
                            "the autoregression is not stationary: a root of its polynomial lies on or inside the unit circle"));
        }
        return warnings;
    }
}
