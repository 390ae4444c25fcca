package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailfit.Estimate;
import org.tailfit.Filtered;
import org.tailfit.Fit;
import org.tailfit.Law;
import org.tailfit.Mean;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Status;
import org.tailfit.Tailfit;
import org.tailfit.Variance;

/** Variance targeting, stationarity and the constraints among a variance's parameters. */
class RestrictionTest {
    private static final Tailfit ENGINE = Fixtures.ENGINE;
    private static final double[] STOCK = Simulated.stock(1500, 3);

    /** Its persistence is 1.03, and its shocks are skewed. */
    private static final double[] WILD = Simulated.path(
            Model.of(Variance.GJR, Law.SKEWT), new double[] {0.02, 0.05, 0.12, 0.2, 0.79, 6, -0.3}, 2500, 4);

    static Stream<Model> models() {
        return Stream.of(
                Model.of(Variance.GARCH, Law.T),
                Model.of(Variance.GARCH, Law.T).withOrder(2, 2).withAr(1).withMa(1),
                Model.of(Variance.GARCH, Law.T).withOrder(3, 0),
                Model.of(Variance.GARCH, Law.T).withFixed("beta1", 0.85),
                Model.of(Variance.GJR, Law.SKEWT),
                Model.of(Variance.GJR, Law.JSU).withFixed("gamma1", 0.2),
                Model.of(Variance.APARCH, Law.SKEWT),
                Model.of(Variance.CGARCH, Law.T));
    }

    /** No small move of one parameter, made good by the others, does better: the restricted fit with it held lies below. */
    private static void assertIsAMaximum(Fit fit, double[] y) {
        assertThat(fit.status().isSuccess()).as(fit.toString()).isTrue();
        assertThat(fit.logLikelihood())
                .isCloseTo(new NaiveLikelihood(fit.model(), y).value(fit.parameters()), within(1e-6));
        for (Estimate estimate : fit.estimates()) {
            for (int side = -1; side <= 1 && estimate.se() < 0.2 * Math.abs(estimate.value()); side += 2) {
                double moved = estimate.value() + side * 0.02 * estimate.se();
                assertThat(ENGINE.fit(y, fit.model().withFixed(estimate.name(), moved))
                                .logLikelihood())
                        .as("%s of %s", estimate.name(), fit)
                        .isBetween(fit.logLikelihood() - 0.01, fit.logLikelihood() + 1e-5);
            }
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void aStationaryFitStopsAtTheBound(Model model) {
        Fit free = ENGINE.fit(WILD, model);
        Fit fit = ENGINE.fit(WILD, model.withStationary(true));
        assertThat(free.persistence()).isGreaterThanOrEqualTo(1);
        assertThat(fit.persistence()).isCloseTo(0.999999, within(1e-9));
        assertThat(fit.status()).isEqualTo(Status.BOUNDARY);
        assertThat(fit.warnings()).anyMatch(text -> text.contains("persistence is on its upper bound"));
        assertThat(fit.logLikelihood()).isLessThan(free.logLikelihood());
        assertIsAMaximum(fit, WILD);
    }

    @Test
    void aConstraintThatDoesNotBindChangesNothing() {
        for (Variance variance : List.of(Variance.CONSTANT, Variance.GJR, Variance.EGARCH)) {
            Model model = Model.of(variance, Law.T);
            assertThat(ENGINE.fit(STOCK, model.withStationary(true)).estimates())
                    .hasToString(ENGINE.fit(STOCK, model).estimates().toString());
        }
    }

    @ParameterizedTest
    @MethodSource("models")
    void targetingMakesTheLongRunVarianceTheSamples(Model model) {
        double[] y = Arrays.stream(STOCK).map(value -> value / 100).toArray();
        Fit fit = ENGINE.fit(y, model.withTargeting(true));
        Filtered path = ENGINE.filter(Series.of("", y), model, fit.parameters());
        double[] means = path.means();
        double s2 = IntStream.range(0, means.length)
                .mapToDouble(t -> Math.pow(y[model.ar() + t] - means[t], 2))
                .average()
                .orElseThrow();
        double power =
                model.variance() == Variance.APARCH ? fit.estimate("power").value() : 2;
        Fixtures.assertRelative(fit.estimate("omega").value(), Math.pow(s2, power / 2) * (1 - fit.persistence()), 1e-8);
        Fixtures.assertRelative(fit.longRunVolatility(), Math.sqrt(s2), 1e-8);
        assertThat(fit.estimate("omega").se()).isNaN();
        assertThat(fit.aic() + 2 * fit.logLikelihood())
                .isCloseTo(2.0 * (fit.parameters().length - model.fixed().size() - 1), within(1e-9));
        assertIsAMaximum(fit, y);
    }

    @Test
    void aTargetedEgarchRestsAtTheSampleVariance() {
        Fit fit = ENGINE.fit(
                STOCK, Model.of(Variance.EGARCH, Law.T).withMean(Mean.ZERO).withTargeting(true));
        double s2 = Arrays.stream(STOCK).map(y -> y * y).average().orElseThrow();
        Fixtures.assertRelative(fit.estimate("omega").value(), (1 - fit.persistence()) * Math.log(s2), 1e-9);
        assertIsAMaximum(fit, STOCK);
    }

    @Test
    void whatCannotBeRestrictedIsRefused() {
        for (Variance variance : List.of(Variance.IGARCH, Variance.EWMA, Variance.FIGARCH)) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Model.of(variance, Law.T).withTargeting(true))
                    .withMessageContaining(variance.label() + " does not have");
        }
        Model garch = Model.of(Variance.GARCH, Law.T);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> garch.withTargeting(true).withFixed("omega", 1))
                .withMessageContaining("sets omega");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> garch.withVarying("nu").withStationary(true).withVariance(Variance.GJR))
                .withMessageContaining("constant shape");
        assertThat(ENGINE.fit(
                                STOCK,
                                garch.withStationary(true)
                                        .withFixed("alpha1", 0.2)
                                        .withFixed("beta1", 0.9))
                        .reason()
                        .orElseThrow())
                .contains("fixed parameters");
    }

    @Test
    void aFixedParameterNarrowsTheOthers() {
        Fit fractional = ENGINE.fit(STOCK, Model.of(Variance.FIGARCH, Law.T).withFixed("beta1", 0.97));
        assertThat(fractional.estimate("d").value() + fractional.estimate("phi").value())
                .isGreaterThan(0.97 - 1e-12);
        Fit components = ENGINE.fit(
                STOCK,
                Model.of(Variance.CGARCH, Law.T).withFixed("alpha1", 0.02).withFixed("beta1", 0.975));
        assertThat(components.estimate("long_decay").value()).isGreaterThan(0.995 - 1e-12);
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        Model.of(Variance.FIGARCH, Law.T).withFixed("phi", 0.4).withFixed("d", 0.5))
                .withMessageContaining("phi <= (1 - d)/2");
        assertThatIllegalArgumentException()
                .isThrownBy(() ->
                        Model.of(Variance.IGARCH, Law.NORMAL).withOrder(2, 1).at(0, 1, 0.6, 0.6))
                .withMessageContaining("alpha1 + alpha2 <= 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Model.of(Variance.CGARCH, Law.T).withOrder(2, 1))
                .withMessage("cgarch has only the order 1,1, not 2,1");
    }
}
