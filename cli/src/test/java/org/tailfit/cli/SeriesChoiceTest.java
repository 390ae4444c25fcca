package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.tailfit.cli.Quotes.BARS;
import static org.tailfit.cli.Quotes.DAYS;
import static org.tailfit.cli.Quotes.DESCRIBE;
import static org.tailfit.cli.Quotes.assertCloses;
import static org.tailfit.cli.Quotes.close;
import static org.tailfit.cli.Quotes.day;
import static org.tailfit.cli.Quotes.newestFirst;
import static org.tailfit.cli.Quotes.oldestFirst;

import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailfit.cli.Quotes.Bar;

/** Which columns become series, and how their levels become returns. */
class SeriesChoiceTest {
    private static final String FIT = "fit - --variance constant --dist normal --format jsonl";

    @TempDir
    Path folder;

    /** The columns are named by their places, and hold open, high, low, close, average, previous close or volume. */
    private static String bars(List<Bar> bars, String roles) {
        return newestFirst(
                "D," + IntStream.range(0, roles.length()).mapToObj(i -> "k" + i).collect(Collectors.joining(",")),
                i -> day(i).toLocalDate() + ","
                        + roles.chars()
                                .mapToObj(role -> String.valueOf(value(bars.get(i), role)))
                                .collect(Collectors.joining(",")));
    }

    private static double value(Bar bar, int role) {
        return switch (role) {
            case 'o' -> bar.open();
            case 'h' -> bar.high();
            case 'l' -> bar.low();
            case 'c' -> bar.close();
            case 'a' -> bar.average();
            case 'p' -> bar.previous();
            default -> Math.rint(1e6 * (bar.high() - bar.low()));
        };
    }

    @Property(tries = 100, seed = "13")
    void theCloseIsFoundInAnyOrder(@ForAll long seed) {
        Random random = new Random(seed);
        List<String> roles = new ArrayList<>(List.of("o", "h", "l", "c"));
        List.of("a", "p", "v").stream().filter(role -> random.nextBoolean()).forEach(roles::add);
        Collections.shuffle(roles, random);
        Run run = Run.fed(bars(Quotes.bars(seed, 0.6 * random.nextDouble()), String.join("", roles)), DESCRIBE);
        assertThat(run.field("/series")).as("%s: %s", roles, run.err()).containsExactly("k" + roles.indexOf("c"));
    }

    @Test
    void itIsFoundWithoutAnOpenAndBelowZero() {
        assertCloses(bars(BARS, "chl"), "");
        List<Bar> negative = BARS.stream()
                .map(bar -> new Bar(bar.open() - 100, bar.high() - 100, bar.low() - 100, bar.close() - 100, 0, 0))
                .toList();
        assertThat(Run.fed(bars(negative, "lcoh"), FIT + " --differences").field("/series"))
                .containsExactly("k1");
    }

    @Test
    void whereTheDataLeaveDoubtTheUserIsAsked() {
        Random random = new Random(2);
        List<Bar> mixed = BARS.stream()
                .map(bar -> random.nextBoolean()
                        ? bar
                        : new Bar(/* open= */ bar.close(), bar.high(), bar.low(), /* close= */ bar.open(), 0, 0))
                .toList();
        Run.fed(bars(mixed, "ohlc"), DESCRIBE).assertRefused("name it with --columns");
        Run.fed(bars(BARS, "ohl"), DESCRIBE).assertRefused("name it with --columns");
        assertThat(Run.fed(bars(mixed, "ohlc"), DESCRIBE + " --columns k3").field("/series"))
                .containsExactly("k3");
    }

