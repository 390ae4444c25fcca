package org.tailfit.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.Complex_F64;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.factory.DecompositionFactory_DDRM;
import org.ejml.interfaces.decomposition.EigenDecomposition_F64;
import org.tailfit.internal.message.Notice;
import org.tailfit.internal.parameter.JointCoordinates;
import org.tailfit.internal.parameter.LagPolynomial;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.parameter.StationaryLags;

/** {@code m[t] = mu + sum ar_i y[t-i] + sum ma_j e[t-j] + sum b_j x_j[t] + delta sqrt(h[t])}, each part only if it is asked for.
 * The likelihood leaves out at least the first {@code holdBack} observations. */
public record MeanModel(boolean intercept, int ar, int ma, List<String> regressors, boolean inMean, int holdBack) {
    public static final MeanModel CONSTANT = new MeanModel(true, 0, 0, List.of(), false, 0);

    /**
     * Where an AR root and an MA root cancel, the likelihood is a ridge, with maxima anywhere along it. These are the common inverse
     * roots to start from, tuned on daily returns of stocks against searches from many starts.
     */
    private static final double[] COMMON_ROOTS = {0.995, 0.95, 0.7, -0.7, -0.95, -0.995};

    /** With two lags of each, a pair of complex roots can cancel too: the number of angles to start from, and the pair's modulus. */
    private static final int COMMON_ANGLES = 12;

    private static final double COMMON_MODULUS = 0.96;

    /** Inverse roots that lie closer than this nearly cancel. */
    private static final double CLOSE_ROOTS = 0.1;

    /** Up to this order, a moving average is checked against every lower one; beyond it, against none. */
    private static final int MOST_NESTED_LAGS = 5;

    public MeanModel {
        regressors = List.copyOf(regressors);
    }

    public MeanModel withIntercept(boolean other) {
        return new MeanModel(other, ar, ma, regressors, inMean, holdBack);
    }

    public MeanModel withAr(int other) {
        return new MeanModel(intercept, other, ma, regressors, inMean, holdBack);
    }

    public MeanModel withMa(int other) {
        return new MeanModel(intercept, ar, other, regressors, inMean, holdBack);
    }

    public MeanModel withRegressors(List<String> other) {
        return new MeanModel(intercept, ar, ma, other, inMean, holdBack);
    }

    public MeanModel withInMean(boolean other) {
        return new MeanModel(intercept, ar, ma, regressors, other, holdBack);
    }

    public MeanModel withHoldBack(int other) {
        return new MeanModel(intercept, ar, ma, regressors, inMean, other);
    }

    /** The number of first observations that the likelihood is conditioned on. */
    public int conditioned() {
        return Math.max(ar, holdBack);
    }

    List<Parameter> parameters() {
        List<Parameter> all = new ArrayList<>();
        if (intercept) {
            all.add(Parameter.free("mu"));
        }
        for (int i = 1; i <= ar; i++) {
            all.add(Parameter.free("ar" + i));
        }
        all.addAll(StationaryLags.parameters("ma", ma));
        regressors.forEach(name -> all.add(Parameter.free("mean_" + name)));
        if (inMean) {
            all.add(Parameter.free("delta"));
        }
        return all;
    }

    /** The number of past residuals in the mean. Before the sample they are 0. */
    public int residualLags() {
        return ma;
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
        return Stream.of(
                        withInMean(false),
                        withRegressors(List.of()),
                        withMa(ma > MOST_NESTED_LAGS ? 0 : Math.max(0, ma - 1)))
                .filter(smaller -> !smaller.equals(this))
                .toList();
    }

    /** One step toward another mean, by dropping what {@link #nested} does not list. */
    Optional<MeanModel> toward(MeanModel target) {
        if (intercept && !target.intercept) {
            return Optional.of(withIntercept(false));
        }
        if (conditioned() == target.conditioned()
                && (ar > target.ar || (ar == target.ar && holdBack != target.holdBack))) {
            return Optional.of(withAr(target.ar).withHoldBack(target.holdBack));
        }
        if (ma > target.ma) {
            return Optional.of(withMa(target.ma));
        }
        boolean fewer = regressors.containsAll(target.regressors) && regressors.size() > target.regressors.size();
        return fewer ? Optional.of(withRegressors(target.regressors)) : Optional.empty();
    }

