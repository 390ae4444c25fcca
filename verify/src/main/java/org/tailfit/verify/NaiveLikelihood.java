package org.tailfit.verify;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.jspecify.annotations.Nullable;
import org.tailfit.Mean;
import org.tailfit.Model;
import org.tailfit.Variance;

/** A model's log-likelihood as one plain loop, in the data's own units. */
public final class NaiveLikelihood {
    private final Model model;
    private final double[] y;
    private final Map<String, double[]> regressors = new HashMap<>();

    /** The columns of the mean's linear part, by their parameters' names. */
    private final Map<String, double[]> columns = new LinkedHashMap<>();

    private final double[] leastSquares;

    private final double meanAbsolute;

    public NaiveLikelihood(Model model, double[] series) {
        this(model, series, Map.of());
    }

    public NaiveLikelihood(Model model, double[] series, Map<String, double[]> given) {
        this.model = model;
        int n = series.length;
        int first = Math.max(model.ar(), model.holdBack());
        y = Arrays.copyOfRange(series, first, n);
        given.forEach((name, column) -> regressors.put(name, Arrays.copyOfRange(column, first, n)));
        if (model.mean() == Mean.CONSTANT) {
            columns.put("mu", Arrays.stream(y).map(value -> 1).toArray());
        }
        for (int lag = 1; lag <= model.ar(); lag++) {
            columns.put("ar" + lag, Arrays.copyOfRange(series, first - lag, n - lag));
        }
        model.meanRegressors().forEach(name -> columns.put("mean_" + name, regressor(name)));
        double[] residuals = y;
        if (!columns.isEmpty()) {
            RealMatrix x = MatrixUtils.createRealMatrix(columns.values().toArray(double[][]::new))
                    .transpose();
            ArrayRealVector target = new ArrayRealVector(y);
            residuals = target.subtract(
                            x.operate(new QRDecomposition(x).getSolver().solve(target)))
                    .toArray();
        }
        leastSquares = residuals;

        meanAbsolute = Arrays.stream(residuals).map(Math::abs).sum() / y.length / Math.sqrt(meanSquare(residuals));
    }

    private static double meanSquare(double[] e) {
        return Arrays.stream(e).map(value -> value * value).sum() / e.length;
    }

    private double[] regressor(String name) {
        return Objects.requireNonNull(regressors.get(name), name);
    }

    /** The log-likelihood at parameters in the order of {@link Model#parameterNames}. */
    public double value(double[] parameters) {
        return Arrays.stream(terms(parameters)).sum();
    }

    /** Each observation's log-likelihood. */
    public double[] terms(double[] parameters) {
        return terms(parameters, this::exactLaw);
    }

    private DoubleUnaryOperator exactLaw(double[] shape) {
        return NaiveLaws.logDensity(model.law().label(), shape);
    }

    /** The same without a realized measure's part. */
    public double[] returnsTerms(double[] parameters) {
        return terms(parameters, this::exactLaw, false);
    }

    /** The same with another way to get the law's log density from its shape. */
    public double[] terms(double[] parameters, Function<double[], DoubleUnaryOperator> laws) {
        return terms(parameters, laws, true);
    }

    private double[] terms(double[] parameters, Function<double[], DoubleUnaryOperator> laws, boolean whole) {
        ToDoubleFunction<String> theta = byName(model, parameters);
        double[] e = y.clone();
        columns.forEach((name, column) -> {
            double coefficient = theta.applyAsDouble(name);
            Arrays.setAll(e, t -> e[t] - coefficient * column[t]);
        });
        NaiveMeasure measure =
                model.variance() == Variance.REALIZED ? new NaiveMeasure(theta, regressor(model.measure())) : null;
        double[] h = filter(theta, e, measure);
        double[] terms = measure != null && whole ? measure.terms : new double[y.length];
        DoubleUnaryOperator law = laws.apply(shapeAt(theta, 0, 0));
        for (int t = 0; t < y.length; t++) {
            law = t == 0 || model.varying().isEmpty() ? law : laws.apply(shapeAt(theta, t, e[t - 1]));
            terms[t] += law.applyAsDouble(e[t] / Math.sqrt(h[t])) - Math.log(h[t]) / 2;
        }
        return terms;
    }

