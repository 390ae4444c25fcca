package org.tailfit;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.batch.CrowdedPool;
import org.tailfit.internal.batch.Job;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.batch.Scheduler;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.estimate.Estimation;
import org.tailfit.internal.estimate.Estimator;
import org.tailfit.internal.kernel.Scratch;
import org.tailfit.internal.mixture.MixtureResult;
import org.tailfit.internal.shared.Watch;

/**
 * The engine: fits models to series, on all cores unless told otherwise.
 *
 * <pre>{@code
 * Model model = Model.of(Variance.GARCH, Law.T);
 * Fit fit = Tailfit.create().fit(returns, model);
 * double nu = fit.estimate("nu").value();
 *
 * for (Fit each : Tailfit.create().fitAll(panel, List.of(model))) {
 *     System.out.println(each.series() + " " + each.status());
 * }
 * }</pre>
 *
 * <p>A series' result has the same bits on every run, for any kernel and number of threads, whatever else is in the
 * batch. An engine holds nothing that needs closing: its threads are daemons that end when idle.
 */
public final class Tailfit {
    private static final int MOST_THREADS = 4096;
    private static final int MOST_LAGS = 500;
    private static final int MOST_REPLICATIONS = 100_000;

    /** One pool for each size asked for, so that engines are cheap to make and drop. */
    private static final Map<Integer, ForkJoinPool> POOLS = new ConcurrentHashMap<>();

    private final Kernel kernel;
    private final @Nullable ForkJoinPool pool;

    private Tailfit(Kernel kernel, @Nullable ForkJoinPool pool) {
        this.kernel = kernel;
        this.pool = pool;
    }

    /** Returns an engine with a thread for each core and {@link Kernel#AUTO}. */
    public static Tailfit create() {
        return new Tailfit(Kernel.AUTO, null)
                .withThreads(Math.min(MOST_THREADS, Runtime.getRuntime().availableProcessors()));
    }

    /**
     * Returns this engine with another number of threads. With 1, all work is done on the caller's thread, as results are
     * read. Engines with the same number share a pool.
     *
     * @throws IllegalArgumentException unless the number is from 1 to 4096
     */
    public Tailfit withThreads(int threads) {
        if (threads < 1 || threads > MOST_THREADS) {
            throw new IllegalArgumentException("threads must be from 1 to " + MOST_THREADS + ", not " + threads);
        }
        return new Tailfit(kernel, threads == 1 ? null : POOLS.computeIfAbsent(threads, CrowdedPool::of));
    }

    /** Returns this engine on the caller's pool, which it never shuts down. It may be called from that pool's tasks. */
    public Tailfit withPool(ForkJoinPool pool) {
        return new Tailfit(kernel, Objects.requireNonNull(pool, "pool"));
    }

    /**
     * Returns this engine with another kernel.
     *
     * @throws IllegalArgumentException for {@link Kernel#VECTOR} where it cannot run
     */
    public Tailfit withKernel(Kernel kernel) {
        if (kernel == Kernel.VECTOR && Kernel.vectorObstacle().isPresent()) {
            throw new IllegalArgumentException(
                    "the vector kernels cannot run: " + Kernel.vectorObstacle().get());
        }
        return new Tailfit(Objects.requireNonNull(kernel, "kernel"), pool);
    }

    /** Returns the number of threads that this engine works on. */
    public int threads() {
        return pool == null ? 1 : pool.getParallelism();
    }

    /** Fits a model to returns, oldest first, by maximum likelihood. */
    public Fit fit(double[] returns, Model model) {
        return fit(Series.of("", returns), model);
    }

    /**
     * Fits a model to a series, on the caller's thread; a very long series is shared among the engine's threads.
     *
     * @throws CancellationException if the thread is interrupted
     */
    public Fit fit(Series series, Model model) {
        return fit(series, model, resources(series));
    }

    /** Fits a model of either kind. The result is a {@link Fit} or a {@link MixtureFit}. */
    public FitResult fit(Series series, ReturnModel model) {
        return fitAny(series, model, resources(series));
    }