    @Test
    void seriesThatMerelyEncloseEachOtherAreNoBars() {
        // Quotes around a price, and two fixings a day in each of three currencies.
        String quotes = oldestFirst(
                "a,b,c", i -> (close(i) - 0.02) + "," + (close(i) + 0.01 * Math.sin(i * i)) + "," + (close(i) + 0.02));
        assertThat(Run.fed(quotes, DESCRIBE).records()).hasSize(3);
        String fixings = oldestFirst(
                "a,b,c,d,e,f",
                i -> List.of(1.0, 0.85, 0.7).stream()
                        .map(rate -> rate * BARS.get(i).open() + "," + rate * close(i))
                        .collect(Collectors.joining(",")));
        assertThat(Run.fed(fixings, DESCRIBE).records()).hasSize(6);
    }

    @Test
    void realYieldCurvesAreNoBars() throws IOException {
        List<String> lines = Files.readAllLines(Run.shared("data/treasury_yields.csv"));
        int maturities = lines.get(0).split(",", -1).length - 1;
        for (int from = 1; from + 60 <= lines.size(); from += 20) {
            String file = lines.get(0) + "\n" + String.join("\n", lines.subList(from, from + 60));
            Run run = Run.fed(file, FIT + " --differences");
            assertThat(run.records()).as(run.err()).hasSize(maturities);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --encoding UTF-8"})
    void choosingASeriesDoesNotChangeHowItIsRead(String reader) {
        IntFunction<String> grouped = i -> String.format(Locale.GERMANY, "%,.0f", 50 * close(i));
        IntFunction<String> decimal = i -> String.format(Locale.GERMANY, "%.2f", close(i));
        String wide =
                oldestFirst("date;A;B", i -> day(i).toLocalDate() + ";" + grouped.apply(i) + ";" + decimal.apply(i));
        String tall = oldestFirst(
                "id;date;p",
                i -> "A;" + day(i).toLocalDate() + ";" + grouped.apply(i) + "\nB;" + day(i).toLocalDate() + ";"
                        + decimal.apply(i));
        String fit = FIT + " --differences" + reader;
        String expected = Run.fed(wide.replace(".", ""), fit + " --columns A").out();
        assertThat(Run.fed(wide, fit).out()).startsWith(expected).contains("converged");
        assertThat(Run.fed(wide, fit + " --columns A").out()).isEqualTo(expected);
        assertThat(Run.fed(tall, fit + " --long id,p --columns A").out()).isEqualTo(expected);
        String commas = wide.replace('.', '#').replace(',', '.').replace('#', ',');
        assertThat(Run.fed(commas, fit + " --columns A").out()).isEqualTo(expected);
    }

    @Test
    void aPointThatMayGroupThousandsIsRefusedWhereAPriceCrossesOneThousand() {
        String file = oldestFirst("A", i -> String.format(Locale.GERMANY, "%,.0f", 1000 + 30 * Math.sin(i)));
        Run.fed(file, DESCRIBE).assertRefused("--decimal comma");
        assertThat(Run.fed(file, DESCRIBE + " --decimal comma").out())
                .isEqualTo(Run.fed(file.replace(".", ""), DESCRIBE).out());
    }

    @Test
    void differencesSpanAGap() {
        Run run = Run.fed(
                oldestFirst("A,B", i -> (i == 9 ? "NA" : close(i) - 100) + ",1.5"), FIT + " --differences --columns A");
        assertThat(run.number("/n")).isEqualTo(DAYS - 2);
        assertThat(run.number("/params/mu/estimate"))
                .isCloseTo((close(DAYS - 1) - close(0)) / (DAYS - 2), within(1e-12));
        Run.fed("A\n1\n", FIT + " --differences --prices").assertRefused("not both");
    }

    @Test
    void aRegressorsReturnSpansTheSameDaysAsTheSeries() {
        // The series is the square of the market but for a trace of noise, so the slope is 2 only if all spans agree.
        String file = oldestFirst(
                "A,M",
                i -> (i % 7 == 3 ? "" : close(i) * close(i) * (1 + 1e-7 * Math.sin(i * i))) + ","
                        + (i % 11 == 5 ? "" : close(i)));
        Run run = Run.fed(file, FIT + " --prices --mean-x M --prices-x M");
        assertThat(run.number("/params/mean_M/estimate")).isCloseTo(2, within(1e-5));
        String returns = oldestFirst(
                "A,M",
                i -> (i == 0 ? "" : 200 * Math.log(close(i) / close(i - 1)) + 1e-5 * Math.sin(i * i)) + "," + close(i));
        run = Run.fed(returns, FIT + " --mean-x M --prices-x M");
        assertThat(run.number("/n")).isEqualTo(DAYS - 1);
        assertThat(run.number("/params/mean_M/estimate")).isCloseTo(2, within(1e-5));
    }

    @Test
    void aRegressorsPricesMustBePositiveAndItMustBeARegressor() {
        String file = oldestFirst("A,M", i -> close(i) + "," + (i == 9 ? 0 : close(i)));
        assertThat(Run.fed(file, FIT + " --prices --mean-x M --prices-x M")
                        .field("/reason")
                        .get(0))
                .contains("at 10: the price 0.0 of the regressor M is not positive");
        Run.fed(file, FIT + " --prices --prices-x M").assertRefused("'M' is not a regressor");
    }

    @Test
    void itsFutureValuesAreSaidToBeReturns() throws IOException {
        String file = oldestFirst("A,M", i -> close(i) + "," + BARS.get(i).high());
        Path future = Files.writeString(folder.resolve("future.csv"), "M\n0.5\n");
        Run run = Run.fed(
                file,
                "forecast - --prices --mean-x M --prices-x M --variance constant --dist normal --future " + future);
        assertThat(run.status()).as(run.err()).isZero();
        assertThat(run.err()).contains("for M they must be returns in percent");
    }

    @Test
    void dummiesTrendsAndVariancesAreNotTakenForPrices() {
        String file = oldestFirst(
                "A,step,trend,range",
                i -> Math.sin(i * i) + "," + (i > 150 ? 1 : 0) + "," + i + ","
                        + (BARS.get(i).high() - BARS.get(i).low()));
        Run run = Run.fed(file, FIT + " --mean-x step,trend,range");
        assertThat(run.field("/status")).containsExactly("converged");
        assertThat(run.err()).doesNotContain("like prices");
    }

    @Test
    void aTruthValueAmongNumbersIsAFault() {
        Run run = Run.fed(oldestFirst("A,B", i -> (i == 9 ? "TRUE" : close(i)) + "," + close(i)), DESCRIBE);
        assertThat(run.field("/reason").get(0)).contains("line 11, column 1 (A): TRUE or FALSE stands among numbers");
    }

    @Test
    void aRowWithoutAnIdMustBeWithoutAValue() {
        String file = oldestFirst("ID,Date,P", i -> "A," + day(i).toLocalDate() + "," + close(i));
        assertThat(assertCloses(file + ",2030-01-01,\n", "--long id,p").err()).contains("1 row with neither");
        Run.fed(file + ",2030-01-01,1\n", DESCRIBE + " --long id,p")
                .assertRefused("line 302, column 1: the id is empty");
    }

    /** A table of ids by dates would take 40 GB here. */
    @Test
    void aLongFileWithoutSharedDatesIsReadInASmallHeap() throws IOException, InterruptedException {
        Path file = folder.resolve("long.csv");
        try (BufferedWriter out = Files.newBufferedWriter(file)) {
            out.write("id,time,value\n");
            for (int row = 0; row < 500_000; row++) {
                out.write("s" + row % 10_000 + "," + day(0).plusSeconds(row) + "," + row * 7919L % 1009 + "\n");
            }
        }
        Path results = folder.resolve("fits.jsonl");
        Process process = Run.process(
                        "-Xmx128m", FIT.replace(" - ", " " + file + " ") + " --long id,value -o " + results)
                .start();
        String messages = new String(process.getErrorStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as(messages).isZero();
        assertThat(Files.readAllLines(results)).hasSize(10_000).allMatch(line -> line.contains("\"n\":50,"));
    }
}
