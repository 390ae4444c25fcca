package org.tailfit.io.internal.date;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DecimalStyle;
import java.time.format.FormatStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class SpelledDatesTest {
    private static final List<LocalDate> DAYS = IntStream.range(0, 24)
            .mapToObj(i -> LocalDate.of(2020, 1, 13).plusMonths(i / 2).plusDays(i % 2 * 12L))
            .toList();

    @Test
    void monthNamesAreReadInEveryLanguageOfTheJdk() {
        Set<List<String>> seen = new HashSet<>();
        List<String> unread = new ArrayList<>();
        for (Locale locale : Locale.getAvailableLocales()) {
            for (DateTimeFormatter form : List.of(
                    DateTimeFormatter.ofLocalizedDate(FormatStyle.LONG).withLocale(locale),
                    DateTimeFormatter.ofPattern("d MMMM yyyy", locale).withDecimalStyle(DecimalStyle.of(locale)),
                    DateTimeFormatter.ofPattern("d MMM yyyy", locale))) {
                List<String> cells = DAYS.stream().map(form::format).toList();
                // Some languages give their months numbers, or one name to two of them.
                long names = cells.stream()
                        .map(cell -> cell.replaceAll("\\p{Nd}", ""))
                        .distinct()
                        .count();
                if (names == 12 && seen.add(cells)) {
                    SpelledDates parser = SpelledDates.of(cells, null);
                    for (int i = 0; i < cells.size(); i++) {
                        Timestamp stamp = parser.read(cells.get(i));
                        if (stamp == null || stamp.dayFirst() != DAYS.get(i).toEpochDay()) {
                            unread.add(locale + ": " + cells.get(i) + " gave " + stamp);
                            break;
                        }
                    }
                }
            }
        }
        assertThat(seen).hasSizeGreaterThan(300);
        assertThat(unread).isEmpty();
    }

    @Test
    void aWordOfTwoMeaningsIsReadByTheRestOfItsColumnOrByTheUsersWord() {
        String cell = "5 listopada 2020";
        assertThat(SpelledDates.of(List.of(cell), null).read(cell)).isNull();
        assertThat(month(SpelledDates.of(List.of(cell, "5 grudnia 2020"), null), cell))
                .isEqualTo(11);
        assertThat(month(SpelledDates.of(List.of(cell, "5 prosinca 2020"), null), cell))
                .isEqualTo(10);
        assertThat(month(SpelledDates.of(List.of(cell), Locale.forLanguageTag("pl")), cell))
                .isEqualTo(11);
        assertThat(month(new DatePattern("d MMMM yyyy", Locale.forLanguageTag("hr"), CalendarSystem.ISO), cell))
                .isEqualTo(10);
        assertThat(month(new DatePattern("%b|%Y|%d", null, CalendarSystem.ISO), "окт|2020|5"))
                .isEqualTo(10);
    }

    @Test
    void numberedMonthsAndHalfDaysOfEastAsia() {
        assertThat(month(SpelledDates.of(List.of("5 thg 10, 2020"), null), "5 thg 10, 2020"))
                .isEqualTo(10);
        for (String cell : List.of("2020년 10월 5일 오후 3:30", "2020/10/5 下午 03:30:00", "２０２０年１０月５日 15時30分")) {
            assertThat(SpelledDates.WESTERN.read(cell)).isNotNull().isEqualTo(IsoDates.read("2020-10-05T15:30"));
        }
    }

    private static int month(DateParser parser, String cell) {
        return LocalDate.ofEpochDay(parser.read(cell).dayFirst()).getMonthValue();
    }

    @Property(tries = 3000, seed = "13")
    void theShortCutForIsoDatesAgreesWithThePatterns(@ForAll long seed) {
        Random random = new Random(seed);
        String whole = List.of(
                        "2020-02-29",
                        "2020-02-29T09:30",
                        "1969-12-31 23:59:59Z",
                        "2020-10-25 01:30:15.25-03:30",
                        "2020-10-25T01:30:15.1234567891+14:00")
                .get(random.nextInt(5));
        assertThat(IsoDates.read(whole)).isNotNull();
        char[] text = Arrays.copyOf(whole.toCharArray(), whole.length() - random.nextInt(2) * random.nextInt(6));
        for (int i = random.nextInt(3); i > 0; i--) {
            text[random.nextInt(text.length)] = "0123456789-+:. TZx".charAt(random.nextInt(18));
        }
        String cell = new String(text);
        assertThat(SpelledDates.WESTERN.read(cell)).as(cell).isEqualTo(SpelledDates.WESTERN.byPatterns(cell));
    }
}
