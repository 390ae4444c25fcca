package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailfit.Batch;
import org.tailfit.Fit;
import org.tailfit.Grid;
import org.tailfit.GridPoint;
import org.tailfit.Kernel;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Status;
import org.tailfit.Tailfit;
import org.tailfit.Variance;

/** Batches and grids: order, repeatable bits, pools and cancellation. */
@Timeout(120)
class BatchTest {
    private static final Tailfit ENGINE = Fixtures.ENGINE;
    private static final Model GARCH_T = Model.of(Variance.GARCH, Law.T);
    private static final List<Model> MODELS = List.of(GARCH_T, Model.of(Variance.CONSTANT, Law.NLN));
    private static final List<Series> RAGGED = IntStream.of(900, 30, 3, 8000, 250, 1001)
            .mapToObj(n -> Series.of("n" + n, Simulated.stock(n, n)))
            .toList();

    private static List<String> bits(Batch<Fit> batch) {
        return batch.toList().stream().map(Fixtures::bits).toList();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 5})
    void aBatchEqualsItsFitsMadeAlone(int threads) {
        List<String> alone = RAGGED.stream()
                .flatMap(s -> MODELS.stream()
                        .map(m -> Fixtures.bits(ENGINE.withThreads(1).fit(s, m))))
                .toList();
        assertThat(bits(ENGINE.withThreads(threads).fitAll(RAGGED, MODELS))).isEqualTo(alone);
        assertThat(alone).filteredOn(fit -> fit.contains("failed")).hasSize(2);
    }

    static Stream<Model> longModels() {
        return Stream.concat(
                Registry.everyVariance(Law.T),
                Stream.of(
                        GARCH_T.withOrder(1, 2),
                        GARCH_T.withInMean(true).withAr(1),
                        Model.of(Variance.GARCH, Law.NLN)));
    }

    @ParameterizedTest
    @MethodSource("longModels")
    void aLongSeriesHasTheSameBitsOnAnyThreads(Model model) {
        Series y = Registry.measured(Series.of("", Simulated.stock(300_000, 1)));
        Fit serial = ENGINE.withThreads(1).fit(y, model);
        assertThat(serial.status().isSuccess()).isTrue();
        for (int threads : new int[] {2, 3, 8}) {
            assertThat(Fixtures.bits(ENGINE.withThreads(threads).fit(y, model))).isEqualTo(Fixtures.bits(serial));
        }
    }

    /** The work is counted, so where it runs out depends on neither the kernels nor the threads. */
    @ParameterizedTest
    @CsvSource({"1257, limit of work", "66000, no maximum"})
    void aFitThatIsCutShortHasTheSameBits(int length, String reason) {
        Series trend = Degenerate.panel(length, 1).stream()
                .filter(series -> series.name().startsWith("trend"))
                .findFirst()
                .orElseThrow();
        Model model = Model.of(Variance.GARCH, Law.NLN);
        String bits = Fixtures.bits(ENGINE.withThreads(1).fit(trend, model));
        assertThat(bits).contains(reason);
        assertThat(Fixtures.bits(ENGINE.withThreads(2).withKernel(Kernel.SCALAR).fit(trend, model)))
                .isEqualTo(bits);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void runsInsideTheCallersOwnPool(int size) {
        ForkJoinPool pool = new ForkJoinPool(size);
        List<Series> panel = new ArrayList<>(RAGGED);
        panel.add(Series.of("long", Simulated.stock(100_000, 2)));
        List<CompletableFuture<List<String>>> callers = IntStream.range(0, 3)
                .mapToObj(i -> CompletableFuture.supplyAsync(
                        () -> bits(ENGINE.withPool(pool).fitAll(panel, List.of(GARCH_T))), pool))
                .toList();
        assertThat(callers.stream().map(CompletableFuture::join))
                .containsOnly(bits(ENGINE.fitAll(panel, List.of(GARCH_T))));
        assertThat(pool.isShutdown()).isFalse();
        pool.shutdown();
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void cancellationEndsTheResults(int threads) {
        Batch<Fit> batch = ENGINE.withThreads(threads).fitAll(Collections.nCopies(1_000_000, RAGGED.get(0)), MODELS);
        Iterator<Fit> fits = batch.iterator();
        assertThat(fits.next().series()).isEqualTo("n900");
        batch.cancel();
        assertThatThrownBy(fits::next).isInstanceOf(CancellationException.class);
        assertThatThrownBy(batch::iterator).isInstanceOf(IllegalStateException.class);
    }

    @Test
    void anInterruptStopsASingleFit() {
        Thread.currentThread().interrupt();
        assertThatThrownBy(() -> ENGINE.fit(RAGGED.get(0), GARCH_T)).isInstanceOf(CancellationException.class);
        assertThat(Thread.interrupted()).isTrue();
    }

    @Test
    void aGridHoldsTheOtherParametersAtTheirEstimates() {
        Series series = RAGGED.get(0);
        Grid grid = Grid.over("alpha1", 0.05, 0.15, 11).and("nu", 4, 10, 7);
        List<GridPoint> points =
                ENGINE.grid(List.of(series), List.of(GARCH_T), grid).toList();
        assertThat(points).hasSize(77);
        double[] theta = ENGINE.fit(series, GARCH_T).parameters();
        for (int i = 0; i < points.size(); i++) {
            int row = i / 7;
            theta[2] = (5 + row) / 100.0;
            theta[4] = 4 + i % 7;
            assertThat(points.get(i).parameter("alpha1")).isEqualTo(theta[2]);
            Fixtures.assertNear(
                    points.get(i).logLikelihood(), new NaiveLikelihood(GARCH_T, series.values()).value(theta), 1e-11);
        }
    }

    @Test
    void aProfileEqualsFitsWithTheParameterFixed() {
        List<Series> panel = RAGGED.subList(2, 4);
        Grid grid = Grid.over("nu", 4, 12, 5).profiled();
        List<GridPoint> points = ENGINE.grid(panel, List.of(GARCH_T), grid).toList();
        assertThat(points.subList(0, 5))
                .allMatch(point ->
                        point.status() == Status.FAILED && point.reason().isPresent());
        for (GridPoint point : points.subList(5, 10)) {
            Fit fixed = ENGINE.fit(panel.get(1), GARCH_T.withFixed("nu", point.parameter("nu")));
            assertThat(point.logLikelihood()).isCloseTo(fixed.logLikelihood(), within(1e-6));
        }
        assertThat(ENGINE.withThreads(1).grid(panel, List.of(GARCH_T), grid).toList())
                .hasToString(points.toString());
    }
}
