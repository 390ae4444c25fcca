package org.tailfit.verify;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.tailfit.Model;
import org.tailfit.Variance;

/** A model's log-likelihood as one plain loop, in the data's own units. */
public final class NaiveLikelihood {
    private final Model model;
    private final double[] y;

    public NaiveLikelihood(Model model, double[] y) {
        this.model = model;
        this.y = y.clone();
    }

    /** The log-likelihood at parameters in the order of {@link Model#parameterNames}. */
    public double value(double[] parameters) {
        return Arrays.stream(terms(parameters)).sum();
    }

    /** Each observation's log-likelihood. */
    public double[] terms(double[] parameters) {
        Map<String, Double> named = new HashMap<>();
        for (int i = 0; i < parameters.length; i++) {
            named.put(model.parameterNames().get(i), parameters[i]);
        }
        double mu = named.getOrDefault("mu", 0.0);
        double[] e = Arrays.stream(y).map(value -> value - mu).toArray();
        double[] h = variances(named, e);
        double[] shape = model.law().parameterNames().stream()
                .mapToDouble(name -> get(named, name))
                .toArray();
        DoubleUnaryOperator law = NaiveLaws.logDensity(model.law().label(), shape);
        double[] terms = new double[y.length];
        for (int t = 0; t < y.length; t++) {
            terms[t] = law.applyAsDouble(e[t] / Math.sqrt(h[t])) - Math.log(h[t]) / 2;
        }
        return terms;
    }

    private double[] variances(Map<String, Double> named, double[] e) {
        double[] h = new double[e.length];
        if (model.variance() == Variance.CONSTANT) {
            Arrays.fill(h, get(named, "variance"));
            return h;
        }
        double s2 = Arrays.stream(e).map(value -> value * value).sum() / e.length;
        double omega = get(named, "omega");
        double[] alpha = lagged(named, "alpha", model.p());
        double[] beta = lagged(named, "beta", model.q());
        for (int t = 0; t < e.length; t++) {
            h[t] = omega;
            for (int i = 1; i <= alpha.length; i++) {
                h[t] += alpha[i - 1] * (t < i ? s2 : e[t - i] * e[t - i]);
            }
            for (int j = 1; j <= beta.length; j++) {
                h[t] += beta[j - 1] * (t < j ? s2 : h[t - j]);
            }
        }
        return h;
    }

    private static double[] lagged(Map<String, Double> named, String stem, int count) {
        return IntStream.rangeClosed(1, count)
                .mapToDouble(lag -> get(named, stem + lag))
                .toArray();
    }

    private static double get(Map<String, Double> named, String name) {
        return Objects.requireNonNull(named.get(name), name);
    }
}
