package org.tailfit.verify;

import java.util.Arrays;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Variance;

/** Simulated returns for tests and benchmarks. */
public final class Simulated {
    private Simulated() {}

    /** GARCH(1,1) returns driven by the given standardized shocks, from the unconditional variance. */
    public static double[] garch(double mu, double omega, double alpha, double beta, double[] shocks) {
        double[] y = new double[shocks.length];
        double h = omega / (1 - alpha - beta);
        for (int t = 0; t < y.length; t++) {
            double e = Math.sqrt(h) * shocks[t];
            y[t] = mu + e;
            h = omega + alpha * e * e + beta * h;
        }
        return y;
    }

    /** Percent returns like a stock's: GARCH(1,1) with t shocks. */
    public static double[] stock(int length, long seed) {
        return garch(0.04, 0.04, 0.08, 0.9, Law.T.distribution(6).sample(length, seed));
    }

    /** A path of a model of order (1,1) with at most one lag of each kind in its mean and no regressors, after a burn-in. */
    public static double[] path(Model model, double[] parameters, int length, long seed) {
        int burnIn = 300;
        return Arrays.copyOfRange(
                continued(model, parameters, 0, 0, 1, length + burnIn, seed), burnIn, length + burnIn);
    }

    /** Such a path as a series, which carries its measure if the model has one. A realized model must have a constant mean and shape. */
    public static Series series(Model model, double[] parameters, int length, long seed) {
        if (model.variance() != Variance.REALIZED) {
            return Series.of("", path(model, parameters, length, seed));
        }
        ToDoubleFunction<String> theta = NaiveLikelihood.byName(model, parameters);
        double[] y = model.law()
                .distribution(NaiveLikelihood.shape(model, theta, 0, name -> 0))
                .sample(length, seed);
        double[] measure = new double[length];
        Random random = new Random(seed);
        double h = 1;
        for (int t = 0; t < length; t++) {
            double e = Math.sqrt(h) * y[t];
            y[t] = theta.applyAsDouble("mu") + e;
            measure[t] = Math.exp(
                    NaiveMeasure.meanLog(theta, e, h) + theta.applyAsDouble("sigma_u") * random.nextGaussian());
            h = Math.exp(theta.applyAsDouble("omega")
                    + theta.applyAsDouble("alpha1") * Math.log(measure[t])
                    + theta.applyAsDouble("beta1") * Math.log(h));
        }
        return Series.of("", y).withRegressor(model.measure(), measure);
    }

    /** A path of such a model that follows a given value, residual and variance. A longer memory is filled with that variance. */
    public static double[] continued(
            Model model, double[] parameters, double value, double residual, double variance, int length, long seed) {
        ToDoubleFunction<String> theta = NaiveLikelihood.byName(model, parameters);

        boolean varies = !model.varying().isEmpty();
        double[] shocks = varies
                ? new double[0]
                : model.law()
                        .distribution(NaiveLikelihood.shape(model, theta, 0, name -> 0))
                        .sample(length, seed);
        double omega = theta.applyAsDouble("omega") + theta.applyAsDouble("variance");
        double[] y = new double[length + 1];
        y[0] = value;
        double h = variance;
        double e = residual;
        Random random = new Random(seed);
        NaiveHistory history =
                NaiveHistory.serves(model.variance()) ? new NaiveHistory(model, theta, variance, length) : null;
        for (int t = 1; t < y.length; t++) {
            double right = omega
                    + theta.applyAsDouble("beta1") * NaiveLikelihood.toLeftSide(model.variance(), theta, h)
                    + NaiveLikelihood.shock(
                            model, theta.applyAsDouble("alpha1"), theta.applyAsDouble("gamma1"), theta, e, h);
            double echo = theta.applyAsDouble("ma1") * e;
            h = history != null ? history.next(0) : NaiveLikelihood.toVariance(model.variance(), theta, right);
            e = Math.sqrt(h)
                    * (varies
                            ? model.law()
                                    .distribution(NaiveLikelihood.shape(model, theta, e, name -> 0))
                                    .sample(1, random.nextLong())[0]
                            : shocks[t - 1]);
            if (history != null) {
                history.observe(e);
            }
            y[t] = theta.applyAsDouble("mu")
                    + theta.applyAsDouble("ar1") * y[t - 1]
                    + echo
                    + theta.applyAsDouble("delta") * Math.sqrt(h)
                    + e;
        }
        return Arrays.copyOfRange(y, 1, y.length);
    }
}
