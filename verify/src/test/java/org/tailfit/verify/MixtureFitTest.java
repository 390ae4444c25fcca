package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailfit.Criterion;
import org.tailfit.Distribution;
import org.tailfit.Estimate;
import org.tailfit.Kernel;
import org.tailfit.Law;
import org.tailfit.MixtureFit;
import org.tailfit.MixtureModel;
import org.tailfit.NormalMixture;
import org.tailfit.Series;
import org.tailfit.Status;
import org.tailfit.Tailfit;

/** What a mixture fit promises, on simulated data. */
class MixtureFitTest {
    private static final Tailfit ENGINE = Fixtures.ENGINE;
    private static final double[] TRUTH = {0.5, 0.2, 0.3, 8, -6, 0.5, 1, 4};
    private static final double[] THREE =
            NaiveCecf.mixture(TRUTH).distribution().sample(3000, 1);

    static Stream<MixtureModel> methods() {
        return Stream.of(
                MixtureModel.cecf(3),
                MixtureModel.cecf(3, Criterion.TRACE),
                MixtureModel.cecf(3, 1.0),
                MixtureModel.maximumLikelihood(3));
    }

    @ParameterizedTest
    @MethodSource("methods")
    void recoversThreeComponentsInOrderOfVariance(MixtureModel model) {
        MixtureFit fit = ENGINE.fitMixture(THREE, model);
        assertThat(fit.status()).isEqualTo(Status.CONVERGED);
        double[] truth = {0.5, 0.3, 0.5, 0.2, 8, 1, 0.3, -6, 4};
        for (int i = 0; i < truth.length; i++) {
            Estimate estimate = fit.estimates().get(i);
            assertThat(estimate.value()).as(estimate.name()).isCloseTo(truth[i], within(3.5 * estimate.se()));
        }
        assertThat(fit.logLikelihood())
                .isCloseTo(
                        Arrays.stream(THREE)
                                .map(x -> Math.log(NaiveCecf.density(fit.mixture(), 0, x)))
                                .sum(),
                        within(1e-8));
        assertThat(fit.aic()).isEqualTo(16 - 2 * fit.logLikelihood());
        Fixtures.assertRelative(
                fit.impliedMoments().kurtosis(), fit.sampleMoments().kurtosis(), 0.02);
        assertThat(ENGINE.withThreads(1).withKernel(Kernel.SCALAR).fitMixture(THREE, model))
                .hasToString(fit.toString());
    }

    @Test
    void theIterationEndsAtAFixedPointAndAMinimum() {
        MixtureFit fit = ENGINE.fitMixture(THREE, MixtureModel.cecf(3));
        Fixtures.assertRelative(fit.mixture().optimalB(Criterion.DETERMINANT).orElseThrow(), fit.b(), 1e-5);
        double[] gradient = new double[8];
        double distance = ENGINE.cecfDistance(Series.of("", THREE), 3, fit.b())
                .valueAndDerivatives(fit.mixture(), gradient, new double[8][8]);
        assertThat(fit.distance()).isCloseTo(distance, within(1e-14));
        assertThat(gradient).containsExactly(new double[8], within(1e-10));
    }