    /** Fits a model of either kind to returns. */
    public FitResult fit(double[] returns, ReturnModel model) {
        return fit(Series.of("", returns), model);
    }

    /**
     * Fits a model as {@link #fit(Series, Model)} does, and climbs from the given values too. The best of all the maxima
     * found is the result. They are in the data's units, and a parameter that they leave out starts as usual.
     *
     * @throws IllegalArgumentException if the model lacks or fixes one of the parameters, or a value is outside its range
     */
    public Fit fit(Series series, Model model, Map<String, Double> start) {
        return fit(series, model, model.startingValues(start), resources(series));
    }

    /** Fits a normal mixture to a series, as {@link #fit(Series, Model)} does a model. */
    public MixtureFit fitMixture(Series series, MixtureModel model) {
        return fitMixture(series, model, resources(series));
    }

    /** Fits a normal mixture to returns. */
    public MixtureFit fitMixture(double[] returns, MixtureModel model) {
        return fitMixture(Series.of("", returns), model);
    }

    /** Starts fitting every model to every series. Results come series by series, and model by model within each. */
    public Batch<Fit> fitAll(List<Series> series, List<Model> models) {
        return batch(series, models, 1, Tailfit::fit);
    }

    /**
     * Starts what {@link #fitAll(List, List)} does, and passes each fit with its series to a function, on the thread that made
     * it. Use it for work that should run in parallel too, such as {@link #diagnose}.
     */
    public <R> Batch<R> fitAll(List<Series> series, List<Model> models, BiFunction<Series, Fit, R> then) {
        return batch(series, models, 1, (s, model, resources) -> then.apply(s, fit(s, model, resources)));
    }

    /** Starts fitting every mixture to every series, in the order of {@link #fitAll}. */
    public Batch<MixtureFit> fitMixtures(List<Series> series, List<MixtureModel> models) {
        return batch(series, models, 1, Tailfit::fitMixture);
    }

    /** Starts what {@link #fitMixtures(List, List)} does, and passes each fit with its series to a function, on the thread that made it. */
    public <R> Batch<R> fitMixtures(
            List<Series> series, List<MixtureModel> models, BiFunction<Series, MixtureFit, R> then) {
        return batch(series, models, 1, (s, model, resources) -> then.apply(s, fitMixture(s, model, resources)));
    }

    /**
     * Starts fitting every model to every series and evaluating each likelihood over a grid. Results come in the order of
     * {@link #fitAll}, and point by point within each fit.
     *
     * @throws IllegalArgumentException if a model lacks or fixes an axis's parameter, or an axis leaves its range
     */
    public Batch<GridPoint> grid(List<Series> series, List<Model> models, Grid grid) {
        return grid(series, models, grid, point -> point);
    }

    /** Starts what {@link #grid(List, List, Grid)} does, and passes each point to a function, on the thread that made it. */
    public <R> Batch<R> grid(List<Series> series, List<Model> models, Grid grid, Function<GridPoint, R> then) {
        models.forEach(grid::check);
        List<Series> panel = List.copyOf(series);
        AtomicBoolean cancelled = new AtomicBoolean();
        long fitsEach = 1 + grid.size() / (grid.isProfiled() ? 1 : 32);
        Resources resources = resources(panel, models.size() * fitsEach, cancelled);
        Iterator<Fit> fits = start(panel, List.copyOf(models), Tailfit::fit, resources, cancelled);
        Scheduler<R> points =
                new Scheduler<>(new GridJobs<>(fits, panel, models.size(), grid, resources, then), pool, cancelled);
        return new Batch<>(points, grid.size() * panel.size() * models.size(), resources::vector, cancelled);
    }

    /**
     * Returns the log-likelihood of a model on a series as a function of its parameters.
     *
     * @throws IllegalArgumentException if the series is constant, not finite or shorter than 2
     */
    public LogLikelihood logLikelihood(Series series, Model model) {
        return new LogLikelihood(series, model, new Resources(kernel.choose(series.size()), pool, () -> false));
    }

