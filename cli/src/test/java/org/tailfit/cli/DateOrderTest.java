package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailfit.cli.Quotes.DAYS;
import static org.tailfit.cli.Quotes.DESCRIBE;
import static org.tailfit.cli.Quotes.assertCloses;
import static org.tailfit.cli.Quotes.close;
import static org.tailfit.cli.Quotes.day;
import static org.tailfit.cli.Quotes.newestFirst;
import static org.tailfit.cli.Quotes.oldestFirst;
import static org.tailfit.cli.Quotes.recordOf;
import static org.tailfit.cli.Quotes.tick;
import static org.tailfit.cli.Quotes.unnamed;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Locale;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A file that runs from the newest row to the oldest is put in order or refused. It is never read backwards. */
class DateOrderTest {
    @TempDir
    Path folder;

    private static String spelled(String pattern, LocalDateTime time) {
        return DateTimeFormatter.ofPattern(pattern, Locale.US).format(time);
    }

    private static String dated(String header, IntFunction<Object> date) {
        return newestFirst(header, i -> date.apply(i) + ";" + close(i));
    }

    /** The date of each return, as --paths gives it. */
    private List<String> labels(String file, String options) throws IOException {
        Path paths = folder.resolve("paths.csv");
        Run run = Run.fed(file, "fit - --prices --variance constant --dist normal --paths " + paths + options);
        List<String> lines = Files.readAllLines(paths);
        int column = List.of(lines.get(0).split(",", -1)).indexOf("date");
        assertThat(run.status()).as(run.err()).isZero();
        return lines.stream().skip(1).map(line -> line.split(",", -1)[column]).toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "yyyy년 MM월 dd일",
                "yyyy年M月d日(月)",
                "yyyy. M. d.",
                "ddMMyyyy",
                "MMddyyyy",
                "yyyyMMdd'.0'",
                "''yyyy-MM-dd",
                "EEEE, d MMMM yyyy",
                "EEE dd/MM/yyyy",
                "yyyy-MM-dd '00:00:00 +0000 UTC'"
            })
    void daysInAnyUsualForm(String pattern) throws IOException {
        String file = dated("X;A", i -> spelled(pattern, day(i)));
        assertCloses(file, "");
        assertThat(labels(file, "").get(0)).isEqualTo("2019-11-05");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "yyyyMMddHHmm",
                "yyyyMMddHHmmss",
                "yyyyMMdd HHmmss",
                "yyyyMMdd'T'HHmmss'Z'",
                "dd.MM.yyyy HH:mm:ss.SSS 'GMT+0100'",
                "ddMMMyyyy:HH:mm:ss",
                "yyyy-MM-dd hh:mm a",
                "yyyyMMdd HH:mm:ss 'US/Eastern'",
                "yyyy年MM月dd日 H时m分",
                "yyyy-MM-dd'T'HH:mm:ss.SSSSSS'+0530'"
            })
    void timesInAnyUsualForm(String pattern) throws IOException {
        String file = dated("X;A", i -> spelled(pattern, tick(i)));
        assertCloses(file, "");
        assertThat(labels(file, "").get(0)).isEqualTo("2021-03-13T22:15");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Date;Time;A|yyyy-MM-dd;HH:mm",
                "Tag;Zeit;A|yyyyMMdd;Hmm",
                "Tag;Zeit;A|yyyyMMdd'.0';Hmmss'.0'",
                "<DATE>;<TIME>;A|dd/MM/yy;HHmmss",
                "Time;Date;A|h:mm:ss a;yyyy-MM-dd",
                "Date;Symbol;Time;A|yyyy-MM-dd;'X';HH:mm:ss",
                "''|yyyyMMdd;HHmmss",
                "Year;Month;Day;Time;A|yyyy;M;d;HH:mm"
            })
    void datesAndTimesInColumnsOfTheirOwn(String header, String pattern) throws IOException {
        String file = dated(header, i -> spelled(pattern, tick(i)));
        assertCloses(file, "");
        assertThat(labels(file, "").get(0)).isEqualTo("2021-03-13T22:15");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "000", "000000", "000000000", ".0"})
    void unixTimesInAnyUnitNeedNoHeader(String unit) throws IOException {
        for (String header : List.of("", "open_time;A", "Zeitpunkt;A")) {
            String file = dated(header, i -> day(i).toEpochSecond(ZoneOffset.UTC) + unit);
            assertThat(assertCloses(file, "").err()).contains("in UTC");
            assertThat(labels(file, "").get(0)).isEqualTo("2019-11-05");
            assertThat(labels(file, " --zone America/New_York").get(0)).isEqualTo("2019-11-04");
        }
    }

    @Test
    void yearsWeeksNanosecondsAndSpreadsheetDays() {
        assertCloses(dated("Year;A", i -> 1720 + i), "");
        assertCloses(
                dated(
                        "X;A",
                        i -> DateTimeFormatter.ISO_WEEK_DATE.format(day(5 * i)).substring(0, 8)),
                "");
        assertCloses(dated("X;A", i -> tick(0).plusNanos(i + 1)), "");
        assertCloses(dated("X;A", i -> day(i).toLocalDate().toEpochDay() + 25_569), "");
    }

    @ParameterizedTest
    @ValueSource(strings = {"xxx", " zzz"})
    void theHourThatComesTwiceStaysInOrder(String zone) throws IOException {
        DateTimeFormatter form = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm:ss" + zone, Locale.US)
                .withZone(ZoneId.of("America/New_York"));
        String file = dated(
                "time;A", i -> form.format(Instant.parse("2023-11-05T04:00:00Z").plusSeconds(300L * i)));
        assertCloses(file, "");
        if (zone.equals("xxx")) {
            assertThat(labels(file, "")).containsSequence("2023-11-05T01:55-04:00", "2023-11-05T01:00-05:00");
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "yyMMdd|%y%m%d",
                "ddMMyy|ddMMyy",
                "yy/MM/dd|yy/MM/dd",
                "yy.MM.dd|%y.%m.%d",
                "yyyy-DDD|%Y-%j",
                "yyyy_MM_dd|YYYY_MM_DD",
                "dd MM yyyy|d M yyyy",
                "yyyy-dd-MM|%Y-%d-%m",
                "EEE MMM dd HH:mm:ss 'EST' yyyy|%a %b %d %T EST %Y"
            })
    void whatLooksLikeDatesIsRefusedUntilItsPatternIsGiven(String written, String pattern) throws IOException {
        String file = dated("X;A", i -> spelled(written, day(i)));
        Run.fed(file, DESCRIBE).assertRefused("--date-format");
        Run.fed(file, DESCRIBE + " --date X").assertRefused("--date-format");
        assertCloses(file, "--date-format '" + pattern + "'");
        assertThat(labels(file, " --date X --date-format '" + pattern + "'").get(0))
                .isEqualTo("2019-11-05");
    }

    @Test
    void datesThatNoPatternReadsAreRefusedUnlessTheFilesOrderIsAskedFor() {
        for (IntFunction<Object> date : List.<IntFunction<Object>>of(
                i -> spelled("d 'Foo'M yyyy", day(i)),
                i -> spelled("'令和2年'M月d日", day(i)),
                i -> spelled("dd-MMM", day(i)),
                i -> spelled("MMM dd", day(i)),
                i -> "Q" + (1 + i % 4) + " '" + (10 + i / 4),
                i -> 1990 + i / 12.0)) {
            Run.fed(dated("X;A", date), DESCRIBE).assertRefused("--date none");
            assertCloses(oldestFirst("X;A", i -> date.apply(i) + ";" + close(i)), "--date none --columns A");
        }
    }

    @Test
    void aDateThatCannotBeReadIsNeitherATitleNorAFooter() {
        for (int row : new int[] {0, DAYS - 1}) {
            String file = dated("X;A", i -> i == row ? "3 Brumairefrimaire 2020" : day(i).toLocalDate());
            Run.fed(file, DESCRIBE).assertRefused("'3 Brumairefrimaire 2020' is not a date");
        }
        assertCloses(dated("X;A", i -> day(i).toLocalDate()) + "\nRows 1 to 300 of 300 returned;300\n", "");
    }

    @Test
    void withoutDatesTheFilesOrderIsSaidToBeUsed() {
        for (IntFunction<Object> label : List.<IntFunction<Object>>of(
                i -> "firm" + i, i -> (34_451 + 7 * i) + "X" + i, i -> i + ",5M", i -> i + 1)) {
            assertThat(assertCloses(oldestFirst("X;A", i -> label.apply(i) + ";" + close(i)), "")
                            .err())
                    .contains("the file's order");
        }
    }

    @Test
    void theUsersColumnsOrderTheRows() {
        assertCloses(dated("obs;A", i -> i + 1), "--date obs");
        assertCloses(dated("", i -> 1990 + i / 12.0), "--date column1");
        assertCloses(dated("a;b;A", i -> spelled("yyyy-MM-dd;HHmm", tick(i))), "--date a,b");
        assertCloses(
                dated("a;b;A", i -> spelled("yyyy-MM-dd;HH.mm", tick(i))),
                "--date a,b --date-format 'yyyy-MM-dd HH.mm'");
        String two = dated("booked;traded;A", i -> day(i * 7 % DAYS).toLocalDate() + ";" + day(i).toLocalDate());
        Run.fed(two, DESCRIBE).assertRefused("name the right one with --date");
        assertCloses(two, "--date TRADED");
    }

    @Test
    void optionsThatCannotApplyAreRefused() {
        String file = dated("date;A", i -> day(i).toLocalDate());
        Run.fed(file, DESCRIBE + " --date when").assertRefused("no column 'when'; line 1 has date, A");
        Run.fed(file, DESCRIBE + " --date-format dd.MM.yyyy").assertRefused("does not fit --date-format dd.MM.yyyy");
        Run.fed(file, DESCRIBE + " --date-format yyyy-mm-dd").assertRefused("a day needs its month");
        Run.fed(file, DESCRIBE + " --date-format %Q").assertRefused("%Q is not a directive");
        Run.fed(file, DESCRIBE + " --zone Mars").assertRefused("unknown zone");
        Run.fed(file, DESCRIBE + " --date-language zzz").assertRefused("unknown language");
        Run.fed(file, DESCRIBE + " --repeated both").assertRefused("first or last");
        Run.fed(dated("obs;A", i -> i + 1), DESCRIBE + " --date obs --from 2020-01-01")
                .assertRefused("has no dates");
        assertThat(assertCloses(file, "--zone Asia/Tokyo").err()).contains("--zone changes nothing");
    }

    @Test
    void aRepeatedDateKeepsTheRowThatIsAskedFor() {
        String right = dated("", i -> "A;" + day(i).toLocalDate());
        String wrong = "A;" + day(7).toLocalDate() + ";1.5\n";
        for (String format : List.of("", " --long id,p")) {
            assertCloses("id;date;p\n" + right + wrong, "--repeated first" + format);
            assertThat(assertCloses("id;date;p\n" + wrong + right, "--repeated last" + format)
                            .err())
                    .contains("dropped 1 row whose date is repeated");
        }
        Run.fed("id;date;p\n" + right + wrong, DESCRIBE).assertRefused("--repeated first or last");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "Date;A;Date;B|%1$s;%2$s;%3$s;%4$s",
                "dA;A;dB;B|%1$s;%2$s;%3$s;%4$s",
                "A;;B;|%1$s;%2$s;%3$s;%4$s",
                "A;Date;B;Date.1|%2$s;%1$s;%4$s;%3$s",
                "''|%1$s;%2$s;;%3$s;%4$s"
            })
    void eachSeriesMayHaveItsOwnDates(String header, String row) {
        // The first series is the shorter, and the second runs the other way.
        String file = oldestFirst(
                header,
                i -> String.format(
                        row,
                        i < 50 ? day(i + 40).toLocalDate() : "",
                        i < 50 ? close(i) : "",
                        day(DAYS - 1 - i).toLocalDate(),
                        close(DAYS - 1 - i)));
        Run run = Run.fed(file, DESCRIBE);
        assertThat(unnamed(run))
                .as(run.err())
                .containsExactly(recordOf(50, Quotes::close), recordOf(DAYS, Quotes::close));
        assertThat(run.err()).doesNotContain("skipped");
    }

    @Test
    void aBlockMayBeEmptyOrBeginLate() {
        String file = oldestFirst(
                "Lost;;;Early;;;Late;\nDate;PX_LAST;;Date;PX_LAST;;Date;PX_LAST",
                i -> (i == 0 ? "#N/A N/A;;;" : ";;;") + day(i).toLocalDate() + ";" + close(i)
                        + (i < 250 ? "" : ";;" + day(DAYS - 1 - i).toLocalDate() + ";" + close(DAYS - 1 - i)));
        Run run = Run.fed(file, DESCRIBE);
        assertThat(run.field("/series")).as(run.err()).containsExactly("Early PX_LAST", "Late PX_LAST");
        assertThat(unnamed(run)).containsExactly(recordOf(DAYS, Quotes::close), recordOf(50, Quotes::close));
    }

    @Test
    void aRegressorWithItsOwnDatesIsMatchedByDate() {
        String fit =
                "fit - --prices --columns A --mean-x B --prices-x B --variance constant --dist normal --format jsonl";
        IntFunction<Double> other = i -> Quotes.BARS.get(i).high();
        String shared = oldestFirst(
                "Date;A;B", i -> day(i).toLocalDate() + ";" + close(i) + ";" + (i < 40 ? "" : other.apply(i)));
        String own = oldestFirst(
                "Date;A;Date;B",
                i -> day(i).toLocalDate() + ";" + close(i)
                        + (i + 40 < DAYS ? ";" + day(i + 40).toLocalDate() + ";" + other.apply(i + 40) : ""));
        assertThat(Run.fed(own, fit).out())
                .isEqualTo(Run.fed(shared, fit).out())
                .contains("\"n\":259");
    }

    @Test
    void otherColumnsOfDatesDoNotDateTheirNeighbours() {
        for (IntFunction<Object> other : List.<IntFunction<Object>>of(
                i -> "2030-01-01", i -> i % 60 == 0 ? day(i).toLocalDate() : "", i -> day(i).plusHours(23))) {
            String file = dated("date;B;other;A", i -> day(i).toLocalDate() + ";1.5;" + other.apply(i));
            assertThat(assertCloses(file, "--columns A").err()).doesNotContain("each series has");
        }
        String beside = dated("updated;Date;A", i -> day(i).toLocalDate() + ";" + spelled("yyMMdd", day(i)));
        Run.fed(beside, DESCRIBE).assertRefused("column 2 (Date) seems to hold dates");
        String unread = dated("Date;B;Date;A", i -> day(i).toLocalDate() + ";1.5;" + spelled("yyMMdd", day(i)));
        Run.fed(unread, DESCRIBE).assertRefused("column 3 (Date) seems to hold dates");
    }
}
