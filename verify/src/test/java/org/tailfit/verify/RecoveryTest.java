package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailfit.Estimate;
import org.tailfit.Filtered;
import org.tailfit.Fit;
import org.tailfit.FittedModel;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Status;
import org.tailfit.Tailfit;
import org.tailfit.Variance;
import org.tailfit.verify.study.Coverage;

/** Every law and variance model finds the parameters that its data were simulated from. */
class RecoveryTest {
    private static final Tailfit ENGINE = Fixtures.ENGINE;
    private static final Map<Variance, String> VARIANCES = Map.ofEntries(
            Map.entry(Variance.CONSTANT, "variance=1.5"),
            Map.entry(Variance.GARCH, "omega=0.05,alpha1=0.1,beta1=0.85"),
            Map.entry(Variance.GJR, "omega=0.05,alpha1=0.04,gamma1=0.12,beta1=0.85"),
            Map.entry(Variance.APARCH, "omega=0.04,alpha1=0.1,gamma1=0.4,beta1=0.88,power=1.4"),
            Map.entry(Variance.EGARCH, "omega=0.02,alpha1=0.2,gamma1=-0.08,beta1=0.95"),
            Map.entry(Variance.ROBUST_EGARCH, "omega=-0.2,alpha1=0.3,gamma1=-0.4,beta1=0.93,d=0.8"),
            Map.entry(Variance.IGARCH, "omega=0.02,alpha1=0.1"),
            Map.entry(Variance.EWMA, "decay=0.99"),
            Map.entry(Variance.CGARCH, "omega=0.01,alpha1=0.15,beta1=0.5,long_alpha=0.04,long_decay=0.99"),
            Map.entry(Variance.FIGARCH, "omega=0.05,phi=0.15,d=0.45,beta1=0.4"),
            Map.entry(Variance.NAGARCH, "omega=0.05,alpha1=0.08,gamma1=0.8,beta1=0.82"),
            Map.entry(Variance.SCORE_EGARCH, "omega=0.02,alpha1=0.08,gamma1=-0.04,beta1=0.95"),
            Map.entry(
                    Variance.REALIZED,
                    "omega=0.08,alpha1=0.4,beta1=0.55,xi=-0.2,phi=1.05,tau1=-0.08,tau2=0.04,sigma_u=0.4"));
    private static final Map<Law, String> LAWS = Map.ofEntries(
            Map.entry(Law.NORMAL, ""),
            Map.entry(Law.LAPLACE, ""),
            Map.entry(Law.T, "nu=6"),
            Map.entry(Law.SKEWT, "nu=6,lambda=-0.3"),
            Map.entry(Law.GED, "p=1.3"),
            Map.entry(Law.SGED, "k=1.3,lambda=0.2"),
            Map.entry(Law.SGT, "k=1.6,n=7,lambda=-0.2"),
            Map.entry(Law.NLN, "sigma=0.8,rho=-0.3"),
            Map.entry(Law.GLAM, "theta=0.5"),
            Map.entry(Law.GLAS, "theta=0.4"),
            Map.entry(Law.HYPERBOLIC, "p=0.7,q=-0.15"),
            Map.entry(Law.NIG, "skew=-0.2,shape=1.5"),
            Map.entry(Law.JSU, "skew=-0.3,shape=1.7"));

    static Stream<Model> models() {
        return Registry.everyPair();
    }

    private static double[] truth(Model model, String more) {
        return Fixtures.values("mu=0.05," + VARIANCES.get(model.variance()) + "," + more, model.parameterNames());
    }

    private static void assertRecovers(Model model, double[] truth) {
        Series series = Simulated.series(model, truth, 12_000, 1);
        Fit fit = ENGINE.fit(series, model);
        assertThat(fit.status()).isEqualTo(Status.CONVERGED);
        for (int i = 0; i < truth.length; i++) {
            Estimate estimate = fit.estimates().get(i);
            assertThat(estimate.value()).as(estimate.name()).isCloseTo(truth[i], within(4 * estimate.se()));
        }
        Filtered filtered = ENGINE.filter(series, model, fit.parameters());
        double[] z = filtered.standardizedResiduals();
        double[] logs = model.varying().isEmpty()
                ? fit.distribution().logDensity(z)
                : IntStream.range(0, z.length)
                        .mapToDouble(t -> filtered.distribution(t).logDensity(z[t]))
                        .toArray();
        Fixtures.assertNear(
                Arrays.stream(logs).sum()
                        - Arrays.stream(filtered.variances()).map(Math::log).sum() / 2,
                fit.returnsLogLikelihood(),
                1e-11);
    }

    @ParameterizedTest
    @MethodSource("models")
    void everyLawWithEveryVariance(Model model) {
        assertRecovers(model, truth(model, LAWS.get(model.law())));
    }

    @Test
    void aLagAnInMeanTermAndAVaryingShape() {
        Model model = Model.of(Variance.GJR, Law.SKEWT)
                .withAr(1)
                .withInMean(true)
                .withVarying("nu")
                .withVarying("lambda");
        assertRecovers(
                model,
                truth(
                        model,
                        "ar1=0.2,delta=0.15,nu_const=-1.5,nu_e=-0.4,nu_e2=0.05,lambda_const=-0.3,lambda_e=0.3,lambda_e2=-0.03"));
    }

