package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailfit.Covariance;
import org.tailfit.Fit;
import org.tailfit.Kernel;
import org.tailfit.Law;
import org.tailfit.Mean;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Status;
import org.tailfit.Variance;

/** The blocked likelihood, its gradient and its covariances against the plain loop. */
class LikelihoodKernelTest {

    /** Plausible parameters, the same for a seed. */
    private static double[] parameters(Model model, long seed) {
        Random random = new Random(seed);
        return model.parameterNames().stream()
                .mapToDouble(name -> switch (name.replaceAll("\\d", "")) {
                    case "mu" -> random.nextDouble(-0.3, 0.3);
                    case "omega", "variance" -> random.nextDouble(0.1, 1);
                    case "alpha" -> random.nextDouble(0.02, 0.3) / model.p();
                    case "beta" -> random.nextDouble(0.1, 0.95) / model.q();
                    case "nu" -> random.nextDouble(2.5, 30);
                    case "sigma" -> random.nextDouble(0.1, 1.5);
                    default -> random.nextDouble(-0.7, 0.7);
                })
                .toArray();
    }

    @Property(tries = 150, seed = "1")
    void valueAndGradientMatch(
            @ForAll Variance variance,
            @ForAll Law law,
            @ForAll Mean mean,
            @ForAll @IntRange(min = 1, max = 4) int p,
            @ForAll @IntRange(min = 0, max = 3) int q,
            @ForAll @IntRange(min = 2, max = 2100) int length) {
        Model model = Model.of(variance, law).withMean(mean).withOrder(p, q);
        // The reference integrates each NLN density anew, so those series stay short.
        double[] y = Simulated.stock(law == Law.NLN ? 2 + length % 19 : length, length);
        double[] theta = parameters(model, length);
        double[] gradient = new double[theta.length];
        double value = Fixtures.ENGINE.logLikelihood(Series.of("", y), model).valueAndGradient(theta, gradient);

        NaiveLikelihood naive = new NaiveLikelihood(model, y);
        Fixtures.assertNear(value, naive.value(theta), 1e-11);
        double[] steps =
                Arrays.stream(theta).map(x -> 2e-4 * Math.max(0.2, Math.abs(x))).toArray();
        double[] expected = NaiveInference.gradient(naive::terms, theta, steps);
        for (int j = 0; j < theta.length; j++) {
            assertThat(gradient[j])
                    .as(model.parameterNames().get(j))
                    .isCloseTo(expected[j], within(1e-9 * (10 * y.length + Math.abs(expected[j]))));
        }
    }

    static Stream<Model> models() {
        return Stream.of(
                Model.of(Variance.CONSTANT, Law.T),
                Model.of(Variance.GARCH, Law.T),
                Model.of(Variance.GARCH, Law.NORMAL).withOrder(3, 0).withMean(Mean.ZERO),
                Model.of(Variance.GARCH, Law.T).withOrder(2, 2));
    }

    @ParameterizedTest
    @MethodSource("models")
    void covariancesMatch(Model model) {
        double[] z = Law.T.distribution(6).sample(6000, 3);
        double[] y = new double[z.length];
        double[] h = new double[z.length];
        for (int t = 0; t < y.length; t++) {
            h[t] = t < 2
                    ? 1
                    : 0.05 + 0.1 * y[t - 1] * y[t - 1] + 0.15 * y[t - 2] * y[t - 2] + 0.3 * h[t - 1] + 0.4 * h[t - 2];
            y[t] = Math.sqrt(h[t]) * z[t];
        }
        assertCovariances(y, model);
    }

    @Test
    void nlnCovariancesMatch() {
        assertCovariances(
                Law.NLN.distribution(1.2, -0.4).sample(40, 5),
                Model.of(Variance.CONSTANT, Law.NLN).withMean(Mean.ZERO));
    }

    private static void assertCovariances(double[] y, Model model) {
        Fit fit = Fixtures.ENGINE.fit(y, model);
        assertThat(fit.status()).isEqualTo(Status.CONVERGED);
        double[] steps = fit.estimates().stream().mapToDouble(e -> e.se() / 100).toArray();
        List<double[][]> expected =
                NaiveInference.covariances(new NaiveLikelihood(model, y)::terms, fit.parameters(), steps);
        for (Covariance kind : Covariance.values()) {
            double[][] naive = expected.get(List.of(Covariance.HESSIAN, Covariance.OUTER_PRODUCT, Covariance.ROBUST)
                    .indexOf(kind));
            double[][] actual = fit.covariance(kind);
            for (int i = 0; i < steps.length; i++) {
                for (int j = 0; j < steps.length; j++) {
                    assertThat(actual[i][j])
                            .isCloseTo(naive[i][j], within(2e-4 * Math.sqrt(naive[i][i] * naive[j][j])));
                }
            }
        }
    }

    @Test
    void kernelsGiveTheSameFit() {
        double[] y = Simulated.stock(1237, 4);
        for (Law law : Law.values()) {
            Model model = Model.of(Variance.GARCH, law);
            assertThat(Fixtures.bits(Fixtures.ENGINE.fit(y, model)))
                    .isEqualTo(Fixtures.bits(
                            Fixtures.ENGINE.withKernel(Kernel.SCALAR).fit(y, model)));
        }
    }
}
