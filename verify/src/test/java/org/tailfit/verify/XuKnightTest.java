package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailfit.Criterion;
import org.tailfit.Estimate;
import org.tailfit.MixtureFit;
import org.tailfit.MixtureModel;
import org.tailfit.NormalMixture;
import org.tailfit.Status;
import org.tailfit.verify.study.Design;
import org.tailfit.verify.study.MonteCarlo;

/** The figures of Xu and Knight's paper. */
class XuKnightTest {

    private static Design design(String name) {
        return Design.ALL.stream()
                .filter(design -> design.name().equals(name))
                .findFirst()
                .orElseThrow();
    }

    /** Tables 2a and 2b. The last row's variances are those of a b 0.00006 short of the exact optimum, 1.22222. */
    @ParameterizedTest
    @CsvSource({
        "TRACE, A1, 0.0030 0.0284 0.0942 0.0764 0.7205, 2.4075, 0",
        "TRACE, A2, 0.0015 0.0142 0.0471 0.0382 0.3603, 2.4075, 0",
        "TRACE, B1, 0.0033 0.0338 0.0338 0.0821 0.0821, 1.2581, 0",
        "TRACE, B2, 0.0027 0.0206 0.0846 0.0501 0.2053, 1.2520, 0",
        "TRACE, C1, 0.0025 0.0219 0.0219 0.0502 0.0502, 1.9609, 0",
        "TRACE, C2, 0.0025 0.0203 0.0203 0.0417 0.0417, 4.6289, 0",
        "TRACE, D1, 0.0806 0.0572 0.1444 0.4604 3.9221, 1.7577, 0",
        "TRACE, D2, 0.0259 0.0494 0.2505 0.3388 9.9057, 2.2387, 0",
        "DETERMINANT, A1, 0.0030 0.0279 0.0933 0.0753 0.7240, 2.1492, 0",
        "DETERMINANT, A2, 0.0015 0.0140 0.0467 0.0377 0.3620, 2.1492, 0",
        "DETERMINANT, B1, 0.0033 0.0343 0.0343 0.0820 0.0820, 1.5173, 0",
        "DETERMINANT, B2, 0.0027 0.0208 0.0867 0.0502 0.2044, 1.5247, 0",
        "DETERMINANT, C1, 0.0025 0.0219 0.0219 0.0503 0.0503, 2.1992, 0",
        "DETERMINANT, C2, 0.0025 0.0203 0.0203 0.0417 0.0417, 4.9260, 0",
        "DETERMINANT, D1, 0.0799 0.0570 0.1458 0.4527 3.9362, 1.6229, 0",
        "DETERMINANT, D2, 0.0232 0.0460 0.2726 0.2627 10.5002, 1.2223, -0.00006"
    })
    void optimalBAndItsVariances(Criterion criterion, String name, String variances, double b, double offset) {
        Design design = design(name);
        double optimal = design.mixture().optimalB(criterion).orElseThrow();
        assertThat(optimal).isCloseTo(b, within(0.001));
        double[][] covariance = design.mixture().cecfCovariance(optimal + offset);
        assertThat(IntStream.range(0, 5)
                        .mapToObj(i -> String.format(Locale.ROOT, "%.4f", covariance[i][i] / design.size())))
                .containsExactly(variances.split(" ", -1));
    }

    @ParameterizedTest
    @CsvSource({"1, 61.54", "20, 94.36"})
    void efficiencyForOneComponent(double b, double percent) {
        NormalMixture normal = NaiveCecf.mixture(new double[] {0, 10});
        double[][] covariance = normal.cecfCovariance(b);
        assertThat(100 * (10 + 2 * 10 * 10) / (covariance[0][0] + covariance[1][1]))
                .isCloseTo(percent, within(0.005));
        assertThat(normal.optimalB(Criterion.TRACE)).isEmpty();
    }

    private static MixtureFit sp500(MixtureModel model) {
        Fixtures.assumeSharedData();
        MixtureFit fit = Fixtures.ENGINE.fitMixture(
                SharedData.series("sp500_prices.csv", "close", "1962-07-02", "1980-12-31"), model);
        assertThat(fit.status()).isEqualTo(Status.CONVERGED);
        assertThat(fit.observations()).isEqualTo(4640);
        return fit;
    }

    private static double[] tabled(MixtureFit fit, ToDoubleFunction<Estimate> part) {
        return Stream.of("weight1", "mean1", "mean2", "variance1", "variance2")
                .map(fit::estimate)
                .mapToDouble(part)
                .toArray();
    }

    @Test
    void sp500AtAFixedB() {
        MixtureFit fit = sp500(MixtureModel.cecf(2, 1.0));
        assertThat(tabled(fit, Estimate::value))
                .containsExactly(new double[] {0.70004, 0.03358, -0.03456, 0.26504, 1.32227}, within(5e-6));
        assertThat(fit.distance()).isCloseTo(5.0017956e-6, within(5e-14));
    }

    @Test
    void sp500IteratedByTrace() {
        MixtureFit fit = sp500(MixtureModel.cecf(2, Criterion.TRACE));
        assertThat(fit.b()).isCloseTo(0.2542, within(5e-5));
        assertThat(tabled(fit, Estimate::value))
                .containsExactly(new double[] {0.4978, 0.0629, -0.0472, 0.1757, 0.9253}, within(5e-5));
        assertThat(tabled(fit, Estimate::se))
                .containsExactly(new double[] {0.0397, 0.0147, 0.0244, 0.0172, 0.0543}, within(5e-5));
    }

    @Test
    void everyDowStockFitsWithTwoToFourComponents() {
        Fixtures.assumeSharedData();
        List<MixtureModel> models =
                IntStream.rangeClosed(2, 4).mapToObj(MixtureModel::cecf).toList();
        assertThat(Fixtures.ENGINE
                        .fitMixtures(SharedData.panel("dow30_returns.csv"), models)
                        .toList())
                .hasSize(90)
                .allMatch(fit -> fit.status().isSuccess());
    }

    @Test
    void theMonteCarloErrorsAreTheAsymptoticOnes() {
        Design design = design("C2");
        Map<String, MonteCarlo.Outcome> outcomes = new MonteCarlo(200).run(design);
        double[][] covariance = design.mixture().cecfCovariance(4.6289);
        for (int j = 0; j < 5; j++) {
            Fixtures.assertRelative(outcomes.get("CECF").rmse()[j], Math.sqrt(covariance[j][j] / design.size()), 0.2);
        }
        assertThat(outcomes.values())
                .hasSize(5)
                .allMatch(outcome -> outcome.failures() < 20 && Math.abs(outcome.bias()[1]) < 0.1);
    }
}
