package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailfit.Description;
import org.tailfit.Filtered;
import org.tailfit.Fit;
import org.tailfit.Forecast;
import org.tailfit.ForecastPlan;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Status;
import org.tailfit.Tailfit;
import org.tailfit.Variance;

/** What is particular to APARCH. {@link ModelContractTest} and {@link RecoveryTest} cover the rest. */
class AparchTest {
    private static final Tailfit ENGINE = Fixtures.ENGINE;
    private static final Model MODEL = Model.of(Variance.APARCH, Law.T);
    private static final Series STOCK = Series.of("", Simulated.stock(3000, 2));

    private static double persistence(double power, double nu) {
        Model held = MODEL.withFixed("mu", 0)
                .withFixed("omega", 0.1)
                .withFixed("alpha1", 0.1)
                .withFixed("gamma1", 0.4)
                .withFixed("beta1", 0.8);
        return ENGINE.fit(STOCK, held.withFixed("power", power).withFixed("nu", nu))
                .persistence();
    }

    @ParameterizedTest
    @CsvSource({"0.5, 5", "1, 3", "1.7, 8", "2, 6", "3, 7"})
    void persistenceUsesTheLawsAbsoluteMoment(double power, double nu) {
        double moment = Math.pow(nu - 2, power / 2)
                * Gamma.gamma((power + 1) / 2)
                * Gamma.gamma((nu - power) / 2)
                / Math.sqrt(Math.PI)
                / Gamma.gamma(nu / 2);
        Fixtures.assertNear(
                persistence(power, nu), 0.8 + 0.1 * (Math.pow(0.6, power) + Math.pow(1.4, power)) / 2 * moment, 1e-9);
    }

    @Test
    void persistenceIsInfiniteWhereThatMomentIs() {
        assertThat(persistence(4, 3.5)).isInfinite();
    }

    @Test
    void itContainsGarchAndGjr() {
        Fit garch = ENGINE.fit(STOCK, MODEL.withVariance(Variance.GARCH));
        Fit full = ENGINE.fit(STOCK, MODEL);

        assertThat(ENGINE.fit(STOCK, MODEL.withFixed("power", 2).withFixed("gamma1", 0))
                        .logLikelihood())
                .isCloseTo(garch.logLikelihood(), within(1e-6));
        assertThat(full.likelihoodRatio(garch).orElseThrow().degreesOfFreedom()).isEqualTo(2);
        assertThat(full.likelihoodRatio(ENGINE.fit(STOCK, MODEL.withVariance(Variance.GJR)))
                        .orElseThrow()
                        .degreesOfFreedom())
                .isOne();
    }

    /** In these series a rise lowers the variance, which the model can only approach by ignoring rises. */
    @ParameterizedTest
    @ValueSource(doubles = {0.7, 1, 1.5, 2, 3})
    void aGammaOfOneIsFoundOnItsBound(double power) {
        Model egarch = Model.of(Variance.EGARCH, Law.T);
        double[] y = Simulated.path(egarch, new double[] {0, 0, 0.08, -0.16, 0.96, 8}, 4000, 1);
        Fit fit = ENGINE.fit(y, MODEL.withFixed("power", power));

        assertThat(fit.status()).isEqualTo(Status.BOUNDARY);
        assertThat(fit.estimate("gamma1").isOnBound()).isTrue();
        assertThat(fit.logLikelihood())
                .isCloseTo(
                        ENGINE.fit(y, MODEL.withFixed("power", power).withFixed("gamma1", 1))
                                .logLikelihood(),
                        within(1e-3));
    }

    @Test
    void laterVariancesAreSimulatedAndAgreeWithPlainPaths() {
        double[] theta = {0, 0.05, 0.12, 0.5, 0.85, 1, 12};
        Filtered past = ENGINE.filter(STOCK, MODEL, theta);
        int last = STOCK.size() - 1;
        double y = STOCK.values()[last];
        Description plain = ENGINE.describe(
                Series.of(
                        "",
                        IntStream.range(0, 100_000)
                                .mapToDouble(seed ->
                                        Simulated.continued(MODEL, theta, y, y, past.variances()[last], 5, seed)[4])
                                .toArray()),
                1);

        Forecast forecast = ENGINE.forecast(STOCK, MODEL.at(theta), ForecastPlan.of(5));
        double error = forecast.step(5).simulationErrors().variance();

        assertThat(forecast.step(1).simulationErrors().variance()).isZero();
        assertThat(error).isPositive();
        assertThat(forecast.step(5).variance())
                .isCloseTo(
                        plain.moments().variance(),
                        within(4 * Math.hypot(error, plain.standardErrors().variance())));
    }
}
