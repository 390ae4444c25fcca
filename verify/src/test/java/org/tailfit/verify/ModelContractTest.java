package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailfit.Estimate;
import org.tailfit.Filtered;
import org.tailfit.Fit;
import org.tailfit.Kernel;
import org.tailfit.Law;
import org.tailfit.Mean;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.Variance;

/** What every variance model in the registry must satisfy, with every kind of mean. */
class ModelContractTest {
    private static final Tailfit ENGINE = Fixtures.ENGINE;
    private static final double[] Y = Simulated.stock(2100, 7);
    private static final Map<String, double[]> X =
            Map.of("x", new Random(1).doubles(Y.length, 0, 1).toArray(), Registry.MEASURE, Registry.measure(Y));

    private static Series series(double factor) {
        return series(Arrays.stream(Y).map(y -> factor * y).toArray(), X);
    }

    private static Series series(double[] y, Map<String, double[]> columns) {
        return Series.of("", y)
                .withRegressor("x", columns.get("x"))
                .withRegressor(Registry.MEASURE, columns.get(Registry.MEASURE));
    }

    static Stream<Model> models() {
        return Stream.concat(
                        Registry.everyVariance(Law.T),
                        Stream.of(7, 1500).map(Model.of(Variance.FIGARCH, Law.T)::withTruncation))
                .flatMap(model -> Stream.of(
                        model,
                        model.withAr(1)
                                .withLaw(Law.SKEWT)
                                .withMeanRegressors(List.of("x"))
                                .withVarianceRegressors(List.of("x")),
                        model.withMean(Mean.ZERO).withInMean(true),
                        model.withMa(2).withMeanRegressors(List.of("x")),
                        model.withMean(Mean.ZERO).withMa(1).withInMean(true)));
    }

    @ParameterizedTest
    @MethodSource("models")
    void scoresAndPathsAreThoseOfThePlainLoop(Model model) {
        double[] theta = LikelihoodKernelTest.parameters(model, 5);
        NaiveLikelihood naive = new NaiveLikelihood(model, Y, X);
        double[][] scores = ENGINE.logLikelihood(series(1), model).scores(theta);
        for (int j = 0; j < theta.length; j++) {
            double[] moved = theta.clone();
            moved[j] += 1e-7;
            double[] above = naive.terms(moved);
            moved[j] -= 2e-7;
            double[] below = naive.terms(moved);
            for (int t = 0; t < above.length; t++) {
                Fixtures.assertNear(scores[t][j], (above[t] - below[t]) / 2e-7, 1e-6);
            }
        }

        Filtered path = ENGINE.filter(series(1), model, theta);
        double[] terms = path.distribution(0).logDensity(path.standardizedResiduals());
        double[] variances = path.variances();
        Arrays.setAll(terms, t -> terms[t] - Math.log(variances[t]) / 2);
        assertThat(terms).containsExactly(naive.returnsTerms(theta), within(1e-10));
    }

    /** The plain loop gives the variance after a changed return, by way of the likelihood of a next residual of 0. */
    @ParameterizedTest
    @MethodSource("models")
    void newsImpactIsTheVarianceThatWouldHaveFollowed(Model model) {
        double[] theta = LikelihoodKernelTest.parameters(model, 5);
        Filtered path = ENGINE.filter(series(1), model, theta);
        int t = 2000;
        int at = t + model.firstObservation();
        // A measure is the one that the changed return predicts.
        Map<String, double[]> columns = Map.of("x", X.get("x"), Registry.MEASURE, Registry.measure(Y));
        columns.get(Registry.MEASURE)[at] = Double.NaN;
        for (double residual : new double[] {-3, 0, 2}) {
            double[] changed = Y.clone();
            changed[at] = path.means()[t] + residual;
            Filtered other = ENGINE.filter(series(changed, columns), model, theta);
            changed[at + 1] = other.means()[t + 1];
            double term = new NaiveLikelihood(model, changed, columns).returnsTerms(theta)[t + 1];

            Fixtures.assertRelative(
                    path.newsImpact(t, residual)[0],
                    Math.exp(2 * (path.distribution(0).logDensity(0) - term)),
                    1e-8);
        }
        assertThatThrownBy(() -> path.newsImpact(path.variances().length - 1, 0))
                .hasMessageContaining("index must be");
    }

    @ParameterizedTest
    @MethodSource("models")
    void unitsDoNotMatter(Model model) {
        Fit percent = ENGINE.fit(series(1), model);
        Fit decimal = ENGINE.fit(series(0.01), model);

        assertThat(decimal.status().isSuccess()).isTrue();
        assertThat(decimal.logLikelihood() - percent.logLikelihood())
                .isCloseTo(percent.observations() * Math.log(100), within(1e-3));
        assertThat(new NaiveLikelihood(model, series(0.01).values(), X).value(decimal.parameters()))
                .isCloseTo(decimal.logLikelihood(), within(1e-7));
    }

    @ParameterizedTest
    @MethodSource("models")
    void anyParameterHeldAtItsEstimateGivesTheSameMaximum(Model model) {
        Fit free = ENGINE.fit(series(0.01), model);
        for (Estimate estimate : free.estimates()) {
            assertThat(ENGINE.fit(series(0.01), model.withFixed(estimate.name(), estimate.value()))
                            .logLikelihood())
                    .as(estimate.name())
                    .isCloseTo(free.logLikelihood(), within(0.01));
        }
    }

    /** The series is long enough to be shared among three threads. */
    @ParameterizedTest
    @MethodSource("models")
    void bitsDependOnNeitherThreadsNorKernel(Model model) {
        int length = 100_000;
        Series series = Registry.measured(Series.of("", Simulated.stock(length, 2)))
                .withRegressor("x", new Random(1).doubles(length, 0, 1).toArray());
        double[] theta = LikelihoodKernelTest.parameters(model, 5);
        List<String> results = new ArrayList<>();
        for (Tailfit engine : List.of(
                ENGINE.withThreads(1),
                ENGINE.withThreads(3),
                ENGINE.withThreads(2).withKernel(Kernel.SCALAR))) {
            double[] gradient = new double[theta.length];
            double value = engine.logLikelihood(series, model).valueAndGradient(theta, gradient);
            assertThat(value).isFinite();
            results.add(value + Arrays.toString(gradient) + Fixtures.bits(engine.fit(series(1), model)));
        }
        assertThat(results).containsOnly(results.get(0));
    }
}
