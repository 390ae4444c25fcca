package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.tailfit.Law;
import org.tailfit.Mean;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Variance;

/** The naive steps reach the maxima that peers have published, once they start up as those peers do. */
class PeersFitsTest {
    /** The betategarch package starts ln h at {@code omega/(1 - beta1)}, and has no mean. */
    @Test
    void betategarch() {
        Fixtures.assumeSharedData();
        Series series = SharedData.series("nasdaq100_returns.csv", "NDX", "", "");
        Model model = Model.of(Variance.SCORE_EGARCH, Law.SKEWT).withMean(Mean.ZERO);
        double[] y = series.values();
        ToDoubleFunction<double[]> value = p -> {
            ToDoubleFunction<String> theta = NaiveLikelihood.byName(model, p);
            DoubleUnaryOperator law = NaiveLaws.logDensity("skewt", p[4], p[5]);
            double logH = p[0] / (1 - p[3]);
            double sum = 0;
            for (double e : y) {
                sum += law.applyAsDouble(e / Math.exp(logH / 2)) - logH / 2;
                logH = p[0] + p[3] * logH + NaiveLikelihood.shock(model, p[1], p[2], theta, e, Math.exp(logH));
            }
            return sum;
        };
        double[] best = DerivativeFreeSearch.maximum(
                value, Fixtures.ENGINE.fit(series, model).parameters());
        assertThat(value.applyAsDouble(best)).isCloseTo(-5586.666891, within(1e-4));
    }

    /** The rugarch package starts its first two variances at the mean square. It publishes -2388.75, of which the reference figures reproduce -2388.80. */
    @Test
    void rugarch() {
        Fixtures.assumeSharedData();
        double[] y = Arrays.copyOfRange(
                SharedData.series("spy_realized.csv", "SPY", "", "").values(), 3, 1495);
        double[] x = Arrays.copyOfRange(
                SharedData.series("spy_realized.csv", "RK", "", "").values(), 3, 1495);
        Model model =
                Registry.model(Variance.REALIZED, Law.NORMAL).withOrder(2, 1).withMean(Mean.ZERO);
        double square = Arrays.stream(y).map(e -> e * e).average().orElseThrow();
        ToDoubleFunction<double[]> value = p -> {
            NaiveMeasure measure = new NaiveMeasure(NaiveLikelihood.byName(model, p), x);
            double h = square;
            double sum = 0;
            for (int t = 0; t < y.length; t++) {
                h = t < 2
                        ? h
                        : Math.exp(p[0] + p[1] * measure.log(t - 1) + p[2] * measure.log(t - 2) + p[3] * Math.log(h));
                measure.observe(t, y[t], h);
                sum += measure.terms[t] - (Math.log(2 * Math.PI * h) + y[t] * y[t] / h) / 2;
            }
            return sum;
        };
        double[] best = DerivativeFreeSearch.maximum(
                value,
                Fixtures.ENGINE
                        .fit(Series.of("", y).withRegressor(Registry.MEASURE, x), model)
                        .parameters());
        assertThat(value.applyAsDouble(best)).isCloseTo(-2388.80, within(0.01));
    }
}
