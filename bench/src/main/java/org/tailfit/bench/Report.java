package org.tailfit.bench;

import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.openjdk.jmh.infra.BenchmarkParams;
import org.openjdk.jmh.results.Result;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.ChainedOptionsBuilder;
import org.openjdk.jmh.runner.options.CommandLineOptionException;
import org.openjdk.jmh.runner.options.CommandLineOptions;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.tailfit.Kernel;

/** Runs the suites, and prints figures and targets as Markdown. Arguments choose the data, or are JMH's. */
public final class Report {

    private Report() {}

    public static void main(String[] args) throws RunnerException, CommandLineOptionException, IOException {
        DataOptions data = DataOptions.parse(args);
        Collection<RunResult> results = new Runner(
                        options(new CommandLineOptions(data.rest().toArray(String[]::new)))
                                .jvmArgsPrepend("-D" + Engines.PANEL + "="
                                        + data.lengthy().write())
                                .build())
                .run();
        Map<String, Double> figures = new LinkedHashMap<>();
        System.out.printf(
                "%nJava %s, %d-bit vectors, %d cores%n",
                Runtime.version(), Kernel.vectorBits(), Runtime.getRuntime().availableProcessors());
        System.out.println("\n| Benchmark | Median | Least | Most | Unit |\n|---|---|---|---|---|");
        for (RunResult run : results) {
            String name = name(run.getParams());
            Result<?> time = run.getPrimaryResult();
            double median = time.getStatistics().getPercentile(50);
            // Other tenants of a machine only ever add time, so the ratios compare the fastest iterations.
            figures.put(name, time.getStatistics().getMin());
            System.out.printf(
                    Locale.ROOT,
                    "| %s | %.4g | %.4g | %.4g | %s |%n",
                    name,
                    median,
                    time.getStatistics().getMin(),
                    time.getStatistics().getMax(),
                    time.getScoreUnit());
            for (String counter : run.getSecondaryResults().keySet()) {
                double[] values = run.getAggregatedResult().getIterationResults().stream()
                        .mapToDouble(iteration -> Objects.requireNonNull(
                                        iteration.getSecondaryResults().get(counter))
                                .getScore())
                        .sorted()
                        .toArray();
                figures.put(name + " " + counter, values[values.length / 2]);
            }
        }
        System.exit(Targets.report(figures));
    }

    private static ChainedOptionsBuilder options(CommandLineOptions given) {
        return new OptionsBuilder()
                .parent(given)
                .forks(given.getForkCount().orElse(1))
                .shouldFailOnError(true);
    }

    private static String name(BenchmarkParams params) {
        String method =
                params.getBenchmark().substring(Report.class.getPackageName().length() + 1);
        return Stream.concat(Stream.of(method), params.getParamsKeys().stream().map(params::getParam))
                .collect(Collectors.joining(" "));
    }
}
