package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailfit.Distribution;
import org.tailfit.Estimate;
import org.tailfit.Fit;
import org.tailfit.Law;
import org.tailfit.Status;
import org.tailfit.verify.study.PaperFits;

/** The papers' tables, and their studies on the market data. */
class PaperTablesTest {

    static List<List<String>> theodossiouRows() {
        return Fixtures.rows("theodossiou.csv");
    }

    /** Theodossiou's Tables 1 to 4, for finite k. */
    @ParameterizedTest
    @MethodSource("theodossiouRows")
    void skewedGeneralizedTMoments(List<String> row) {
        double lambda = Double.parseDouble(row.get(0));
        double k = Double.parseDouble(row.get(2));
        double[] n = {5, 6, 8, 16, 30};
        for (int j = 0; j <= n.length; j++) {
            Distribution law = j < n.length ? Law.SGT.distribution(k, n[j], lambda) : Law.SGED.distribution(k, lambda);
            assertThat(row.get(1).equals("skewness") ? law.skewness() : law.kurtosis())
                    .isCloseTo(Double.parseDouble(row.get(3 + j)), within(1e-4));
        }
    }

    /** The exact columns of Haas's Table 7, from the density itself. */
    @ParameterizedTest
    @CsvSource({
        "0.1, 1.630, 15.84, 385.0",
        "0.3, 1.070, 6.316, 92.85",
        "0.5, 0.750, 2.438, 18.52",
        "0.7, 0.670, 1.444, 5.663"
    })
    void gaussLaplaceSumMoments(double theta, double second, double fourth, double sixth) {
        Distribution law = Law.GLAS.distribution(theta);
        double variance = theta * theta + 2 * (1 - theta) * (1 - theta);
        double[] printed = {second, fourth, sixth};
        for (int half = 1; half <= 3; half++) {
            int power = half;
            double moment =
                    2 * Romberg.integrate(z -> Math.pow(variance * z * z, power) * law.density(z), 0, 60, 1e-9, 8);
            assertThat(moment)
                    .isCloseTo(
                            printed[half - 1],
                            within(0.51e-3 * Math.pow(10, Math.max(0, Math.floor(Math.log10(moment))))));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "sp500_prices.csv, close, 1980-01-03, 1994-10-25, 3741, 0.7989, 1.4733, 9.139, 0.0148, -4721.320",
        "currencies_prices.csv, DEXCAUS, 1980-01-03, 1994-10-03, 3704, 0.0704, 1.6894, 5.962, 0.0654, -142.959",
        "currencies_prices.csv, DEXJPUS, 1980-01-03, 1994-10-03, 3706, 0.4231, 1.3802, 9.726, -0.0792, -3458.896",
        "gold_prices.csv, usd_pm, 1973-01-03, 1995-02-22, 5555, 2.0969, 1.2371, 4.894, 0.0125, -9068.174"
    })
    void theodossiouTable6(
            String file,
            String column,
            String from,
            String to,
            int size,
            double variance,
            double k,
            double n,
            double lambda,
            double loglik) {
        Fixtures.assumeSharedData();
        Fit fit = PaperFits.theodossiou(file, column, from, to);
        assertThat(fit.status()).isEqualTo(Status.CONVERGED);
        assertThat(fit.observations()).isEqualTo(size);
        assertThat(fit.logLikelihood()).isCloseTo(loglik, within(0.002));
        Map.of("variance", variance, "k", k, "n", n, "lambda", lambda)
                .forEach((name, value) -> assertThat(fit.estimate(name).value())
                        .as(name)
                        .isCloseTo(value, within(0.03 * fit.estimate(name).se())));
    }

    @Test
    void yangsRiskPremium() {
        Fixtures.assumeSharedData();
        Fit fit = PaperFits.yang(Law.NLN);
        assertThat(fit.derived())
                .extracting(Estimate::name)
                .containsExactly("risk_premium", "leverage", "intercept", "cv");
        assertThat(fit.derived().get(0).value()).isCloseTo(0.147, within(0.001));
        Estimate sigma = fit.estimate("sigma");
        Estimate cv = fit.derived().get(3);
        Fixtures.assertRelative(
                cv.robustSe(),
                sigma.robustSe() * sigma.value() * Math.exp(sigma.value() * sigma.value()) / cv.value(),
                1e-7);
    }

    @Test
    void hansensFloors() {
        Fixtures.assumeSharedData();
        double[] floors = {-1148.367, -1146.601, -1146.794, -1142.726};
        List<Fit> fits = PaperFits.hansen();
        for (int i = 0; i < floors.length; i++) {
            Fit fit = fits.get(i);
            assertThat(fit.status()).isEqualTo(Status.CONVERGED);
            assertThat(fit.logLikelihood())
                    .isGreaterThan(floors[i] - 0.001)
                    .isCloseTo(
                            new NaiveLikelihood(
                                            fit.model(),
                                            SharedData.panel("chf_weekly_prices.csv")
                                                    .get(0)
                                                    .values())
                                    .value(fit.parameters()),
                            within(1e-8));
        }
    }
}