    /** The parameters by name, with the GARCH weights that an integrated model implies. Any other that the model lacks is 0. */
    static ToDoubleFunction<String> byName(Model model, double[] parameters) {
        ToDoubleFunction<String> own = given(model, parameters);
        double decay = own.applyAsDouble("decay");
        Map<String, Double> implied = switch (model.variance()) {
            case EWMA -> Map.of("alpha1", 1 - decay, "beta1", decay);
            case IGARCH ->
                Map.of(
                        "beta" + model.q(),
                        1
                                - Arrays.stream(lagged(own, "alpha", model.p())).sum()
                                - Arrays.stream(lagged(own, "beta", model.q())).sum());
            default -> Map.of();
        };
        return name -> implied.getOrDefault(name, own.applyAsDouble(name));
    }

    private static ToDoubleFunction<String> given(Model model, double[] parameters) {
        return name -> model.parameterNames().contains(name)
                ? parameters[model.parameterNames().indexOf(name)]
                : 0;
    }

    /** Returns the variances, and takes the moving average and the in-mean term from e. */
    private double[] filter(ToDoubleFunction<String> theta, double[] e, @Nullable NaiveMeasure measure) {
        double[] ma = lagged(theta, "ma", model.ma());
        double[] before = model.isInMean() ? leastSquares : e.clone();
        for (int t = 0; t < e.length && !model.isInMean(); t++) {
            before[t] -= movingAverage(ma, before, t);
        }
        double s2 = meanSquare(before);

        double omega = theta.applyAsDouble("omega") + theta.applyAsDouble("variance");
        double delta = theta.applyAsDouble("delta");
        double[] alpha = lagged(theta, "alpha", model.p());
        double[] gamma = lagged(theta, "gamma", model.p());
        double[] beta = lagged(theta, "beta", model.q());
        double[] h = new double[e.length];
        NaiveHistory history =
                NaiveHistory.serves(model.variance()) ? new NaiveHistory(model, theta, s2, e.length) : null;
        for (int t = 0; t < e.length; t++) {
            double terms = 0;
            for (String name : model.varianceRegressors()) {
                terms += theta.applyAsDouble("variance_" + name) * regressor(name)[t];
            }
            double right = omega + terms;
            for (int i = 0; i < alpha.length; i++) {
                right += measure != null
                        ? alpha[i] * measure.log(t - 1 - i)
                        : t <= i
                                ? presampleShock(theta, alpha[i], gamma[i], before)
                                : shock(model, alpha[i], gamma[i], theta, e[t - 1 - i], h[t - 1 - i]);
            }
            for (int j = 0; j < beta.length; j++) {
                double past = t <= j ? s2 : h[t - 1 - j];
                right += beta[j] * toLeftSide(model.variance(), theta, past);
            }
            h[t] = history != null ? history.next(terms) : toVariance(model.variance(), theta, right);
            e[t] -= movingAverage(ma, e, t) + (model.isInMean() ? delta * Math.sqrt(h[t]) : 0);
            if (history != null) {
                history.observe(e[t]);
            }
            if (measure != null) {
                measure.observe(t, e[t], h[t]);
            }
        }
        return h;
    }

    private static double movingAverage(double[] ma, double[] e, int t) {
        double sum = 0;
        for (int j = 0; j < Math.min(t, ma.length); j++) {
            sum += ma[j] * e[t - 1 - j];
        }
        return sum;
    }