    /** Starts near any maxima that a climb from least squares can miss. Each gives some parameters, which have no units, by index. */
    public List<Map<Integer, Double>> starts() {
        List<Map<Integer, Double>> starts = new ArrayList<>();
        for (double root : ar > 0 && ma > 0 ? COMMON_ROOTS : new double[0]) {
            starts.add(Map.of(columnAt(0), root, residualLagsAt(), -root));
        }
        if (ar > 0 && ma > 0) {
            // Many of those maxima lie on the bound of invertibility.
            starts.add(Map.of(columnAt(0), 0.98, residualLagsAt(), -1.0));
        }
        for (int k = 0; ar > 1 && ma > 1 && k < COMMON_ANGLES; k++) {
            double first = 2 * COMMON_MODULUS * Math.cos(Math.PI * (k + 0.5) / COMMON_ANGLES);
            double second = -COMMON_MODULUS * COMMON_MODULUS;
            starts.add(Map.of(
                    columnAt(0), first, columnAt(1), second, residualLagsAt(), -first, residualLagsAt() + 1, -second));
        }
        return starts;
    }

    /** The optimizer's coordinates for several parameters at once, given all fixed values. */
    public Optional<JointCoordinates> coordinates(double[] fixed) {
        return ma > 1
                ? Optional.of(new StationaryLags(
                        fixed, residualLagsAt(), ma, -1, "the moving average is on the bound of invertibility"))
                : Optional.empty();
    }

    /** What a user should know of these parameters. */
    List<Notice> warnings(double[] theta) {
        if (ar == 0 && ma == 0) {
            return List.of();
        }
        List<Notice> warnings = new ArrayList<>();
        if (!LagPolynomial.stationary(autoregression(theta))) {
            warnings.add(
                    Notice.Code.NONSTATIONARY_MEAN.with(
                            "the autoregression is not stationary: a root of its polynomial lies on or inside the unit circle"));
        }
        // A moving average is invertible if the recursion that recovers its residuals is stationary.
        double[] recovery = Arrays.stream(theta, residualLagsAt(), residualLagsAt() + ma)
                .map(value -> -value)
                .toArray();
        if (!LagPolynomial.stationary(recovery)) {
            warnings.add(
                    Notice.Code.NOT_INVERTIBLE.with(
                            "the moving average is not invertible: a root of its polynomial lies on or inside the unit circle"));
        }
        List<Complex_F64> ofMa = ar == 0 ? List.of() : inverseRoots(recovery);
        if (!ofMa.isEmpty()
                && inverseRoots(autoregression(theta)).stream()
                        .anyMatch(a -> ofMa.stream().anyMatch(b -> a.minus(b).getMagnitude() < CLOSE_ROOTS))) {
            warnings.add(
                    Notice.Code.CANCELLING_ROOTS.with(
                            "an AR root and an MA root nearly cancel, so other coefficients, or lower orders, give nearly the same model"));
        }
        return warnings;
    }

    /** The inverse roots of {@code 1 - c_1 L - ... - c_q L^q}, which are the eigenvalues of its companion matrix. */
    private static List<Complex_F64> inverseRoots(double[] coefficients) {
        int order = coefficients.length;
        DMatrixRMaj companion = new DMatrixRMaj(order, order);
        for (int j = 0; j < order; j++) {
            companion.set(0, j, coefficients[j]);
            if (j > 0) {
                companion.set(j, j - 1, 1);
            }
        }
        EigenDecomposition_F64<DMatrixRMaj> eigen = DecompositionFactory_DDRM.eig(order, false, false);
        return order > 0 && eigen.decompose(companion)
                ? IntStream.range(0, order).mapToObj(eigen::getEigenvalue).toList()
                : List.of();
    }
}