    /**
     * Returns the CECF distance at b between a series and mixtures of so many components.
     *
     * @throws IllegalArgumentException if b is not positive, or the series is empty or not finite
     */
    public CecfDistance cecfDistance(Series series, int components, double b) {
        return new CecfDistance(series, components, b, new Resources(kernel.choose(series.size()), pool, () -> false));
    }

    /**
     * Runs a model along a series at given parameters. It starts as a fit to this series would, from the mean square of all its values.
     *
     * @throws IllegalArgumentException if a parameter is outside its range or the series is unusable
     */
    public Filtered filter(Series series, Model model, double[] parameters) {
        return new Filtered(series, model, parameters, resources(series));
    }

    /**
     * Runs a fitted model along its own series or another. On data that hold its sample it begins on the fit's first day with the fit's start-up
     * values, and on data that follow it goes on from the fit's last state. So no value depends on the days after it.
     *
     * @throws IllegalArgumentException if the model is a mixture, which has no paths, or the series is unusable
     */
    public Filtered filter(Series series, FittedModel fitted) {
        if (!(fitted.model() instanceof Model model)) {
            throw new IllegalArgumentException("a mixture is the same at every date, and so has no paths");
        }
        return new Filtered(series, model, fitted, resources(series));
    }

    /** Returns a series' summary statistics and tests, those of dependence with up to so many lags. */
    public Description describe(Series series, int lags) {
        return Description.of(series, requireLags(lags));
    }

    /** Starts describing every series. */
    public Batch<Description> describeAll(List<Series> series, int lags) {
        return batch(series, List.of(requireLags(lags)), 0, (s, count, resources) -> Description.of(s, count));
    }

    /**
     * Returns the tests of a fit to this series: of its standardized residuals' normality, law and dependence at up to so many
     * lags, Nyblom's of its parameters' constancy, and Engle and Ng's of sign bias. A fit that is not a success has none, and Nyblom's are undefined on a series other than the fitted one.
     */
    public List<TestResult> diagnose(Series series, Fit fit, int lags) {
        requireLags(lags);
        return fit.status().isSuccess() ? FitTests.residuals(series, fit, lags, resources(series)) : List.of();
    }

    /**
     * Returns Yang's test of normal against NLN shocks, under a model's mean and variance. It first tests against rho = 0,
     * which needs no simulation. Only if that ratio is below the paper's 3.84 does it test against any rho, simulating the null law from
     * the normal fit on this engine's threads.
     *
     * @param replications how many series to simulate, at most 100,000; 0 for the first step alone
     */
    public TestResult mixtureTest(Series series, Model model, int replications, long seed) {
        if (replications < 0 || replications > MOST_REPLICATIONS) {
            throw new IllegalArgumentException(
                    "the number of replications must be from 0 to " + MOST_REPLICATIONS + ", not " + replications);
        }
        return new TestResult(new MixtureTest(model, resources(series)).run(series, replications, seed));
    }

    /**
     * Forecasts from the end of a series, which is {@link #filter(Series, FittedModel) filtered} at given parameters.
     *
     * @throws CancellationException if the thread is interrupted
     * @throws IllegalArgumentException if the series is unusable, or the plan lacks a regressor's future values
     */
    public Forecast forecast(Series series, FittedModel model, ForecastPlan plan) {
        return new Forecast(series, model, plan, List.of(), resources(series, plan));
    }

    /**
     * Forecasts from a fit, at the end of the fitted series or of a later one. The forecast's warnings begin with the fit's.
     *
     * @throws IllegalStateException if the fit is not a success
     * @throws IllegalArgumentException if the series is unusable, or the plan lacks a regressor's future values
     */
    public Forecast forecast(Series series, FitResult fit, ForecastPlan plan) {
        return new Forecast(series, fit.fitted(), plan, Warning.notices(fit.codedWarnings()), resources(series, plan));
    }

