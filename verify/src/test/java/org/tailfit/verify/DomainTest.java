package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailfit.Estimate;
import org.tailfit.Filtered;
import org.tailfit.Fit;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Status;
import org.tailfit.Tailfit;
import org.tailfit.Variance;

/** Estimation covers a model's whole domain, and what is derived from the estimates holds under the fitted law. */
class DomainTest {
    private static final Tailfit ENGINE = Fixtures.ENGINE;
    private static final Model TWO_BETAS = Model.of(Variance.EGARCH, Law.T).withOrder(2, 2);

    /** The roots are 0.99 and 0.85. */
    private static final double[] TRUTH = {0, 0.0005, 0.25, -0.23, -0.08, 0.074, 1.84, -0.8415, 7};

    private static final Series TWO_COMPONENTS =
            Series.of("", TWO_BETAS.at(TRUTH).simulate(6000, 1, 0, Map.of()));

    @Test
    void betasOutsideTheUnitIntervalAreRecoveredWithTheirErrors() {
        Fit fit = ENGINE.fit(TWO_COMPONENTS, TWO_BETAS.withFixed("mu", 0));
        assertThat(fit.status()).isEqualTo(Status.CONVERGED);
        for (int i = 1; i < TRUTH.length; i++) {
            Estimate estimate = fit.estimates().get(i);
            assertThat(estimate.value()).as(estimate.name()).isCloseTo(TRUTH[i], within(4 * estimate.se()));
        }
        assertThat(fit.estimate("beta1").value()).isGreaterThan(1.5);

        NaiveLikelihood naive = new NaiveLikelihood(TWO_BETAS, TWO_COMPONENTS.values());
        assertThat(fit.logLikelihood()).isCloseTo(naive.value(fit.parameters()), within(1e-6));
        double[][] scores = Differences.jacobian(
                naive::terms,
                fit.parameters(),
                DoubleStream.generate(() -> 1e-7).limit(TRUTH.length).toArray());
        RealMatrix free = MatrixUtils.createRealMatrix(Arrays.copyOfRange(scores, 1, scores.length));
        RealMatrix covariance = MatrixUtils.inverse(free.multiply(free.transpose()));
        for (int i = 1; i < TRUTH.length; i++) {
            Fixtures.assertRelative(fit.estimates().get(i).opgSe(), Math.sqrt(covariance.getEntry(i - 1, i - 1)), 1e-3);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"beta1", "beta2"})
    void oneBetaHeldAtItsEstimateGivesTheSameMaximum(String name) {
        Fit free = ENGINE.fit(TWO_COMPONENTS, TWO_BETAS);
        Fit held = ENGINE.fit(
                TWO_COMPONENTS, TWO_BETAS.withFixed(name, free.estimate(name).value()));
        assertThat(held.status()).isEqualTo(Status.CONVERGED);
        assertThat(held.logLikelihood()).isCloseTo(free.logLikelihood(), within(0.01));
    }

    @Test
    void severalFreeBetasBesideAFixedOneStayStationary() {
        Fit fit = ENGINE.fit(TWO_COMPONENTS, TWO_BETAS.withOrder(2, 3).withFixed("beta3", 0));
        assertThat(fit.status()).isEqualTo(Status.CONVERGED);
        assertThat(fit.logLikelihood())
                .isCloseTo(ENGINE.fit(TWO_COMPONENTS, TWO_BETAS).logLikelihood(), within(0.01));
    }

    @Test
    void stationarityGoesByTheRootsAndNotByTheSum() {
        double[] oscillating = TRUTH.clone();
        oscillating[6] = -0.9;
        oscillating[7] = 0.5;
        assertThat(TWO_BETAS.at(oscillating).simulation(1, Map.of()).warnings())
                .anyMatch(warning -> warning.contains("betas are not stationary"));
        assertThat(TWO_BETAS.at(TRUTH).simulation(1, Map.of()).warnings()).isEmpty();
        assertThatIllegalArgumentException()
                .isThrownBy(() -> TWO_BETAS.withFixed("beta1", 2))
                .withMessageContaining("below 2");
    }

    /** The search starts at a positive alpha and a negative product, so it has to cross gamma = infinity. */
    @Test
    void robustEgarchReachesANegativeAlpha() {
        Model model = Model.of(Variance.ROBUST_EGARCH, Law.NORMAL).withFixed("d", 0.5);
        double[] truth = {0, 0.08, -0.1, 3, 0.7, 0.5};
        for (int seed = 0; seed < 5; seed++) {
            double[] y = Simulated.path(model, truth, 4000, seed);
            Fit fit = ENGINE.fit(y, model);
            assertThat(fit.status()).isEqualTo(Status.CONVERGED);
            assertThat(fit.estimate("alpha1").value())
                    .isCloseTo(-0.1, within(4 * fit.estimate("alpha1").se()))
                    .isNegative();
            assertThat(fit.estimate("alpha1").se())
                    .isCloseTo(fit.estimate("alpha1").opgSe(), withinPercentage(25));
            assertThat(fit.logLikelihood()).isGreaterThan(new NaiveLikelihood(model, y).value(truth));
        }
    }

    @Test
    void persistenceAveragesOverAVaryingShape() {
        Model model = Model.of(Variance.GJR, Law.SKEWT).withVarying("lambda");
        double[] y = Simulated.path(model, new double[] {0, 0.05, 0.02, 0.15, 0.85, 8, -0.8, 0.4, 0}, 400, 1);
        Fit fit = ENGINE.fit(y, model);
        Filtered filtered = ENGINE.filter(Series.of("", y), model, fit.parameters());
        double share = Romberg.integrate(
                log -> Math.exp(3 * log) * filtered.impliedDensity(new double[] {-Math.exp(log)})[0], -8, 12, 1e-6, 7);
        Fixtures.assertNear(
                fit.persistence(),
                fit.estimate("alpha1").value()
                        + fit.estimate("beta1").value()
                        + share * fit.estimate("gamma1").value(),
                1e-5);
        assertThat(Math.abs(share - 0.5) * fit.estimate("gamma1").value()).isGreaterThan(1e-3);
    }
}
