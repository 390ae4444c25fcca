package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.FutureTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tailfit.BacktestPlan;
import org.tailfit.Batch;
import org.tailfit.Bootstrap;
import org.tailfit.FittedModel;
import org.tailfit.ForecastComparison;
import org.tailfit.ForecastPlan;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.PortfolioFit;
import org.tailfit.PortfolioModel;
import org.tailfit.ReturnPanel;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.Variance;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.correlation.Shrinkage;
import org.tailfit.internal.correlation.SymmetricMatrices;
import org.tailfit.internal.kernel.KernelChoice;
import org.tailfit.internal.shared.Watch;

/** Long work stops when it is told to. Each piece here would otherwise take minutes, and so outlast the test's time limit. */
@Timeout(value = 20, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class CancellationTest {
    private static final Series SERIES = Series.of("A", Simulated.stock(1500, 1));
    private static final FittedModel FIGARCH = Model.of(Variance.FIGARCH, Law.T).at(0, 0.05, 0.15, 0.45, 0.4, 6);

    /** Each kind of work, with the stage that it reports before its long part; empty if it reports none. */
    enum Work {
        FORECAST("paths", engine -> {
            // A forecast takes a few seconds at most, so only its own checks can end this loop.
            for (int i = 0; i < 1000; i++) {
                engine.forecast(SERIES, FIGARCH, ForecastPlan.of(500).withPaths(20_000));
            }
        }),
        SIMULATION(
                "",
                engine -> FIGARCH.simulation(Integer.MAX_VALUE, Map.of())
                        .series(1, 0)
                        .forEachRemaining((double value) -> {})),
        BACKTEST(
                "refits",
                engine -> engine.backtest(
                        Series.of("", Simulated.stock(60_000, 1)), FIGARCH.model(), BacktestPlan.rolling(20_000))),
        MIXTURE_TEST(
                "replications",
                engine -> engine.mixtureTest(
                        Series.of("", Law.NORMAL.distribution().sample(5000, 1)),
                        Model.of(Variance.GARCH, Law.NLN),
                        100_000,
                        1)),
        COMPARISON(
                "",
                engine -> ForecastComparison.of(
                        IntStream.range(0, 20)
                                .mapToObj(i -> Simulated.stock(20_000, i))
                                .toArray(double[][]::new),
                        Bootstrap.seeded(1).withReplications(100_000).withBlock(1))),
        PORTFOLIO(
                "correlations",
                engine -> engine.fitPortfolio(
                        ReturnPanel.of(IntStream.range(0, 200)
                                .mapToObj(i -> Series.of("S" + i, Simulated.stock(6000, i)))
                                .toList()),
                        Panels.DCC.withLikelihood(PortfolioModel.Likelihood.FULL)));

        final String stage;

        @SuppressWarnings("ImmutableEnumChecker") // each is a lambda without state
        final Consumer<Tailfit> body;

        Work(String stage, Consumer<Tailfit> body) {
            this.stage = stage;
            this.body = body;
        }
    }

    @ParameterizedTest
    @EnumSource(Work.class)
    void anInterruptStopsIt(Work work) throws InterruptedException {
        Watch watch = Watch.of(() -> false);
        FutureTask<Object> task = new FutureTask<>(() -> watch.over(() -> {
            work.body.accept(Fixtures.ENGINE);
            return work;
        }));
        Thread thread = new Thread(task);
        thread.start();
        awaitStage(watch, work);
        thread.interrupt();
        assertThatThrownBy(task::get).hasCauseInstanceOf(CancellationException.class);
    }

    @ParameterizedTest
    @EnumSource(Work.class)
    void cancellingItsBatchStopsIt(Work work) throws InterruptedException {
        Tailfit engine = Fixtures.ENGINE.withThreads(2);
        Watch watch = Watch.of(() -> false);
        CompletableFuture<Object> end = new CompletableFuture<>();
        Batch<Boolean> batch = watch.over(() -> engine.map(List.of(work), item -> {
            try {
                item.body.accept(engine);
                return end.complete("it ended by itself");
            } catch (CancellationException e) {
                return end.complete(e);
            }
        }));
        awaitStage(watch, work);
        batch.cancel();
        assertThat(end.join()).isInstanceOf(CancellationException.class);
    }

    private static void awaitStage(Watch watch, Work work) throws InterruptedException {
        do {
            Thread.sleep(200);
        } while (!watch.stage().name.equals(work.stage));
    }

    @Test
    void aLargeTargetAndItsFactorLookForACancellation() {
        double[][] rows =
                IntStream.range(0, 40).mapToObj(i -> Simulated.stock(100, i)).toArray(double[][]::new);
        AtomicInteger polls = new AtomicInteger();
        Resources counting = new Resources(KernelChoice.always(false), null, () -> polls.incrementAndGet() < 0);
        assertThatCode(() -> Shrinkage.covariance(rows, counting)).doesNotThrowAnyException();
        // Once for each reflection, each of those again for the vectors, and each QR step.
        assertThat(polls.get()).isGreaterThan(3 * (rows.length - 1));
        assertThatThrownBy(() -> Watch.of(() -> true).over(() -> SymmetricMatrices.isDefinite(new double[][] {{1}}, 0)))
                .isInstanceOf(CancellationException.class);
    }

    @Test
    void aPanelPastALimitFailsBeforeAnyFit() {
        ReturnPanel panel = ReturnPanel.of(Panels.simulated(201, 60));
        PortfolioModel full = Panels.DCC.withLikelihood(PortfolioModel.Likelihood.FULL);
        PortfolioFit fit = Fixtures.ENGINE.fitPortfolio(panel, full);
        assertThat(fit.reason().orElseThrow()).contains("at most 200 series");
        assertThat(fit.fits()).isEmpty();
        assertThat(full.objectionTo(ReturnPanel.of(Panels.without(panel.series(), 7, t -> t > 3))))
                .isEmpty();
    }
}