    /**
     * Returns the paths that {@link #forecast(Series, FittedModel, ForecastPlan) a forecast} simulates, which begin in the state at the end of the series.
     *
     * @throws IllegalArgumentException if the series is unusable, or the plan lacks a regressor's future values
     */
    public Scenarios scenarios(Series series, FittedModel model, ForecastPlan plan) {
        return Scenarios.of(series, model, plan, () -> resources(series, plan));
    }

    /** Backtests one model on one series, with its windows on this engine's threads. */
    public Backtest backtest(Series series, ReturnModel model, BacktestPlan plan) {
        return backtest(List.of(series), List.of(model), plan).toList().get(0);
    }

    /** Starts backtesting every model on every series, in the order of {@link #fitAll}; windows run in parallel too. */
    public Batch<Backtest> backtest(List<Series> series, List<? extends ReturnModel> models, BacktestPlan plan) {
        long refits = 1 + series.stream().mapToInt(Series::size).max().orElse(0) / (4L * plan.refitEvery());
        return batch(
                series,
                List.<ReturnModel>copyOf(models),
                refits,
                (s, model, resources) -> Backtest.of(s, model, plan, resources));
    }

    /**
     * Fits each series of a panel by itself, and then their correlations. A series that cannot be used is {@link PortfolioFit#leftOut left out}.
     *
     * @throws CancellationException if the thread is interrupted
     */
    public PortfolioFit fitPortfolio(ReturnPanel panel, PortfolioModel model) {
        long work = model.work(panel);
        return PortfolioFit.of(
                panel,
                model,
                (series, resources) -> fitAny(series, model.seriesModel(), resources),
                () -> resources(work));
    }

    /**
     * Filters a panel at given parameters, and forecasts from its end. Series are matched by name, and each is {@link #filter(Series,
     * FittedModel) filtered} from what its fit has kept. A portfolio's law is fitted to its residuals on the panel's days, so new days should come with some history.
     *
     * @throws IllegalArgumentException if fewer than 2 of the model's series can be filtered, or the plan lacks a regressor's future values
     */
    public PanelForecast forecastPanel(ReturnPanel panel, FittedPortfolioModel model, ForecastPlan plan) {
        return new PanelForecast(
                panel, model, plan, List.of(), () -> resources(model.model().work(panel)));
    }

    /**
     * Forecasts from a fit, at the end of the fitted panel or of a later one. The forecast's warnings begin with the fit's.
     *
     * @throws IllegalStateException if the fit is not a success
     */
    public PanelForecast forecastPanel(ReturnPanel panel, PortfolioFit fit, ForecastPlan plan) {
        return new PanelForecast(
                panel,
                fit.fitted(),
                plan,
                fit.notices,
                () -> resources(fit.model().work(panel)));
    }

    /**
     * Backtests portfolios, each of which gives a result under its name. The window counts the panel's days. At each refit the whole model and
     * any weights that are not given are estimated anew, and the weights are held until the next.
     *
     * @throws IllegalArgumentException if some weights name a series that the panel does not have
     */
    public List<Backtest> backtestPortfolios(
            ReturnPanel panel, PortfolioModel model, List<Weights> portfolios, BacktestPlan plan) {
        return backtestPortfolios(panel, model, portfolios, plan, () -> {});
    }

    /** Does the same, and runs {@code progress} on the caller's thread once for each of the {@link BacktestPlan#refits}. */
    public List<Backtest> backtestPortfolios(
            ReturnPanel panel, PortfolioModel model, List<Weights> portfolios, BacktestPlan plan, Runnable progress) {
        return Backtest.of(
                panel,
                model,
                portfolios,
                plan,
                progress,
                resources(model.work(panel) * plan.refits(panel.dates().size())));
    }

    /** Starts applying a function to every item on this engine's threads: for forecasts or simulations of a whole panel. */
    public <T, R> Batch<R> map(List<T> items, Function<T, R> function) {
        AtomicBoolean cancelled = new AtomicBoolean();
        Scheduler<R> results = new Scheduler<>(
                List.copyOf(items).stream()
                        .map(item -> new Job<>(1, () -> List.of(function.apply(item))))
                        .iterator(),
                pool,
                cancelled);
        results.fill();
        return new Batch<>(results, items.size(), () -> kernel.vectorFor(0), cancelled);
    }

