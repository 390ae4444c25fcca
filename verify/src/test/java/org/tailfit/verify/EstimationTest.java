package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailfit.Estimate;
import org.tailfit.Fit;
import org.tailfit.Law;
import org.tailfit.Mean;
import org.tailfit.Model;
import org.tailfit.Status;
import org.tailfit.Tailfit;
import org.tailfit.Variance;

/** What a fit promises, on simulated data. */
class EstimationTest {
    private static final Tailfit ENGINE = Fixtures.ENGINE;
    private static final Model GARCH_T = Model.of(Variance.GARCH, Law.T);
    private static final double[] STOCK = Simulated.stock(2000, 1);

    @Test
    void recoversTheParametersOfAGarchNln() {
        double[] truth = {0.05, 0.03, 0.08, 0.9, 0.8, -0.3};
        double[] y = Simulated.garch(
                truth[0],
                truth[1],
                truth[2],
                truth[3],
                Law.NLN.distribution(truth[4], truth[5]).sample(20_000, 2));
        Fit fit = ENGINE.fit(y, Model.of(Variance.GARCH, Law.NLN));
        for (int i = 0; i < truth.length; i++) {
            Estimate estimate = fit.estimates().get(i);
            assertThat(estimate.value()).as(estimate.name()).isCloseTo(truth[i], within(3.5 * estimate.se()));
        }
        assertThat(fit.distribution().skewness()).isNegative();
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 0.01, 1e6})
    void unitsDoNotMatter(double unit) {
        for (Law law : Law.values()) {
            Model model = Model.of(Variance.GARCH, law);
            Fit base = ENGINE.fit(STOCK, model);
            Fit scaled = ENGINE.fit(Arrays.stream(STOCK).map(y -> y * unit).toArray(), model);
            assertThat(scaled.logLikelihood() + STOCK.length * Math.log(unit))
                    .isCloseTo(base.logLikelihood(), within(1e-7));
            for (Estimate estimate : base.estimates()) {
                double factor = Map.of("mu", unit, "omega", unit * unit).getOrDefault(estimate.name(), 1.0);
                Fixtures.assertRelative(scaled.estimate(estimate.name()).value() / factor, estimate.value(), 1e-7);
                Fixtures.assertRelative(
                        scaled.estimate(estimate.name()).robustSe() / factor, estimate.robustSe(), 1e-4);
            }
        }
    }

    @Test
    void aFixedParameterIsHeldAndNotCounted() {
        Fit free = ENGINE.fit(STOCK, GARCH_T);
        Fit held = ENGINE.fit(STOCK, GARCH_T.withFixed("omega", 0.1).withFixed("nu", 8));
        assertThat(held.estimate("omega").value()).isEqualTo(0.1);
        assertThat(held.estimate("omega").se()).isNaN();
        assertThat(held.estimate("beta1").se()).isPositive();
        assertThat(held.logLikelihood())
                .isLessThan(free.logLikelihood())
                .isCloseTo(new NaiveLikelihood(GARCH_T, STOCK).value(held.parameters()), within(1e-8));
        assertThat(held.aic()).isEqualTo(6 - 2 * held.logLikelihood());
        assertThat(held.bic()).isEqualTo(3 * Math.log(STOCK.length) - 2 * held.logLikelihood());
    }

    @Test
    void fixingEveryParameterEvaluatesTheLikelihood() {
        Fit fit = ENGINE.fit(
                new double[] {1, -1, 2},
                Model.of(Variance.CONSTANT, Law.NORMAL).withFixed("mu", 0).withFixed("variance", 1));
        assertThat(fit.status()).isEqualTo(Status.CONVERGED);
        assertThat(fit.logLikelihood()).isCloseTo(-3 - 1.5 * Math.log(2 * Math.PI), within(1e-12));
    }

    @Test
    void aZeroMeanIsAMeanFixedAtZero() {
        assertThat(ENGINE.fit(STOCK, GARCH_T.withMean(Mean.ZERO)).logLikelihood())
                .isCloseTo(ENGINE.fit(STOCK, GARCH_T.withFixed("mu", 0)).logLikelihood(), within(1e-7));
    }

    @Test
    void thinTailsPutNuOnItsCap() {
        Fit fit = ENGINE.fit(new Random(1).doubles(1000).toArray(), Model.of(Variance.CONSTANT, Law.T));
        assertThat(fit.status()).isEqualTo(Status.BOUNDARY);
        assertThat(fit.estimate("nu").value()).isEqualTo(500);
        assertThat(fit.estimate("nu").isOnBound()).isTrue();
        assertThat(fit.estimate("nu").se()).isNaN();
        assertThat(fit.estimate("mu").se()).isPositive();
    }

    @Test
    void atSigmaZeroRhoHasNoStandardError() {
        double[] symmetric = IntStream.rangeClosed(-300, 300).asDoubleStream().toArray();
        Fit fit = ENGINE.fit(symmetric, Model.of(Variance.CONSTANT, Law.NLN));
        assertThat(fit.status()).isEqualTo(Status.BOUNDARY);
        assertThat(fit.estimate("sigma").value()).isZero();
        assertThat(fit.estimate("rho").se()).isNaN();
        assertThat(fit.estimate("variance").se()).isPositive();
    }

    @Test
    void parametersThatAreNotIdentifiedAreNoSuccess() {
        // Every squared residual is 1, so any omega + alpha + beta = 1 fits equally well.
        double[] y = IntStream.range(0, 400).mapToDouble(t -> t % 2 * 2 - 1).toArray();
        Fit fit = ENGINE.fit(y, Model.of(Variance.GARCH, Law.NORMAL).withMean(Mean.ZERO));
        assertThat(fit.status()).isEqualTo(Status.NOT_CONVERGED);
        assertThat(Arrays.stream(fit.parameters()).sum()).isCloseTo(1, within(1e-6));
        assertThat(fit.estimate("beta1").se()).isNaN();
        assertThat(fit.reason().orElseThrow()).contains("not identified");
    }

    @Test
    void anInMeanTermNeedsAVarianceThatMovesOrNoIntercept() {
        Model constant = Model.of(Variance.CONSTANT, Law.T).withInMean(true);
        assertThat(ENGINE.fit(STOCK, constant).reason().orElseThrow()).contains("mu and delta are not identified");
        assertThat(ENGINE.fit(STOCK, constant.withMean(Mean.ZERO)).status()).isEqualTo(Status.CONVERGED);
        assertThat(ENGINE.fit(STOCK, constant.withFixed("delta", 0.1)).status()).isEqualTo(Status.CONVERGED);
        List<Fit> fits = IntStream.range(0, 40)
                .mapToObj(seed -> ENGINE.fit(Law.T.distribution(6).sample(250, seed), GARCH_T.withInMean(true)))
                .toList();
        assertThat(fits)
                .anyMatch(fit -> fit.reason().orElse("").contains("not identified"))
                .filteredOn(fit -> fit.status().isSuccess())
                .isNotEmpty()
                .allMatch(fit -> Math.abs(fit.estimate("delta").value()) < 30
                        && fit.estimate("delta").se() > 0);
    }

    @ParameterizedTest
    @EnumSource(names = {"GED", "SGED"})
    void aSpikeOnScatteredZerosIsFoundWhereverTheyLie(Law law) {
        for (int seed = 0; seed < 10; seed++) {
            Random random = new Random(seed);
            double[] stale = Arrays.stream(STOCK)
                    .map(y -> random.nextDouble() < 0.15 ? 0 : y + 0.2)
                    .toArray();
            assertThat(ENGINE.fit(stale, Model.of(Variance.CONSTANT, law))
                            .reason()
                            .orElse("a success"))
                    .contains("spike");
        }
    }

    @Test
    void anUnboundedLikelihoodIsNotCalledConverged() {
        double[] stale = STOCK.clone();
        Arrays.fill(stale, 500, 1200, 0);
        Fit fit = ENGINE.fit(stale, GARCH_T);
        assertThat(fit.status()).isEqualTo(Status.NOT_CONVERGED);
        assertThat(fit.reason().orElseThrow()).contains("no maximum");
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("700 of 2000 values are exactly zero"));
    }

    @Test
    void persistenceMayPassOneAndThenWarns() {
        Fit fit = ENGINE.fit(STOCK, GARCH_T.withFixed("beta1", 0.9).withFixed("alpha1", 0.11));
        assertThat(fit.persistence()).isCloseTo(1.01, within(1e-12));
        assertThat(fit.warnings()).anyMatch(warning -> warning.contains("persistence is 1.01"));
    }

    @Property(tries = 30, seed = "1")
    void aHigherOrderNeverScoresLower(
            @ForAll @IntRange(min = 1, max = 3) int p, @ForAll @IntRange(min = 1, max = 3) int q, @ForAll long seed) {
        double[] y = Simulated.stock(400, seed);
        Fit larger = ENGINE.fit(y, GARCH_T.withOrder(p, q));
        assertThat(larger.status().isSuccess()).isTrue();
        for (int alphas = 1; alphas <= p; alphas++) {
            for (int betas = 0; betas <= q; betas++) {
                assertThat(larger.logLikelihood())
                        .isGreaterThan(
                                ENGINE.fit(y, GARCH_T.withOrder(alphas, betas)).logLikelihood() - 1e-6);
            }
        }
    }

    static Stream<Arguments> unusable() {
        double[] withNaN = STOCK.clone();
        withNaN[41] = Double.NaN;
        return Stream.of(
                Arguments.of(new double[0], "too short: 0 observations"),
                Arguments.of(new double[] {1, 2, 3}, "too short: 3 observations"),
                Arguments.of(new double[50], "constant"),
                Arguments.of(
                        IntStream.range(1, 50)
                                .mapToDouble(t -> Math.log(Math.pow(1.01, t) / Math.pow(1.01, t - 1)))
                                .toArray(),
                        "constant up to rounding"),
                Arguments.of(withNaN, "observation 42 is not finite"),
                Arguments.of(Arrays.stream(STOCK).map(y -> y * 1e300).toArray(), "rescale"),
                Arguments.of(Arrays.stream(STOCK).map(y -> y * 1e-300).toArray(), "rescale"));
    }

    @ParameterizedTest(name = "{1}")
    @MethodSource("unusable")
    void anUnusableSeriesFailsWithItsReason(double[] y, String reason) {
        for (Mean mean : Mean.values()) {
            Fit fit = ENGINE.fit(y, GARCH_T.withMean(mean));
            assertThat(fit.status()).isEqualTo(Status.FAILED);
            assertThat(fit.reason().orElseThrow()).contains(reason);
            assertThat(fit.logLikelihood()).isNaN();
        }
    }
}
