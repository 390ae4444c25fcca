package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailfit.Fit;
import org.tailfit.FittedModel;
import org.tailfit.Forecast;
import org.tailfit.ForecastPlan;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Simulation;
import org.tailfit.Tailfit;
import org.tailfit.Variance;

/**
 * Holds the numbers that are derived from each variance model in the registry against a simulation of its own step. The law is skewed, since a
 * formula that assumes symmetry would otherwise pass.
 */
class LongRunContractTest {
    private static final Tailfit ENGINE = Fixtures.ENGINE;
    private static final double[] Y =
            Arrays.stream(Simulated.stock(1500, 4)).map(y -> 3 * y).toArray();
    private static final int PATHS = 40_000;

    /** Each has a short enough memory, and small enough shocks, for means to settle. A model that is not listed fails every test. */
    private static final Map<Variance, String> PARAMETERS = Map.ofEntries(
            Map.entry(Variance.CONSTANT, "variance=9"),
            Map.entry(Variance.GARCH, "omega=0.9,alpha1=0.06,beta1=0.84"),
            Map.entry(Variance.GJR, "omega=0.9,alpha1=0.01,gamma1=0.1,beta1=0.83"),
            Map.entry(Variance.EGARCH, "omega=0.25,alpha1=0.15,gamma1=-0.08,beta1=0.9"),
            Map.entry(Variance.ROBUST_EGARCH, "omega=0.15,alpha1=0.1,gamma1=-0.4,beta1=0.9,d=0.6"),
            Map.entry(Variance.APARCH, "omega=0.4,alpha1=0.08,gamma1=0.6,beta1=0.83,power=1.3"),
            Map.entry(Variance.IGARCH, "omega=0.1,alpha1=0.03"),
            Map.entry(Variance.EWMA, "decay=0.97"),
            Map.entry(Variance.CGARCH, "omega=0.9,alpha1=0.05,beta1=0.2,long_alpha=0.05,long_decay=0.9"),
            Map.entry(Variance.FIGARCH, "omega=3,phi=0.1,d=0.2,beta1=0.2"),
            Map.entry(Variance.NAGARCH, "omega=0.9,alpha1=0.04,gamma1=1.2,beta1=0.8"),
            Map.entry(Variance.SCORE_EGARCH, "omega=0.22,alpha1=0.06,gamma1=-0.04,beta1=0.9"),
            Map.entry(
                    Variance.REALIZED,
                    "omega=0.28,alpha1=0.3,beta1=0.57,xi=-0.2,phi=1.1,tau1=-0.1,tau2=0.05,sigma_u=0.4"));

    static Stream<Model> models() {
        return Registry.everyVariance(Law.SKEWT)
                .map(model -> model.variance() == Variance.FIGARCH ? model.withTruncation(10) : model);
    }

    static Stream<Model> dynamicModels() {
        return models().filter(model -> model.variance() != Variance.CONSTANT);
    }

    /** A fit in which every parameter is held, but for the intercept of a targeted model. */
    private static Fit held(Model model) {
        String law = model.law() == Law.SKEWT ? ",nu=12,lambda=-0.4" : "";
        double[] values = Fixtures.values(
                "mu=0," + Objects.requireNonNull(PARAMETERS.get(model.variance())) + law, model.parameterNames());
        Model held = model;
        for (int i = 0; i < values.length; i++) {
            String name = model.parameterNames().get(i);
            held = model.isTargeting() && name.equals("omega") ? held : held.withFixed(name, values[i]);
        }
        return ENGINE.fit(series(Y), held);
    }

    private static Series series(double[] y) {
        return Registry.measured(Series.of("", y));
    }

    /** The left side of the model's equation, for a variance. */
    private static DoubleUnaryOperator leftSide(Fit fit) {
        ToDoubleFunction<String> theta = NaiveLikelihood.byName(fit.model(), fit.parameters());
        return h -> NaiveLikelihood.toLeftSide(fit.model().variance(), theta, h);
    }

    /** That side's mean over the paths, by step. */
    private static double[] meanPath(Fit fit, double[] y, int horizon) {
        DoubleUnaryOperator left = leftSide(fit);
        double[] means = new double[horizon];
        for (double[] path : ENGINE.scenarios(
                        series(y),
                        fit.model().at(fit.parameters()),
                        ForecastPlan.of(horizon).withPaths(PATHS))
                .variances()) {
            Arrays.setAll(means, step -> means[step] + left.applyAsDouble(path[step]) / PATHS);
        }
        return means;
    }

    /** The variance at the mean of that side, long after the origin is forgotten. */
    private static double restingVariance(Fit fit) {
        double mean = Arrays.stream(meanPath(fit, Y, 120), 80, 120).average().orElseThrow();
        return NaiveLikelihood.toVariance(
                fit.model().variance(), NaiveLikelihood.byName(fit.model(), fit.parameters()), mean);
    }