    private static int requireLags(int lags) {
        if (lags < 1 || lags > MOST_LAGS) {
            throw new IllegalArgumentException("tests take 1 to " + MOST_LAGS + " lags, not " + lags);
        }
        return lags;
    }

    /** Returns what {@link Law#distribution} does, on this engine's kernel. */
    public Distribution distribution(Law law, double... shape) {
        return Distribution.of(law, shape, kernel);
    }

    private Resources resources(List<Series> series, long fitsEach, AtomicBoolean cancelled) {
        long observations = series.stream().mapToLong(Kernel::work).sum();
        return new Resources(
                kernel.choose(observations * fitsEach), pool, Watch.current().or(cancelled::get)::isCancelled);
    }

    private Resources resources(Series series) {
        return resources(Kernel.work(series));
    }

    /** A fit spends about as long on an observation as a simulation does on thirty steps of a path. */
    private Resources resources(Series series, ForecastPlan plan) {
        return resources(Kernel.work(series) + (plan.horizon() - 1L) * plan.paths() / 30);
    }

    /** For work that the calling thread waits for. */
    private Resources resources(long work) {
        return new Resources(
                kernel.choose(work), pool, Watch.current().or(Thread.currentThread()::isInterrupted)::isCancelled);
    }

    /** What a batch does with one series and one model. */
    private interface Work<M, R> {
        R run(Series series, M model, Resources resources);
    }

    private <M, R> Batch<R> batch(List<Series> series, List<M> models, long fitsEach, Work<M, R> work) {
        AtomicBoolean cancelled = new AtomicBoolean();
        Resources resources = resources(series, models.size() * fitsEach, cancelled);
        Scheduler<R> results = start(List.copyOf(series), List.copyOf(models), work, resources, cancelled);
        return new Batch<>(results, (long) series.size() * models.size(), resources::vector, cancelled);
    }

    private <M, R> Scheduler<R> start(
            List<Series> series, List<M> models, Work<M, R> work, Resources resources, AtomicBoolean cancelled) {
        Iterator<Job<R>> jobs = LongStream.range(0, (long) series.size() * models.size())
                .mapToObj(place -> {
                    Series one = series.get((int) (place / models.size()));
                    M model = models.get((int) (place % models.size()));
                    return new Job<>(one.size(), () -> List.of(work.run(one, model, resources)));
                })
                .iterator();
        Scheduler<R> scheduler = new Scheduler<>(jobs, pool, cancelled);
        scheduler.fill();
        return scheduler;
    }

    private static FitResult fitAny(Series series, ReturnModel model, Resources resources) {
        return model instanceof Model dynamic
                ? fit(series, dynamic, resources)
                : fitMixture(series, (MixtureModel) model, resources);
    }

    static Fit fit(Series series, Model model, Resources resources) {
        return fit(series, model, new double[0], resources);
    }

    private static Fit fit(Series series, Model model, double[] start, Resources resources) {
        return new Fit(
                series,
                model,
                Attempt.orElse(
                        () -> estimate(series, model, start, resources),
                        (verdict, reason) ->
                                Estimation.none(model.parameterNames().size(), verdict, reason)));
    }

    static Estimation estimate(Series series, Model model, double[] start, Resources resources)
            throws UnusableSeriesException {
        try (Scratch scratch = Scratch.borrow()) {
            return new Estimator(
                            model.specification(),
                            series.data(),
                            model.freeCount(),
                            resources.with(scratch, series.size()))
                    .fit(model.fixedValues(), start);
        }
    }

    private static MixtureFit fitMixture(Series series, MixtureModel model, Resources resources) {
        return new MixtureFit(
                series,
                model,
                Attempt.orElse(
                        () -> model.fit(series.data().values, null, resources),
                        (verdict, reason) -> MixtureResult.none(model.components(), verdict, reason)));
    }
}
