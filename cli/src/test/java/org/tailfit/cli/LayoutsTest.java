package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailfit.cli.Quotes.DAYS;
import static org.tailfit.cli.Quotes.DESCRIBE;
import static org.tailfit.cli.Quotes.assertCloses;
import static org.tailfit.cli.Quotes.close;
import static org.tailfit.cli.Quotes.day;
import static org.tailfit.cli.Quotes.newestFirst;
import static org.tailfit.cli.Quotes.oldestFirst;

import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.chrono.Chronology;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Other calendars, early Unix times, columns that are no assets, and grids. */
class LayoutsTest {
    private static String lastDate(String file, String options) {
        return Run.fed(
                        file,
                        ("forecast - --prices --variance constant --dist normal --format jsonl " + options).strip())
                .field("/origin")
                .get(0);
    }

    /** The days cross a leap day, a change of the Japanese era, and Taiwan's year 100. */
    @ParameterizedTest
    @CsvSource({
        "minguo, Minguo, zh, y/MM/dd,",
        "minguo, Minguo, zh, yMMdd,",
        "minguo, Minguo, zh, 民國y年M月d日,",
        "minguo, Minguo, zh, d/M/y, --date-format d/M/yyy",
        "japanese, Japanese, en, GGGGGy.M.d,",
        "japanese, Japanese, en, GGGGGyyMMdd,",
        "japanese, Japanese, ja, Gy年M月d日,",
        "japanese, Japanese, en, GGGGGy.M.d, --date-format Gy.M.d",
        "thai, ThaiBuddhist, th, dd/MM/yyyy,",
        "thai, ThaiBuddhist, th, yyyy-MM-dd,",
        "thai, ThaiBuddhist, th, yyyyMMdd,",
        "thai, ThaiBuddhist, th, d MMM yy,",
        "thai, ThaiBuddhist, th, dd/MM/yy, --date-format dd/MM/yy"
    })
    void anotherCalendarIsReadOnlyWhenItIsNamed(
            String calendar, String chronology, String language, String pattern, String options) {
        DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.forLanguageTag(language))
                .withChronology(Chronology.of(chronology));
        LocalDate last = LocalDate.of(2024, 2, 29);
        String file = newestFirst("when,A", i -> format.format(last.minusDays(20L * (DAYS - 1 - i))) + "," + close(i));
        String given = "--calendar " + calendar + (options == null ? "" : " " + options);
        assertCloses(file, given);
        assertThat(lastDate(file, given)).isEqualTo(last.toString());
        if (options == null) {
            Run.fed(file, DESCRIBE).assertRefused("--calendar " + calendar);
        }
    }

    @Test
    void yearsThatCouldOnlyBeThaiNeedTheUsersWord() {
        String file = oldestFirst("date,A", i -> LocalDate.of(2543, 1, 1).plusMonths(i) + "," + close(i));
        Run.fed(file, DESCRIBE).assertRefused("the years 2543 to 2567; give --calendar thai, or --calendar iso");
        assertThat(lastDate(file, "--calendar thai")).isEqualTo("2024-12-01");
        assertThat(lastDate(file, "--calendar iso")).isEqualTo("2567-12-01");
    }

    @ParameterizedTest
    @CsvSource({"1929-01-02, 7", "1962-01-02, 14", "1969-06-02, 1", "1970-01-01, 1", "1971-03-01, 1"})
    void unixTimesAround1970KeepTheirUnit(LocalDate first, long step) {
        for (long unit : new long[] {1, 1000, 1_000_000, 1_000_000_000}) {
            IntFunction<String> row = i -> first.plusDays(step * i).toEpochDay() * 86_400 * unit + "," + close(i);
            for (String file : List.of(oldestFirst("time,A", row), newestFirst("timestamp,A", row))) {
                assertCloses(file, "");
                assertThat(lastDate(file, ""))
                        .isEqualTo(first.plusDays(step * (DAYS - 1)).toString());
            }
        }
    }

    @Test
    void aVendorMayChangeTheUnitButAStrayNumberIsRefused() {
        IntFunction<Long> seconds = i -> day(i).toEpochSecond(ZoneOffset.UTC);
        assertCloses(newestFirst("time,A", i -> seconds.apply(i) * (i < 50 ? 1000 : 1_000_000) + "," + close(i)), "");
        for (long stray : new long[] {0, 10 * seconds.apply(250)}) {
            Run.fed(oldestFirst("time,A", i -> (i == 250 ? stray : seconds.apply(i)) + "," + close(i)), DESCRIBE)
                    .assertRefused("line 252, column 1");
        }
    }

    @ParameterizedTest
    @CsvSource({"tr, MMM ''yy", "pl, MMM’yy", "ru, LLL ''yy", "id, MMM-yy"})
    void monthsWithShortYearsAreReadInAnyLanguage(String language, String pattern) {
        DateTimeFormatter format = DateTimeFormatter.ofPattern(pattern, Locale.forLanguageTag(language));
        assertCloses(
                newestFirst(
                        "when,A", i -> format.format(LocalDate.of(1998, 1, 1).plusMonths(i)) + "," + close(i)),
                "");
    }

    @ParameterizedTest
    @CsvSource({
        "Volume, 0.5",
        "Market Cap (USD), 1.5",
        "VOL, 1",
        "成交量, 1",
        "shares_outstanding, 0",
        "PERMNO, 1",
        "Zzz, 0"
    })
    void aColumnThatIsNoAssetIsLeftOut(String title, double step) {
        Run run = assertCloses(
                oldestFirst("date,A," + title, i -> day(i) + "," + close(i) + "," + (600_519 + step * (i * i % 7))),
                "");
        assertThat(run.err()).contains("'" + title + "' holds a");
    }

    @Test
    void aTickerOrAFlatPriceThatOnlyLooksSoStaysASeries() {
        String file = oldestFirst(
                "date,VOL,ID,Volume weighted price,flat", i -> day(i) + ("," + close(i)).repeat(3) + ",10000");
        assertThat(Run.fed(file, DESCRIBE).field("/series"))
                .containsExactly("VOL", "ID", "Volume weighted price", "flat");
        assertThat(Run.fed(oldestFirst("flat,A,date", i -> "100," + close(i) + "," + day(i)), DESCRIBE)
                        .field("/series"))
                .containsExactly("flat", "A");
        assertCloses(oldestFirst("date,volume", i -> day(i) + "," + close(i)), "");
    }

    @ParameterizedTest
    @CsvSource({
        "Year, 1970, Jan Feb Mar Apr",
        "Day, 1, Oca Şub Mar Nis May Haz Tem Ağu Eyl Eki Kas Ara",
        "Day, 1, 1 2 3 4 5 6 7 8 9 10 11 12",
        "Country, , 2001 2002 2003",
        "Ticker, , 2020-01-02 2020-01-03 2020-01-06"
    })
    void aGridIsRefused(String corner, Integer first, String titles) {
        int width = titles.split(" ", -1).length;
        String file = corner + "," + titles.replace(' ', ',') + "\n"
                + IntStream.range(0, 31)
                        .mapToObj(i -> (first == null ? "name" + (char) ('a' + i % 26) : String.valueOf(first + i))
                                + ("," + close(i)).repeat(width) + "\n")
                        .collect(Collectors.joining());
        Run.fed(file, "describe -").assertRefused("it is a grid");
        assertThat(Run.fed(file, "describe - --date none --format jsonl").records())
                .hasSize(width);
    }

    @Test
    void contractMonthsBesideDatesAreNoGrid() {
        assertThat(Run.fed(oldestFirst("date,Jan,Feb,Mar", i -> day(i) + ("," + close(i)).repeat(3)), DESCRIBE)
                        .records())
                .hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(strings = {"---", "——", "...", ":", "#N/A Field Not Applicable", "n.d.", "\\N"})
    void aVendorsMarkForNoValueIsMissing(String mark) {
        assertThat(Run.fed(oldestFirst("date,A", i -> day(i) + "," + (i == 7 ? mark : close(i))), DESCRIBE)
                        .number("/n"))
                .isEqualTo(DAYS - 2);
    }
}