    @Test
    void likelihoodErrorsComeFromTheHessian() {
        MixtureFit fit = ENGINE.fitMixture(Arrays.copyOf(THREE, 300), MixtureModel.maximumLikelihood(2));
        List<Estimate> free = Stream.of("weight1", "mean1", "mean2", "variance1", "variance2")
                .map(fit::estimate)
                .toList();
        UnaryOperator<double[]> terms = theta -> Arrays.stream(THREE, 0, 300)
                .map(x -> Math.log(NaiveCecf.density(NaiveCecf.mixture(theta), 0, x)))
                .toArray();
        double[][] expected = NaiveInference.covariances(
                        terms,
                        free.stream().mapToDouble(Estimate::value).toArray(),
                        free.stream().mapToDouble(e -> e.se() / 100).toArray())
                .get(0);
        for (int i = 0; i < free.size(); i++) {
            Fixtures.assertRelative(free.get(i).se(), Math.sqrt(expected[i][i]), 1e-5);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-6, 1e6})
    void theDeterminantGivesTheSameFitInAnyUnits(double unit) {
        MixtureFit base = ENGINE.fitMixture(THREE, MixtureModel.cecf(3));
        MixtureFit scaled =
                ENGINE.fitMixture(Arrays.stream(THREE).map(x -> x * unit).toArray(), MixtureModel.cecf(3));
        Fixtures.assertRelative(scaled.b() / unit / unit, base.b(), 1e-6);
        Fixtures.assertRelative(scaled.distance() * unit, base.distance(), 1e-6);
        assertThat(scaled.mixture().weights()).containsExactly(base.mixture().weights(), within(1e-7));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.15, 0.3, 0.6})
    void zerosCollapseTheLikelihoodButNotTheDistance(double share) {
        double[] r = Law.NORMAL.distribution().sample(2000, 2);
        Arrays.fill(r, 0, (int) (share * r.length), 0);
        MixtureFit cecf = ENGINE.fitMixture(r, MixtureModel.cecf(2));
        assertThat(cecf.status()).isEqualTo(Status.BOUNDARY);
        assertThat(cecf.estimate("variance1").value()).isGreaterThan(1e-3);
        assertThat(cecf.impliedMoments().variance()).isCloseTo(1 - share, within(0.1));
        assertThat(cecf.warnings()).anyMatch(warning -> warning.contains("b runs away"));

        MixtureFit likelihood = ENGINE.fitMixture(r, MixtureModel.maximumLikelihood(2));
        assertThat(likelihood.status()).isEqualTo(Status.NOT_CONVERGED);
        assertThat(likelihood.reason().orElseThrow()).contains("unbounded");
    }

    @Test
    void farOutliersLeaveTheFitAlone() {
        double[] r = THREE.clone();
        r[0] = 1e9;
        r[1] = -1e200;
        MixtureFit fit = ENGINE.fitMixture(r, MixtureModel.cecf(3));
        assertThat(fit.status()).isEqualTo(Status.CONVERGED);
        assertThat(fit.mixture().means())
                .containsExactly(
                        ENGINE.fitMixture(THREE, MixtureModel.cecf(3)).mixture().means(), within(0.02));
    }

    @Test
    void tooManyComponentsAreReported() {
        Distribution normal = Law.NORMAL.distribution();
        double[] perfect = IntStream.range(0, 2000)
                .mapToDouble(i -> normal.quantile((i + 0.5) / 2000))
                .toArray();
        MixtureFit fit = ENGINE.fitMixture(perfect, MixtureModel.cecf(4));
        assertThat(fit.status()).isEqualTo(Status.BOUNDARY);
        assertThat(fit.warnings()).isNotEmpty();
        assertThat(ENGINE.fitMixture(
                                IntStream.range(0, 100).mapToDouble(i -> i % 3).toArray(), MixtureModel.cecf(2))
                        .reason()
                        .orElseThrow())
                .contains("too many components");
        assertThat(ENGINE.fitMixture(Arrays.copyOf(THREE, 12), MixtureModel.cecf(3))
                        .reason()
                        .orElseThrow())
                .contains("too short");
    }

    /** No mixture, the true one and the fits with fewer components included, may beat the reported minimum. */
    @Property(tries = 40, seed = "1")
    void startsFindTheBestMinimum(@ForAll @IntRange(min = 2, max = 4) int count, @ForAll long seed) {
        Random random = new Random(seed);
        NormalMixture truth = NaiveCecf.mixture(Stream.of(
                        random.doubles(count - 1, 0.03, 1.0 / count),
                        random.doubles(count, -12, 12),
                        random.doubles(count, 0.1, 4))
                .flatMapToDouble(part -> part)
                .toArray());
        double[] r = truth.distribution().sample(1000, seed);
        MixtureFit fit = ENGINE.fitMixture(r, MixtureModel.cecf(count, 1.0));
        assertThat(fit.status().isSuccess()).isTrue();
        assertThat(fit.distance())
                .isLessThan(ENGINE.cecfDistance(Series.of("", r), count, 1).value(truth))
                .isLessThan(
                        ENGINE.fitMixture(r, MixtureModel.cecf(count - 1, 1.0)).distance() + 1e-12);
    }
}
