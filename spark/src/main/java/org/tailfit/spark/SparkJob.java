package org.tailfit.spark;

import java.io.IOException;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.jspecify.annotations.Nullable;
import org.tailfit.BacktestPlan;
import org.tailfit.Bootstrap;
import org.tailfit.ForecastPlan;
import org.tailfit.MixtureModel;
import org.tailfit.Model;
import org.tailfit.ReturnModel;
import org.tailfit.Status;
import org.tailfit.io.internal.options.AnyModelOptions;
import org.tailfit.io.internal.options.BacktestOptions;
import org.tailfit.io.internal.options.ForecastOptions;
import org.tailfit.io.internal.options.MixtureOptions;
import org.tailfit.io.internal.options.ModelOptions;
import org.tailfit.io.internal.panel.Opener;
import org.tailfit.io.internal.text.Bytes;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.text.UsageException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The job for spark-submit. Its exit status is 0 once the results are written, failed series included, 2 for bad usage, and 1 for a fault of the program. */
@Command(
        name = "tailfit-spark-job.jar",
        description = "Reads series in the long format, and writes a row for each result.",
        synopsisSubcommandLabel = "COMMAND",
        subcommands = {SparkJob.Fits.class, SparkJob.Mixtures.class, SparkJob.Forecasts.class, SparkJob.Backtests.class
        })
public final class SparkJob {
    private static final int FAULT = 1;
    private static final int BAD_USAGE = 2;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = CommandLine.ScopeType.INHERIT,
            description = "Show this help.")
    boolean help;

    private SparkJob() {}

    public static void main(String[] args) {
        int status = run(new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true), args);
        SparkSession.getActiveSession().foreach(spark -> {
            spark.stop();
            return spark;
        });
        // A cluster manager takes any exit from its driver for a failure.
        if (status != 0) {
            System.exit(status);
        }
    }

    static int run(PrintWriter err, String... args) {
        return new CommandLine(new SparkJob())
                .setErr(err)
                .setExpandAtFiles(false)
                .setExecutionExceptionHandler((e, command, parsed) -> {
                    boolean damaged = e instanceof SparkThrowable own
                            && String.valueOf(own.getCondition()).startsWith("FAILED_READ_FILE");
                    if (!(e instanceof UsageException || e instanceof AnalysisException || damaged)) {
                        throw e;
                    }
                    err.println("tailfit: error: "
                            + Text.printable(e.getMessage() + (damaged ? " " + Bytes.cause(e) : "")));
                    return BAD_USAGE;
                })
                .execute(args);
    }

    /** Prints the counts by status, and returns the exit status. */
    static int sumUp(Dataset<Row> results, PrintWriter err) {
        List<Row> groups = results.groupBy("status", "kernel").count().collectAsList();
        String counts = groups.stream()
                .sorted(Comparator.comparing(row -> row.getString(0)))
                .map(row -> row.getLong(2) + " " + row.getString(0) + " (" + row.getString(1) + " kernels)")
                .collect(Collectors.joining(", "));
        err.println("tailfit: results: " + (counts.isEmpty() ? "none" : counts));
        if (groups.stream().anyMatch(row -> row.getString(0).equals(Status.FAULT.label()))) {
            err.println(
                    "tailfit: error: a fault of the program left some results with the status fault; the executors' logs have its trace");
            return FAULT;
        }
        return 0;
    }

    private abstract static class Job implements Callable<Integer> {
        @Mixin
        JobFiles files = new JobFiles();

        @CommandLine.Spec
        CommandLine.Model.@Nullable CommandSpec spec;

        /** Checks the options, before Spark is started. */
        abstract Function<SparkPanel, Dataset<Row>> prepare();

        @Override
        public Integer call() throws IOException {
            Function<SparkPanel, Dataset<Row>> work = prepare();
            SparkSession spark = SparkSession.builder().getOrCreate();
            Storage storage = Storage.of(spark);
            ResultFolder folder = new ResultFolder(files.output, files.overwrite, storage);
            Dataset<Row> results;
            try {
                results = work.apply(files.read(spark, storage, folder));
            } catch (IllegalArgumentException e) {
                throw new UsageException(String.valueOf(e.getMessage()));
            }
            folder.write(results);
            return sumUp(
                    spark.read().parquet(files.output),
                    Objects.requireNonNull(spec).commandLine().getErr());
        }
    }

    @Command(
            name = "fit",
            description = "Fit every listed model to every series by maximum likelihood.",
            sortOptions = false,
            abbreviateSynopsis = true)
    static final class Fits extends Job {
        @Mixin
        ModelOptions model = new ModelOptions();

        @Override
        Function<SparkPanel, Dataset<Row>> prepare() {
            List<Model> models = model.models();
            return panel -> panel.fit(models);
        }
    }

    @Command(
            name = "mixture",
            description = "Fit mixtures of normal laws to every series.",
            sortOptions = false,
            abbreviateSynopsis = true)
    static final class Mixtures extends Job {
        @Mixin
        MixtureOptions mixtures = new MixtureOptions();

        @Override
        Function<SparkPanel, Dataset<Row>> prepare() {
            List<MixtureModel> models = mixtures.models();
            return panel -> panel.fitMixtures(models);
        }
    }

    @Command(
            name = "forecast",
            description = "Fit, and forecast the risk of every series.",
            sortOptions = false,
            abbreviateSynopsis = true)
    static final class Forecasts extends Job {
        @Mixin
        ForecastOptions steps = new ForecastOptions();

        @Mixin
        AnyModelOptions model = new AnyModelOptions();

        @Option(names = "--seed", paramLabel = "N", description = "The seed of any simulated paths (default: 1).")
        long seed = 1;

        @Override
        Function<SparkPanel, Dataset<Row>> prepare() {
            List<ReturnModel> models = model.models();
            ForecastPlan plan = steps.plan(ModelOptions.regressors(models), seed, Opener.ofFiles(System.in));
            return panel -> panel.forecast(models, plan);
        }
    }

    @Command(
            name = "backtest",
            description = "Refit on a moving window, and test the one-step forecasts.",
            sortOptions = false,
            abbreviateSynopsis = true)
    static final class Backtests extends Job {
        @Mixin
        BacktestOptions windows = new BacktestOptions();

        @Option(names = "--seed", paramLabel = "N", description = "The seed of the bootstrap (default: 1).")
        long seed = 1;

        @Mixin
        AnyModelOptions model = new AnyModelOptions();

        @Override
        Function<SparkPanel, Dataset<Row>> prepare() {
            List<ReturnModel> models = model.models();
            BacktestPlan plan = windows.plan();
            Bootstrap bootstrap = windows.bootstrap(seed);
            return panel -> panel.backtest(models, plan, bootstrap);
        }
    }
}