    /** Two sets of paths have the same shocks, and differ in the last return before them. */
    @ParameterizedTest
    @MethodSource("dynamicModels")
    void aShockFadesAtThePersistenceAndInTheHalfLife(Model model) {
        Fit fit = held(model);
        double[] calm = Y.clone();
        double[] shocked = Y.clone();
        calm[Y.length - 1] = 0;
        shocked[Y.length - 1] = -10;
        double[] without = meanPath(fit, calm, 60);
        double[] gaps = meanPath(fit, shocked, 60);
        Arrays.setAll(gaps, step -> gaps[step] - without[step]);
        if (model.variance() == Variance.FIGARCH) {
            // Its persistence is the sum of its weights, so the square of 100 adds so much to all later variances
            // together.
            Fixtures.assertRelative(Arrays.stream(gaps).sum(), 100 * fit.persistence() / (1 - fit.persistence()), 0.01);
            assertThat(fit.halfLife()).isNaN();
            return;
        }
        double rate = Math.pow(gaps[25] / gaps[10], 1.0 / 15);
        assertThat(fit.persistence()).isCloseTo(rate, within(0.001));
        assertThat(Math.pow(0.5, 1 / fit.halfLife())).isCloseTo(rate, within(0.001));
    }

    @ParameterizedTest
    @MethodSource("models")
    void pathsSettleAtTheLongRunVolatility(Model model) {
        Fit fit = held(model);
        if (fit.persistence() >= 1) {
            assertThat(fit.longRunVolatility()).isInfinite();
            return;
        }
        double level = fit.longRunVolatility() * fit.longRunVolatility();
        Fixtures.assertRelative(restingVariance(fit), level, 0.005);

        // A simulated series is in its stationary law from its first value on.
        Simulation simulation = fit.fitted().simulation(1, Map.of());
        double square = IntStream.range(0, 8000)
                .mapToDouble(i -> Math.pow(simulation.series(1, i).nextDouble(), 2))
                .average()
                .orElseThrow();
        double[][] far = ENGINE.scenarios(
                        series(Y), fit.fitted(), ForecastPlan.of(80).withPaths(PATHS))
                .variances();
        Fixtures.assertRelative(
                square,
                Arrays.stream(far).mapToDouble(path -> path[79]).average().orElseThrow(),
                0.08);
    }

    /** The two EGARCH forms are targeted for the shocks of their start-up, which are the normal law's and the sample's. */
    @ParameterizedTest
    @MethodSource("models")
    void aTargetedModelSettlesAtTheSamplesVariance(Model model) {
        if (!Registry.canRestrict(model)) {
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> model.withTargeting(true))
                    .withMessageContaining(model.variance().label());
            return;
        }
        Fit fit = held((model.variance() == Variance.EGARCH ? model.withLaw(Law.NORMAL) : model)
                .withTargeting(model.variance() != Variance.CONSTANT));
        double square = Arrays.stream(Y).map(y -> y * y).average().orElseThrow();
        double target = switch (model.variance()) {
            case CONSTANT -> 9;
            case ROBUST_EGARCH -> robustTarget(fit, square);
            default -> square;
        };
        Fixtures.assertRelative(restingVariance(fit), target, 0.005);
    }

    /** The target times what the law's mean shock term adds to that of the start-up. */
    private static double robustTarget(Fit fit, double square) {
        ToDoubleFunction<String> theta = NaiveLikelihood.byName(fit.model(), fit.parameters());
        double alpha = theta.applyAsDouble("alpha1");
        double mean = Arrays.stream(Y).average().orElseThrow();
        double startUp =
                Arrays.stream(Y).map(y -> Math.abs(y - mean)).average().orElseThrow() / Math.sqrt(square - mean * mean);
        double underLaw = IntStream.range(0, 20_000)
                .mapToDouble(i -> fit.distribution().quantile((i + 0.5) / 20_000))
                .map(z -> NaiveLikelihood.shock(fit.model(), alpha, theta.applyAsDouble("gamma1"), theta, z, 1))
                .average()
                .orElseThrow();
        return square * Math.exp((underLaw - alpha * startUp) / (1 - theta.applyAsDouble("beta1")));
    }

    /** Plain EGARCH and realized GARCH have later variances only under light tails. */
    static Stream<Model> forecastModels() {
        return Stream.concat(models(), Registry.everyVariance(Law.NORMAL));
    }

    @ParameterizedTest
    @MethodSource("forecastModels")
    void forecastVariancesAreTheMeansOverItsPaths(Model model) {
        FittedModel fitted = held(model).fitted();
        ForecastPlan plan = ForecastPlan.of(8).withPaths(200_000);
        Forecast forecast = ENGINE.forecast(series(Y), fitted, plan.withoutLevels());
        double[][] variances =
                ENGINE.scenarios(series(Y), fitted, plan.withSeed(2)).variances();
        for (int step : new int[] {1, 2, 8}) {
            double[] drawn =
                    Arrays.stream(variances).mapToDouble(path -> path[step - 1]).toArray();
            double error = Math.hypot(
                    Math.sqrt(StatUtils.variance(drawn) / drawn.length),
                    forecast.step(step).simulationErrors().variance());
            if (step > 1
                    && model.law() == Law.SKEWT
                    && Set.of(Variance.EGARCH, Variance.REALIZED).contains(model.variance())) {
                assertThat(forecast.step(step).variance()).isInfinite();
            } else {
                assertThat(forecast.step(step).variance()).isCloseTo(StatUtils.mean(drawn), within(4 * error + 1e-9));
            }
        }
    }
}
