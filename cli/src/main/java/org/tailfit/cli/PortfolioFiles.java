package org.tailfit.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.PanelForecast;
import org.tailfit.PortfolioForecast;
import org.tailfit.io.internal.result.PortfolioRecords;
import org.tailfit.io.internal.result.PortfolioRun;
import org.tailfit.io.internal.result.PortfolioTables;
import picocli.CommandLine.Option;

/** The files that {@code portfolio} can write of its fit to all the data. */
final class PortfolioFiles {
    @Option(
            names = "--covariance",
            paramLabel = "FILE",
            description = "Write the forecast covariance matrix of each step, as CSV.")
    @Nullable
    Path covariance;

    @Option(
            names = "--correlations",
            paramLabel = "FILE",
            description = "Write the forecast correlation matrix of each step, as CSV.")
    @Nullable
    Path correlations;

    @Option(
            names = "--contributions",
            paramLabel = "FILE",
            description = "Write each series' weight and share of each portfolio's variance, as CSV.")
    @Nullable
    Path contributions;

    @Option(names = "--save", paramLabel = "FILE", description = "Save the fitted model, for --fits.")
    @Nullable
    Path model;

    /** The files that are asked for, by their options. */
    Map<String, Path> wanted() {
        Map<String, Path> wanted = new LinkedHashMap<>();
        Optional.ofNullable(covariance).ifPresent(path -> wanted.put("--covariance", path));
        Optional.ofNullable(correlations).ifPresent(path -> wanted.put("--correlations", path));
        Optional.ofNullable(contributions).ifPresent(path -> wanted.put("--contributions", path));
        Optional.ofNullable(model).ifPresent(path -> wanted.put("--save", path));
        return wanted;
    }

    /** A run without forecasts leaves the files as they were. */
    void write(PortfolioRun run, List<Integer> steps, OutputFiles files, Console console) throws IOException {
        PanelForecast forecast = run.forecast();
        if (forecast == null) {
            wanted().values()
                    .forEach(path -> console.note("warning: " + path + " is not written, because " + run.reason()));
            return;
        }
        List<String> series = forecast.series();
        if (covariance != null) {
            files.replace(
                    covariance, writer -> PortfolioTables.writeMatrices(series, steps, forecast::covariance, writer));
        }
        if (correlations != null) {
            files.replace(
                    correlations,
                    writer -> PortfolioTables.writeMatrices(series, steps, forecast::correlations, writer));
        }
        if (contributions != null) {
            List<PortfolioForecast> portfolios = run.portfolios().stream()
                    .flatMap(portfolio -> Stream.ofNullable(portfolio.forecast()))
                    .toList();
            files.replace(
                    contributions, writer -> PortfolioTables.writeContributions(series, steps, portfolios, writer));
        }
        if (model != null) {
            files.replace(model, writer -> PortfolioRecords.write(run.fit(), writer));
        }
    }
}
