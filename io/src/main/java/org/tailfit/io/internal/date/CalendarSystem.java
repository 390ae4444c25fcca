package org.tailfit.io.internal.date;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.chrono.Chronology;
import java.time.chrono.IsoChronology;
import java.time.chrono.JapaneseChronology;
import java.time.chrono.JapaneseEra;
import java.time.chrono.MinguoChronology;
import java.time.chrono.ThaiBuddhistChronology;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The calendars that differ from the usual one in their years alone. Each pattern finds the year in a date. */
public enum CalendarSystem {
    ISO(IsoChronology.INSTANCE, "(?!)"),
    /** Taiwan's, as in 112/11/01, 1121101 or 民國112年11月1日. */
    MINGUO(
            MinguoChronology.INSTANCE,
            "^(?:(?:中華)?民[國国] ?)?0?(\\d{2,3})(?= ?[-/.年MQ]|\\d{4}(?:\\.0)?$|(?<=1\\d\\d)\\d\\d$)"),
    /** As in H30.10.1 or 令和元年5月1日. */
    JAPANESE(JapaneseChronology.INSTANCE, "^(?:[MTSHR]|明治?|大正?|昭和?|平成?|令和?)\\.? ?(\\d\\d?|元)"),
    /** The Buddhist one, as in 31/01/2566, 25660131 or 31 ม.ค. 66. */
    THAI(
            ThaiBuddhistChronology.INSTANCE,
            "(?:พ\\.ศ\\. ?)?((?<!\\d)2[4-6]\\d\\d(?!\\d)|^2[4-6]\\d\\d(?=[01]\\d)|(?<=^\\d{3,4})2[4-6]\\d\\d$"
                    + "|(?<=^\\d\\d?[-/. ][^:]{1,20}[-/. ])\\d\\d(?=$| \\d+:))");

    /** The century of a Thai year of two digits. */
    private static final int THAI_CENTURY = 2500;

    private static final String ERAS = "M明T大S昭H平R令";

    final Chronology chronology;
    private final Pattern year;

    CalendarSystem(Chronology chronology, String year) {
        this.chronology = chronology;
        this.year = Pattern.compile(year);
    }

    /** A date with its year rewritten as the usual one. Other text stays as it is. */
    String withIsoYear(String cell) {
        String text = EastAsianMarkers.replaced(cell);
        Matcher match = year.matcher(text);
        if (!match.find()) {
            return cell;
        }
        int own = match.group(1).equals("元") ? 1 : Integer.parseInt(match.group(1));
        try {
            int iso = this == JAPANESE
                    ? chronology.prolepticYear(JapaneseEra.of(ERAS.indexOf(text.charAt(0)) / 2 - 1), own)
                    : LocalDate.from(chronology.date(this == THAI && own < 100 ? THAI_CENTURY + own : own, 1, 1))
                            .getYear();
            return match.replaceFirst(String.valueOf(iso));
        } catch (DateTimeException noSuchYearInTheEra) {
            return cell;
        }
    }

    /** Words that name the option for a date of one of these calendars; empty for other text. */
    public static String advice(String cell) {
        return Stream.of(JAPANESE, THAI, MINGUO)
                .filter(calendar -> calendar.explains(cell))
                .map(calendar -> "; --calendar " + calendar.name().toLowerCase(Locale.ROOT) + " reads such years")
                .findFirst()
                .orElse("");
    }

    /** Whether a cell is a date once its year has been rewritten. A first number that could be a day is no sign of Taiwan's years. */
    private boolean explains(String cell) {
        String iso = withIsoYear(cell);
        if (iso.equals(cell) || (this == MINGUO && cell.matches("[0-3]?\\d\\D.*"))) {
            return false;
        }
        DateParser spelled = this == THAI ? Spellings.THAI : Spellings.ENGLISH;
        return Stream.of(spelled, DigitDates.DAY, DigitDates.YEAR_LAST).anyMatch(form -> form.read(iso) != null);
    }

    /** Their month names are loaded once, and only if some cell needs them. */
    private static final class Spellings {
        static final DateParser THAI = SpelledDates.of(List.of(), Locale.forLanguageTag("th"));
        static final DateParser ENGLISH = SpelledDates.of(List.of(), Locale.ENGLISH);
    }
}
