package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailfit.Estimate;
import org.tailfit.Fit;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Status;
import org.tailfit.Variance;

/** Fits of real series against answers computed outside the project. */
class ReferenceFitsTest {

    static Stream<List<String>> rows() {
        return Fixtures.rows("fits.csv").stream();
    }

    @ParameterizedTest
    @MethodSource("rows")
    void reachesTheReferenceMaximum(List<String> row) {
        Fixtures.assumeSharedData();
        Series series = SharedData.series(row.get(0), row.get(1), row.get(2), row.get(3));
        Model model = Model.of(Variance.named(row.get(4)), Law.named(row.get(5)))
                .withInMean(row.get(6).equals("1"));
        Fit fit = Fixtures.ENGINE.fit(series, model);
        assertThat(fit.status()).isEqualTo(Status.CONVERGED);
        assertThat(fit.observations()).isEqualTo(Integer.parseInt(row.get(7)));
        assertThat(fit.logLikelihood()).isCloseTo(Double.parseDouble(row.get(8)), within(0.01));
        // Between two kinks the top is nearly level, so the log-likelihood does not pin the mean down as closely.
        boolean kinked = model.law() == Law.LAPLACE;
        double[] expected = Fixtures.values(row.get(9), model.parameterNames());
        for (int i = 0; i < expected.length; i++) {
            Estimate estimate = fit.estimates().get(i);
            assertThat(estimate.value())
                    .as(estimate.name())
                    .isCloseTo(expected[i], within((kinked ? 0.1 : 0.02) * estimate.se()));
        }
    }

    static Stream<List<String>> moreRows() {
        return Fixtures.rows("more_fits.csv").stream();
    }

    @ParameterizedTest
    @MethodSource("moreRows")
    void reachesTheReferenceMaximumOfALaterModel(List<String> row) {
        Fixtures.assumeSharedData();
        Series series = SharedData.series(row.get(0), row.get(1), row.get(2), row.get(3));
        Model model = Model.of(Variance.named(row.get(4)), Law.named(row.get(5)))
                .withAr(Integer.parseInt(row.get(6)))
                .withMa(Integer.parseInt(row.get(7)))
                .withTargeting(row.get(8).equals("1"));
        double reference = Double.parseDouble(row.get(10));

        Fit fit = Fixtures.ENGINE.fit(series, model);

        assertThat(fit.status().isSuccess()).isTrue();
        assertThat(fit.observations()).isEqualTo(Integer.parseInt(row.get(9)));
        assertThat(Fixtures.ENGINE
                        .logLikelihood(series, model)
                        .value(Fixtures.values(row.get(11), model.parameterNames())))
                .isCloseTo(reference, within(1e-3));
        // A higher maximum than the reference's stands if the plain loop confirms it.
        assertThat(fit.logLikelihood())
                .isGreaterThan(reference - 0.01)
                .isCloseTo(new NaiveLikelihood(model, series.values()).value(fit.parameters()), within(1e-6));
    }

    static Stream<List<String>> thirdRows() {
        return Fixtures.rows("third_fits.csv").stream();
    }

