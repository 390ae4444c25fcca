package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A constant normal fit reveals what was read: its n, mean and variance. */
class ReadingTest {
    private static final String FIT = "fit - --variance constant --dist normal --format jsonl";
    private static final LocalDate FIRST = LocalDate.of(2020, 1, 1);

    @TempDir
    Path folder;

    private static double price(int day) {
        return 100 + day + Math.sin(day);
    }

    private static String csv(String header, IntStream days, IntFunction<String> cells) {
        return header + "\n"
                + days.mapToObj(day -> FIRST.plusDays(day) + "," + cells.apply(day) + "\n")
                        .collect(Collectors.joining());
    }

    private static String prices() {
        return csv("date,A", IntStream.range(0, 40), day -> "" + price(day));
    }

    @Test
    void aReturnSpansAGap() {
        Run run = Run.fed(
                csv("date,A", IntStream.range(0, 40), day -> day == 5 ? "" : day == 6 ? "NA" : "" + price(day)),
                FIT + " --prices");
        assertThat(run.number("/n")).isEqualTo(37);
        assertThat(run.number("/params/mu/estimate"))
                .isCloseTo(100 * Math.log(price(39) / price(0)) / 37, within(1e-12));
        assertThat(run.err()).contains("skipped 2 missing values");
    }

    @Test
    void datesAreLimitedAfterReturnsAreFormed() {
        Run run = Run.fed(prices(), FIT + " --prices --from 2020-01-11 --to 2020-01-30");
        assertThat(run.number("/n")).isEqualTo(20);
        assertThat(run.number("/params/mu/estimate"))
                .isCloseTo(100 * Math.log(price(29) / price(9)) / 20, within(1e-12));
    }

    @Test
    void aFileEqualsItsTwins() {
        // Two of the twins have no dates.
        String dates = "\"(first|last)_date\":\"[^\"]*\",";
        String expected = Run.fed(prices(), FIT + " --prices").out().replaceAll(dates, "");
        Stream.of(
                        csv("date,A", IntStream.range(0, 40).map(day -> 39 - day), day -> "" + price(day)),
                        "\uFEFF" + prices().replace("\n", "\r\n"),
                        prices().replace(",", " , ").replace("\n", ",\n\n"),
                        prices().replaceAll("(?m)^[^,]*,", ""),
                        prices().replace("date", "obs").replace("-", ""))
                .forEach(twin -> assertThat(
                                Run.fed(twin, FIT + " --prices").out().replaceAll(dates, ""))
                        .isEqualTo(expected)
                        .contains("converged"));
    }

    @Test
    void pricesWithoutTheFlagDrawAWarning() {
        assertThat(Run.fed(prices(), FIT).err()).contains("add --prices");
        assertThat(Run.of("fit " + Run.EXAMPLE).err()).doesNotContain("--prices");
    }

    @Test
    void aPriceMustBePositive() {
        Run run = Run.fed(
                csv("date,A,B", IntStream.range(0, 40), day -> price(day) + "," + (day == 3 ? 0 : price(day))),
                FIT + " --prices");
        assertThat(run.field("/status")).containsExactly("converged", "failed");
        assertThat(run.field("/reason").get(1)).contains("line 5, column 3 (B): the price 0.0 is not positive");
    }

    @Test
    void openHighLowCloseIsOneSeries() {
        String file = csv(
                "Date,Open,High,Low,Close,Adj Close,Volume",
                IntStream.range(0, 40),
                day -> (price(day) + ",").repeat(5) + 7);
        assertThat(Run.fed(file, FIT + " --prices").field("/series")).containsExactly("Adj Close");
    }

    @Test
    void aNameInTwoFilesGetsTheFilesName() throws IOException {
        Path one = Files.writeString(folder.resolve("one.csv"), prices());
        Path two = Files.writeString(folder.resolve("two.csv"), prices());
        assertThat(Run.of("fit " + one + " " + two + " --prices --format jsonl").field("/series"))
                .containsExactly("one:A", "two:A");
    }

    @Test
    void aBrokenFileIsRefusedWithThePlace() {
        Run.fed("", FIT).assertRefused("stdin is empty");
        Run.fed("date,A\n", FIT).assertRefused("no data");
        Run.fed("date,A\n2020-01-01,1\n2020-01-01,2\n", FIT)
                .assertRefused("line 3, column 1: the date 2020-01-01 is also on line 2");
        Run.fed("date,A\n2020-01-01,1\n2020-02-30,2\n", FIT).assertRefused("line 3, column 1: '2020-02-30'");
        Run.fed("date,A\n2020-01-01,1\n2020-01-02,2,3\n", FIT).assertRefused("line 3 has 3 cells");
        Run.fed("A,A\n1,2\n", FIT).assertRefused("both named 'A'");
        Run.fed("A\n1\n2\n", FIT + " --from 2020-01-01").assertRefused("no dates");
    }
}
