package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.IntPredicate;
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
    static double[] parameters(Model model, long seed) {
        Random random = new Random(seed);
        return model.parameterNames().stream()
                .mapToDouble(name -> switch (name.replaceAll("(?<=[at])\\d", "")) {
                    case "omega", "variance" -> random.nextDouble(0.4, 1);
                    case "alpha" -> random.nextDouble(0.1, 0.25) / model.p();
                    case "gamma" -> random.nextDouble(-0.08, 0.08) / model.p();
                    case "beta" ->
                        random.nextDouble(0.1, NaiveHistory.serves(model.variance()) ? 0.3 : 0.8) / model.q();
                    case "decay", "long_decay" -> random.nextDouble(0.8, 0.98);
                    case "phi", "long_alpha" -> random.nextDouble(0.02, 0.1);
                    case "d" -> random.nextDouble(0.3, model.variance() == Variance.FIGARCH ? 0.7 : 1.5);
                    case "nu", "n" -> random.nextDouble(2.5, 30);
                    case "sigma", "sigma_u" -> random.nextDouble(0.3, 1.5);
                    case "power", "shape" -> random.nextDouble(0.8, 2.5);
                    case "theta" -> random.nextDouble(0.2, 0.9);
                    case "k", "p" ->
                        model.law() == Law.HYPERBOLIC ? random.nextDouble(0.4, 0.9) : random.nextDouble(1.2, 3);
                    case "variance_x", "variance_w" ->
                        random.nextDouble(model.variance() == Variance.EWMA ? 0 : -0.05, 0.05)
                                / (model.variance() == Variance.EWMA ? 10 : 1);
                    default -> random.nextDouble(-0.3, 0.3);
                })
                .toArray();
    }

    @Property(tries = 400, seed = "1")
    void everyLawAndVarianceMatches(
            @ForAll Variance variance,
            @ForAll Law law,
            @ForAll Mean mean,
            @ForAll @IntRange(min = 1, max = 4) int p,
            @ForAll @IntRange(min = 0, max = 3) int q,
            @ForAll @IntRange(min = 2, max = 2100) int length) {
        // The reference integrates each NLN density anew, so those series stay short.
        List<Law> taken = Stream.of(Law.values()).filter(variance::takes).toList();
        Law used = taken.contains(law) ? law : taken.get(length % taken.size());
        assertMatches(
                ofOrder(Registry.model(variance, used), p, q).withMean(mean),
                used == Law.NLN ? 2 + length % 19 : length);
    }

    @Property(tries = 150, seed = "2")
    void everyMeanRegressorAndShapeMatches(
            @ForAll Variance variance,
            @ForAll @IntRange(min = 0, max = 1023) int bits,
            @ForAll @IntRange(min = 30, max = 1100) int length) {
        IntPredicate on = bit -> (((bits * 677) >> bit) & 1) == 1;
        Model model = ofOrder(
                        Registry.model(variance, on.test(0) ? Law.SKEWT : Law.T), 1 + length % 2, 1 + length % 3 / 2)
                .withHoldBack(length % 5)
                .withMean(on.test(1) ? Mean.ZERO : Mean.CONSTANT)
                .withAr(on.test(2) ? 2 : 0)
                .withMa(length % 4)
                .withInMean(on.test(3))
                .withMeanRegressors(on.test(4) ? List.of("x", "w") : List.of())
                .withVarianceRegressors(on.test(5) ? List.of("w") : List.of());
        model = on.test(6) && Registry.canVary(model) ? model.withVarying("nu") : model;
        model = on.test(7) && on.test(0) && Registry.canVary(model) ? model.withVarying("lambda", -0.5, 0.8) : model;
        assertMatches(
                on.test(8) && !model.varying().isEmpty()
                        ? model.withShapeRegressors(List.of("w", "x"), on.test(9))
                        : model,
                length);
    }

    @Test
    void nlnMatchesOnASeriesLongEnoughForItsTable() {
        assertMatches(Model.of(Variance.CONSTANT, Law.NLN).withMean(Mean.ZERO), 601);
    }

    private static Model ofOrder(Model model, int p, int q) {
        return model.variance().hasOrder(p, q) ? model.withOrder(p, q) : model;
    }

    private static void assertMatches(Model model, int length) {
        double[] y = Simulated.stock(length, length);
        Map<String, double[]> x = Map.of(
                "x",
                new Random(1).doubles(length, 1, 3).toArray(),
                "w",
                new Random(2).doubles(length, -1, 2).toArray(),
                Registry.MEASURE,
                Registry.measure(y));
        Series series = Registry.measured(Series.of("", y))
                .withRegressor("x", x.get("x"))
                .withRegressor("w", x.get("w"));
        double[] theta = parameters(model, length);
        double[] gradient = new double[theta.length];
        double value = Fixtures.ENGINE.logLikelihood(series, model).valueAndGradient(theta, gradient);

        NaiveLikelihood naive = new NaiveLikelihood(model, y, x);
        Fixtures.assertNear(value, naive.value(theta), 1e-11);
        // Across a kink only a tiny step is safe, and rounding then limits the comparison.
        boolean smooth = Set.of(Law.NORMAL, Law.T, Law.NLN).contains(model.law())
                && Set.of(Variance.CONSTANT, Variance.GARCH).contains(model.variance());
        double[] steps = Arrays.stream(theta)
                .map(each -> (smooth ? 2e-4 : 1e-7) * Math.max(0.2, Math.abs(each)))
                .toArray();
        double[] expected = NaiveInference.gradient(naive::terms, theta, steps);
        for (int j = 0; j < theta.length; j++) {
            assertThat(gradient[j])
                    .as(model + ": " + model.parameterNames().get(j))
                    .isCloseTo(expected[j], within((smooth ? 1e-9 : 1e-7) * (10 * y.length + Math.abs(expected[j]))));
        }
    }

    static Stream<Model> models() {
        return Stream.of(
                Model.of(Variance.CONSTANT, Law.T),
                Model.of(Variance.GARCH, Law.T),
                Model.of(Variance.GARCH, Law.NORMAL).withOrder(3, 0).withMean(Mean.ZERO),
                Model.of(Variance.GARCH, Law.T).withOrder(2, 2),
                Model.of(Variance.GARCH, Law.HYPERBOLIC).withAr(1).withInMean(true),
                Model.of(Variance.GARCH, Law.T).withMa(2),
                Model.of(Variance.GJR, Law.GLAS).withMean(Mean.ZERO),
                Model.of(Variance.EGARCH, Law.T).withMean(Mean.ZERO),
                Registry.model(Variance.REALIZED, Law.T),
                Model.of(Variance.GARCH, Law.T).withInMean(true).withVarying("nu"));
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
        Fit fit = Fixtures.ENGINE.fit(Registry.measured(Series.of("", y)), model);
        assertThat(fit.status()).isEqualTo(Status.CONVERGED);
        double[] steps = fit.estimates().stream().mapToDouble(e -> e.se() / 100).toArray();
        List<double[][]> expected = NaiveInference.covariances(
                new NaiveLikelihood(model, y, Map.of(Registry.MEASURE, Registry.measure(y)))::terms,
                fit.parameters(),
                steps);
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