    /** What a model's equation gives, for a variance. */
    static double toLeftSide(Variance variance, ToDoubleFunction<String> theta, double h) {
        return switch (variance) {
            case EGARCH, ROBUST_EGARCH, SCORE_EGARCH, REALIZED -> Math.log(h);
            case APARCH -> Math.pow(h, theta.applyAsDouble("power") / 2);
            default -> h;
        };
    }

    static double toVariance(Variance variance, ToDoubleFunction<String> theta, double left) {
        return switch (variance) {
            case EGARCH, ROBUST_EGARCH, SCORE_EGARCH, REALIZED -> Math.exp(left);
            case APARCH -> Math.pow(left, 2 / theta.applyAsDouble("power"));
            default -> left;
        };
    }

    static double shock(Model model, double alpha, double gamma, ToDoubleFunction<String> theta, double e, double h) {
        Variance variance = model.variance();
        if (variance == Variance.SCORE_EGARCH) {
            double u = NaiveScore.of(model.law(), theta, e / Math.sqrt(h));
            return alpha * u + gamma * Math.signum(e) * (u + 1);
        }
        if (variance == Variance.APARCH) {
            return alpha * Math.pow(Math.abs(e) - gamma * e, theta.applyAsDouble("power"));
        }
        if (variance == Variance.NAGARCH) {
            return alpha * Math.pow(e - gamma * Math.sqrt(h), 2);
        }
        if (variance != Variance.EGARCH && variance != Variance.ROBUST_EGARCH) {
            return (alpha + (e < 0 ? gamma : 0)) * e * e;
        }
        double z = e / Math.sqrt(h);
        if (variance == Variance.EGARCH) {
            return alpha * (Math.abs(z) - Math.sqrt(2 / Math.PI)) + gamma * z;
        }
        double b = Math.pow(theta.applyAsDouble("d"), -2);
        double tau = Math.abs(z) <= b ? z : Math.signum(z) * (b + Math.log(1 + Math.abs(z) - b));
        return alpha * (Math.abs(tau) + gamma * tau);
    }

    private double presampleShock(ToDoubleFunction<String> theta, double alpha, double gamma, double[] residuals) {
        return switch (model.variance()) {
            case EGARCH, SCORE_EGARCH -> 0;
            case NAGARCH -> alpha * (1 + gamma * gamma) * meanSquare(residuals);
            case ROBUST_EGARCH -> alpha * meanAbsolute;
            case APARCH ->
                Arrays.stream(residuals)
                                .map(e -> shock(model, alpha, gamma, theta, e, 1))
                                .sum()
                        / residuals.length;
            default -> (alpha + gamma / 2) * meanSquare(residuals);
        };
    }

    private double[] shapeAt(ToDoubleFunction<String> theta, int t, double previous) {
        return shape(model, theta, previous, name -> regressor(name)[t]);
    }

    static double[] shape(
            Model model, ToDoubleFunction<String> theta, double previous, ToDoubleFunction<String> regressor) {
        return model.law().parameterNames().stream()
                .mapToDouble(name -> {
                    List<Double> bounds = model.varying().get(name);
                    if (bounds == null) {
                        return theta.applyAsDouble(name);
                    }
                    double link = theta.applyAsDouble(name + "_const")
                            + theta.applyAsDouble(name + "_e") * previous
                            + theta.applyAsDouble(name + "_e2") * previous * previous;
                    for (String x : model.shapeRegressors()) {
                        link += (theta.applyAsDouble(name + "_" + x) + theta.applyAsDouble(name + "_e_" + x) * previous)
                                * regressor.applyAsDouble(x);
                    }
                    return bounds.get(0) + (bounds.get(1) - bounds.get(0)) / (1 + Math.exp(-link));
                })
                .toArray();
    }

    private static double[] lagged(ToDoubleFunction<String> theta, String stem, int count) {
        return IntStream.rangeClosed(1, count)
                .mapToDouble(lag -> theta.applyAsDouble(stem + lag))
                .toArray();
    }
}