    @ParameterizedTest
    @MethodSource("thirdRows")
    void reachesTheReferenceMaximumOfAGeneralStep(List<String> row) {
        Fixtures.assumeSharedData();
        Series series = SharedData.series(row.get(0), row.get(1), row.get(2), row.get(3));
        Model model = Registry.model(Variance.named(row.get(4)), Law.named(row.get(5)))
                .withOrder(row.get(6).contains("--order 2,1") ? 2 : 1, 1);
        String[] given = row.get(9).split(",returns_loglik=", -1);
        boolean measured = row.get(6).contains("--measure RK");
        Fit fit = Fixtures.ENGINE.fit(
                measured
                        ? series.withRegressor(
                                Registry.MEASURE,
                                SharedData.series(row.get(0), "RK", row.get(2), row.get(3))
                                        .values())
                        : series,
                model);
        assertThat(fit.returnsLogLikelihood())
                .isCloseTo(measured ? Double.parseDouble(given[1]) : fit.logLikelihood(), within(0.01));
        assertThat(fit.status()).isEqualTo(Status.CONVERGED);
        assertThat(fit.observations()).isEqualTo(Integer.parseInt(row.get(7)));
        assertThat(fit.logLikelihood()).isCloseTo(Double.parseDouble(row.get(8)), within(0.01));
        double[] expected = Fixtures.values(given[0], model.parameterNames());
        for (int i = 0; i < expected.length; i++) {
            Estimate estimate = fit.estimates().get(i);
            assertThat(estimate.value()).as(estimate.name()).isCloseTo(expected[i], within(0.02 * estimate.se()));
        }
    }

    /** Laurent (2003). */
    @ParameterizedTest
    @CsvSource({
        "mu, 0.04016, 0.01408",
        "omega, 0.04028, 0.00558",
        "alpha1, 0.15189, 0.01188",
        "gamma1, 0.46892, 0.04969",
        "beta1, 0.84713, 0.01096",
        "power, 1.33403, 0.13814"
    })
    void matchesTheNikkeiBenchmark(String name, double value, double se) {
        Fixtures.assumeSharedData();
        Fit fit = Fixtures.ENGINE.fit(
                SharedData.panel("nikkei_returns.csv").get(0), Model.of(Variance.APARCH, Law.NORMAL));

        assertThat(fit.logLikelihood()).isCloseTo(-6549.4575, within(1e-4));
        assertThat(fit.estimate(name).value()).isCloseTo(value, within(1e-4));
        Fixtures.assertRelative(fit.estimate(name).se(), se, 0.03);
    }

    /** Fiorentini, Calzolari and Panattoni (1996). */
    @ParameterizedTest
    @CsvSource({
        "mu, -0.00619041, 0.00846212, 0.00843359, 0.00918935",
        "omega, 0.0107613, 0.00285271, 0.00132298, 0.00649319",
        "alpha1, 0.153134, 0.0265228, 0.0139737, 0.0535317",
        "beta1, 0.805974, 0.0335527, 0.0165604, 0.0724614"
    })
    void matchesTheDemGbpBenchmark(String name, double value, double se, double opgSe, double robustSe) {
        Fixtures.assumeSharedData();
        Fit fit = Fixtures.ENGINE.fit(
                SharedData.series("dem_gbp_returns.csv", "ret_pct", "", ""), Model.of(Variance.GARCH, Law.NORMAL));
        assertThat(fit.logLikelihood()).isCloseTo(-1106.60788, within(1e-5));
        Estimate estimate = fit.estimate(name);
        Fixtures.assertRelative(estimate.value(), value, 5e-5);
        Fixtures.assertRelative(estimate.se(), se, 5e-5);
        Fixtures.assertRelative(estimate.opgSe(), opgSe, 5e-5);
        Fixtures.assertRelative(estimate.robustSe(), robustSe, 5e-5);
    }

    /** On each, a climb from the usual start ends at a maximum that is 3 to 40 lower. */
    @ParameterizedTest
    @ValueSource(strings = {"OMC", "TYC", "PCLN", "DGX", "CAH"})
    void passesOverALocalMaximum(String stock) {
        Fixtures.assumeSharedData();
        Series series = SharedData.series("us452_prices.csv", stock, "", "");
        Model model = Model.of(Variance.GARCH, Law.T);
        double best = Fixtures.ENGINE.fit(series, model).logLikelihood();
        for (double beta : new double[] {0, 0.5, 0.9, 0.99, 0.995}) {
            assertThat(Fixtures.ENGINE
                            .fit(series, model.withFixed("beta1", beta))
                            .logLikelihood())
                    .isLessThan(best + 1e-6);
        }
    }
}
