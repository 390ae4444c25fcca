package org.tailfit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.kernel.KernelChoice;

/** A fit ends in bounded work, and tells a defect from bad data. Both are seen through the check for cancellation before each evaluation. */
class WorkAndFaultsTest {
    private static final Series NOISE = Series.of("", Law.T.distribution(5).sample(300, 1));
    private static final Model GARCH_T = Model.of(Variance.GARCH, Law.T);

    private static Resources polling(BooleanSupplier cancelled) {
        return new Resources(Kernel.fastest().choose(0), null, cancelled);
    }

    private static Resources broken() {
        return polling(() -> {
            throw new IllegalArgumentException("a defect");
        });
    }

    /** At 30 to 60 nanoseconds an observation, a second allows about 2,000 passes over 12,000 values. */
    @ParameterizedTest
    @CsvSource({"EGARCH, SGT", "ROBUST_EGARCH, T", "ROBUST_EGARCH, NLN", "GJR, NLN"})
    void noSeriesGetsMoreThanASecondsWorthOfPasses(Variance variance, Law law) {
        double[] peg = new double[12_000];
        new Random(1).ints(100, 0, peg.length).forEach(t -> peg[t] = Math.sin(t));
        for (double[] values : List.of(
                peg, IntStream.range(0, peg.length).mapToDouble(t -> t % 2).toArray())) {
            AtomicInteger passes = new AtomicInteger();
            // A fit that goes past the limit is cancelled, which throws.
            Fit fit = Tailfit.fit(
                    Series.of("", values), Model.of(variance, law), polling(() -> passes.incrementAndGet() > 2000));
            assertThat(fit.status().hasEstimates()).isTrue();
        }
    }

    @Test
    void aLongQuadratureMovesToTheVectorKernelsWithTheSameBits() {
        Series ramp = Series.of("", IntStream.range(0, 300).asDoubleStream().toArray());
        Model model = Model.of(Variance.GARCH, Law.NLN);
        AtomicInteger asked = new AtomicInteger();
        KernelChoice choice = KernelChoice.onceCompiled(
                false, false, () -> asked.incrementAndGet() > 0 && Kernel.fastest() == Kernel.VECTOR);
        Resources resources = new Resources(choice, null, () -> false);
        Tailfit.fit(NOISE, GARCH_T, resources);
        assertThat(asked).hasValue(0);
        assertThat(Tailfit.fit(ramp, model, resources))
                .hasToString(Tailfit.fit(ramp, model, polling(() -> false)).toString());
        assertThat(asked).hasPositiveValue();
    }

    @Test
    void anExceptionIsAFaultAndNotAFailure() {
        Fit fit = Tailfit.fit(NOISE, GARCH_T, broken());
        assertThat(fit.status()).isEqualTo(Status.FAULT);
        assertThat(fit.reason().orElseThrow()).contains("a defect");
        assertThat(Backtest.of(NOISE, GARCH_T, BacktestPlan.rolling(250), broken())
                        .status())
                .isEqualTo(Status.FAULT);
        assertThat(Backtest.of(NOISE, MixtureModel.cecf(2), BacktestPlan.rolling(250), broken())
                        .status())
                .isEqualTo(Status.FAULT);
        GridJobs<GridPoint> grid = new GridJobs<>(
                List.of(Tailfit.create().fit(NOISE, GARCH_T)).iterator(),
                List.of(NOISE),
                1,
                Grid.over("nu", 4, 5, 2),
                broken(),
                point -> point);
        assertThat(grid.next().work().get()).extracting(GridPoint::status).containsExactly(Status.FAULT, Status.FAULT);
    }

    @Test
    void aFaultPassesNeitherForAFitThatDidNotSucceedNorForABadArgument() {
        assertThatThrownBy(() -> new MixtureTest(GARCH_T, broken()).run(NOISE, 9, 1))
                .hasMessage("a defect");
        assertThatThrownBy(() ->
                        new Forecast(NOISE, GARCH_T.at(0, 100, 0.1, 0.8, 5), ForecastPlan.of(1), List.of(), broken()))
                .isInstanceOf(IllegalStateException.class);
    }
}
