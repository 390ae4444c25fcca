package org.tailfit.verify;

import java.util.Arrays;
import java.util.Random;
import java.util.Set;
import java.util.stream.Stream;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Variance;

/** The models of the tests and studies that try them all. */
public final class Registry {
    /** The name of the measure of those that take one. */
    public static final String MEASURE = "RV";

    private Registry() {}

    /** A made-up measure for any returns: a noisy average of their squares so far. On a few days it is missing or 0. */
    public static double[] measure(double[] y) {
        Random random = new Random(3);
        double[] measure = new double[y.length];
        double level = Arrays.stream(y)
                .filter(Double::isFinite)
                .limit(20)
                .map(value -> value * value)
                .average()
                .orElse(0);
        for (int t = 0; t < y.length; t++) {
            level += Double.isFinite(y[t]) ? 0.1 * (y[t] * y[t] - level) : 0;
            measure[t] = t % 37 == 11 ? Double.NaN : t % 53 == 35 ? 0 : level * Math.exp(0.5 * random.nextGaussian());
        }
        return measure;
    }

    /** A series with that measure. */
    public static Series measured(Series series) {
        return series.withRegressor(MEASURE, measure(series.values()));
    }

    /** Whether a model can be targeted, or kept stationary. */
    public static boolean canRestrict(Model model) {
        return !Set.of(Variance.IGARCH, Variance.EWMA, Variance.FIGARCH, Variance.REALIZED)
                .contains(model.variance());
    }

    /** A variance of the usual order under a law. */
    public static Model model(Variance variance, Law law) {
        Model model = Model.of(variance, law);
        return variance == Variance.REALIZED ? model.withMeasure(MEASURE) : model;
    }

    /** A variance under every law that it takes. */
    public static Stream<Model> underEveryLaw(Variance variance) {
        return Stream.of(Law.values()).filter(variance::takes).map(law -> model(variance, law));
    }

    /** Every variance under one law that they all take. */
    public static Stream<Model> everyVariance(Law law) {
        return Stream.of(Variance.values()).map(variance -> model(variance, law));
    }

    /** Every variance under every law that it takes. */
    public static Stream<Model> everyPair() {
        return Stream.of(Variance.values()).flatMap(Registry::underEveryLaw);
    }

    /** Whether a model's shape can vary, as it cannot where its score drives the variance. */
    public static boolean canVary(Model model) {
        return Stream.of(Law.values()).allMatch(model.variance()::takes);
    }
}