    @Test
    void regressorsInAnyUnitsWithAnInterceptFixed() {
        int n = 4000;
        double[] x = new Random(1).doubles(n, 1990, 2010).toArray();
        double[] z = Law.T.distribution(6).sample(n, 2);
        double[] y = IntStream.range(0, n)
                .mapToDouble(t -> 1e-4 * (x[t] - 2000) + 1e-2 * Math.exp(0.05 * (x[t] - 2000) / 2) * z[t])
                .toArray();
        Series series = Series.of("", y).withRegressor("year", x);
        Model model = Model.of(Variance.EGARCH, Law.T)
                .withOrder(1, 0)
                .withMeanRegressors(List.of("year"))
                .withVarianceRegressors(List.of("year"));
        Fit fit = ENGINE.fit(series, model);
        assertThat(fit.estimate("mean_year").value())
                .isCloseTo(1e-4, within(3 * fit.estimate("mean_year").se()));
        assertThat(fit.estimate("variance_year").value())
                .isCloseTo(0.05, within(3 * fit.estimate("variance_year").se()));
        Fit held = ENGINE.fit(
                series,
                model.withFixed("omega", fit.estimate("omega").value())
                        .withFixed("mu", fit.estimate("mu").value()));
        assertThat(held.logLikelihood())
                .isCloseTo(fit.logLikelihood(), within(1e-3))
                .isCloseTo(new NaiveLikelihood(model, y, Map.of("year", x)).value(held.parameters()), within(1e-6));
        assertThat(ENGINE.fit(series.withRegressor("twin", x), model.withMeanRegressors(List.of("year", "twin")))
                        .reason()
                        .orElseThrow())
                .contains("collinear");
    }

    @Test
    void aFixedParameterBoundsItsPartner() {
        double[] y = Simulated.stock(1500, 3);
        assertThat(ENGINE.fit(y, Model.of(Variance.GJR, Law.T).withFixed("gamma1", -0.5))
                        .estimate("alpha1")
                        .value())
                .isGreaterThanOrEqualTo(0.5);
        assertThat(ENGINE.fit(y, Model.of(Variance.GARCH, Law.HYPERBOLIC).withFixed("q", 0.9))
                        .estimate("p")
                        .value())
                .isGreaterThan(0.9);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Law.HYPERBOLIC.distribution(0.5, -0.5))
                .withMessageContaining("|q| must be below p");
    }

    @Test
    void aModelNeverScoresBelowOneThatItNests() {
        List<Model> models = Stream.of(Variance.CONSTANT, Variance.GARCH, Variance.GJR)
                .flatMap(variance -> Stream.of(Law.NORMAL, Law.LAPLACE, Law.GED, Law.SGED, Law.NLN, Law.GLAM, Law.GLAS)
                        .map(law -> Model.of(variance, law)))
                .toList();
        int pairs = 0;
        for (int seed = 0; seed < 4; seed++) {
            List<Fit> fits = ENGINE.fitAll(List.of(Series.of("", Simulated.stock(150, seed))), models)
                    .toList();
            for (Fit general : fits) {
                for (Fit restricted : fits.stream()
                        .filter(fit -> general.likelihoodRatio(fit).isPresent())
                        .toList()) {
                    assertThat(general.logLikelihood())
                            .as("%s over %s", general, restricted)
                            .isGreaterThan(restricted.logLikelihood() - 1e-6);
                    pairs++;
                }
            }
        }
        assertThat(pairs).isGreaterThan(300);
    }

    static List<Coverage.Case> kinked() {
        return Coverage.KINKED;
    }

    /**
     * Most intervals cover 95%. Those of the n of sgt, and of robust EGARCH's threshold and the alpha beside it, cover about 90%, as
     * the manual says. With 200 replications, a true rate falls outside its limits about once in a thousand times. Those intervals may also cover 95%.
     */
    @ParameterizedTest
    @MethodSource("kinked")
    void intervalsCoverAmongKinks(Coverage.Case example) {
        Coverage coverage = new Coverage(example, 200);
        assertThat(coverage.successRate()).isEqualTo(1);
        List<String> names = example.model().parameterNames();
        List<String> narrow = names.contains("d") ? List.of("d", "alpha1") : List.of("n");
        for (double[] shares : List.of(coverage.of(Estimate::se), coverage.of(Estimate::robustSe))) {
            for (int i = 0; i < shares.length; i++) {
                boolean low = narrow.contains(names.get(i));
                assertThat(shares[i]).as(names.get(i)).isBetween(low ? 0.825 : 0.895, 0.995);
            }
        }
    }

    /** On white noise, unstable filters are often higher by chance than the normal law's sound maximum. */
    @Test
    void aLawThatNestsTheNormalHasAFitWhereverTheNormalHas() {
        Model normal = Model.of(Variance.EGARCH, Law.NORMAL);
        FittedModel noise = Model.of(Variance.CONSTANT, Law.NORMAL).at(0, 1);
        int compared = 0;
        for (int i = 0; i < 40; i++) {
            Series series = Series.of("noise " + i, noise.simulate(1000, 1, i, Map.of()));
            if (ENGINE.fit(series, normal).status().isSuccess()) {
                compared++;
                assertThat(ENGINE.fit(series, normal.withLaw(Law.NLN).withFixed("rho", 0))
                                .status()
                                .isSuccess())
                        .as(series.name())
                        .isTrue();
            }
        }
        assertThat(compared).isGreaterThan(30);
    }
}
