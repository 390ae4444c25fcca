package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Loads each kind of page in headless Chromium, where one is installed, and reads what its scripts made. */
class ReportTest {
    private static final String NAME = "</script><img/src=x/onerror=document.title='hacked'>";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "fit --dist normal,t|Density, log scale",
                "fit --dist skewt --varying lambda|Shape: lambda",
                "mixture|Quantiles",
                "grid --over nu=4:9:4,alpha1=0.02:0.2:5|Log-likelihood, less the highest",
                "backtest --window 500 --refit-every 200|Outcomes and forecasts",
                "portfolio --horizon 2|Returns and value at risk",
                "portfolio --window 500 --refit-every 200|Next correlations, clustered"
            })
    @Timeout(120)
    void aPageDrawsItsChartsAndKeepsNamesAsText(String command, String chart) throws IOException, InterruptedException {
        Path page = folder.resolve("page.html");
        String data = Files.readString(Path.of(Run.EXAMPLE)).replace("SIM01", NAME);
        Path weights =
                Files.writeString(folder.resolve("weights.csv"), "series," + NAME + "\n" + NAME + ",0.5\nSIM02,0.5\n");
        Run run = Run.fed(
                data,
                command + (command.startsWith("portfolio") ? " --weights " + weights : "") + " - --columns " + NAME
                        + ",SIM02 --report " + page);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(Files.readString(page)).contains(chart).doesNotContain(NAME);
        Optional<Path> browser = Stream.of("chromium", "chromium-browser", "google-chrome")
                .map(name -> Path.of("/usr/bin", name))
                .filter(Files::isExecutable)
                .findFirst();
        assumeTrue(browser.isPresent(), "no Chromium");
        Path errors = folder.resolve("errors");
        Process process = new ProcessBuilder(
                        browser.orElseThrow().toString(),
                        "--headless",
                        "--no-sandbox",
                        "--disable-gpu",
                        "--disable-background-networking",
                        "--enable-logging=stderr",
                        "--user-data-dir=" + folder.resolve("profile"),
                        "--dump-dom",
                        page.toUri().toString())
                .redirectError(errors.toFile())
                .start();
        String dom = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).isZero();
        assertThat(Files.readString(errors)).doesNotContain("Uncaught");
        assertThat(dom.substring(0, dom.indexOf("<script")))
                .contains(
                        command.startsWith("portfolio") ? ": 1 portfolio" : ": 2 series",
                        "<canvas",
                        "aria-label=\"" + chart,
                        "&lt;/script&gt;&lt;img",
                        "<title>tailfit report")
                .doesNotContain("<img");
    }

    @Test
    void aLongHorizonCostsNoPortfolioItsCharts() throws IOException {
        Path page = folder.resolve("page.html");
        Run.of("portfolio " + Run.EXAMPLE + " --horizon 40 --weights equal,min-variance --report " + page);
        assertThat(Files.readString(page).split("Largest contributions", -1)).hasSize(3);
    }

    @Test
    void failedResultsCountAmongTheFirstThirty() throws IOException {
        Path page = folder.resolve("page.html");
        String names = IntStream.range(0, 30).mapToObj(i -> ",flat" + i).collect(Collectors.joining());
        String data = Files.readAllLines(Path.of(Run.EXAMPLE)).stream()
                .map(line -> line.replaceFirst(",", (line.startsWith("date") ? names : ",0".repeat(30)) + ","))
                .collect(Collectors.joining("\n"));
        Run run = Run.fed(data, "fit - --report " + page);
        assertThat(run.err()).contains("8 converged, 30 failed");
        assertThat(Files.readString(page)).doesNotContain("Density, log scale");
    }

    @Test
    void theReportIsNeitherAnInputNorTheResults() {
        Run.of("fit " + Run.EXAMPLE + " --report " + Run.EXAMPLE).assertRefused("is an input file");
        Run.of("fit " + Run.EXAMPLE + " --report " + folder + "/a -o " + folder + "/a")
                .assertRefused("the same file");
    }
}
