package org.tailfit.io.internal.date;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.chrono.Chronology;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.ResolverStyle;
import java.time.temporal.ChronoField;
import java.time.temporal.IsoFields;
import java.time.temporal.TemporalAccessor;
import java.time.temporal.TemporalField;
import java.time.temporal.TemporalQueries;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads dates by the user's pattern, which is Java's, as in dd.MM.yyyy, or that of strftime, as in %d.%m.%Y. */
public final class DatePattern implements DateParser {
    /** The directives of strftime, and in the same order Java's letters for them. */
    private static final String STRFTIME = "YymbBdejaAHIMSfpzZFT";

    private static final String[] LETTERS =
            "yyyy yy MM MMM MMMM dd d DDD EEE EEEE HH hh mm ss SSSSSS a X z yyyy-MM-dd HH:mm:ss".split(" ", -1);
    private static final Pattern DIRECTIVE = Pattern.compile("%-?(.?)|[^%]+");
    private static final Pattern FIELD = Pattern.compile("'[^']*'|([A-Za-z])\\1*");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}]+");

    /** A month's name is replaced by its number between these, so that the name may be in any language. */
    private static final String MONTH_MARK = "\u001f";

    private final String source;
    private final @Nullable MonthNames language;
    private final DateTimeFormatter formatter;
    private final CalendarSystem calendar;
    private final boolean namesMonths;
    private final boolean shortYear;
    private final boolean hasDate;

    /** Throws {@link IllegalArgumentException} with the cause if the text is no pattern, or could not order dates. */
    public DatePattern(String source, @Nullable Locale language, CalendarSystem calendar) {
        this.calendar = calendar;
        this.source = source;
        this.language = language == null ? null : MonthNames.of(language);
        String java = source.indexOf('%') < 0 ? source : fromStrftime(source);
        String letters = FIELD.matcher(java).replaceAll(field -> field.group(1) == null ? " " : field.group());
        boolean year = has(letters, "yYu");
        boolean month = has(letters, "ML");
        hasDate = year || month || has(letters, "dD");
        if (hasDate ? !year || (has(letters, "d") && !month) : !has(letters, "Hhk")) {
            throw new IllegalArgumentException("it needs a year, and a day needs its month; yyyy is the year,"
                    + " MM the month, dd the day, HH the hour and mm the minute");
        }
        namesMonths = letters.contains("MMM") || letters.contains("LLL");
        shortYear = calendar != CalendarSystem.MINGUO
                && calendar != CalendarSystem.JAPANESE
                && FIELD.matcher(letters)
                        .results()
                        .anyMatch(field -> field.group().matches("[yYu]{2}"));
        formatter = new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .parseLenient()
                .appendPattern(FIELD.matcher(java)
                        .replaceAll(field -> Matcher.quoteReplacement(meant(field.group(), month, has(letters, "a")))))
                .toFormatter(Locale.US)
                // An era and its year have been rewritten as the usual year.
                .withChronology(calendar == CalendarSystem.JAPANESE ? null : calendar.chronology)
                .withResolverStyle(ResolverStyle.STRICT);
    }

    private static boolean has(String letters, String any) {
        return letters.chars().anyMatch(letter -> any.indexOf(letter) >= 0);
    }

    private static String fromStrftime(String source) {
        return DIRECTIVE.matcher(source).replaceAll(part -> {
            if (part.group(1) == null) {
                return Matcher.quoteReplacement(
                        part.group().replace("'", "''").replaceAll("[A-Za-z\\[\\]{}#]+", "'$0'"));
            }
            int known = part.group(1).isEmpty() ? -1 : STRFTIME.indexOf(part.group(1));
            if (known < 0) {
                throw new IllegalArgumentException(part.group() + " is not a directive that is known here");
            }
            return LETTERS[known];
        });
    }

    /** Spreadsheets write YYYY-MM-DD hh:mm, whose letters mean a week's year, a year's day and a half day's hour to Java. */
    private String meant(String field, boolean hasMonth, boolean hasHalfDay) {
        return switch (field.charAt(0)) {
            case 'y', 'Y' -> "u".repeat(field.length() == 2 && !shortYear ? 1 : field.length());
            case 'G' -> calendar == CalendarSystem.JAPANESE ? "" : field;
            case 'D' -> hasMonth ? "d".repeat(field.length()) : field;
            case 'h' -> hasHalfDay ? field : "H".repeat(field.length());
            case 'M', 'L' -> field.length() < 3 ? field : MONTH_MARK + "M" + MONTH_MARK;
            case 'w', 'W' -> throw new IllegalArgumentException("weeks are read only in the form 2020-W05");
            default -> field;
        };
    }

    @Override
    public @Nullable Timestamp read(String text) {
        if (text.length() > SpelledDates.LONGEST) {
            return null;
        }
        if (!namesMonths) {
            return parse(text);
        }
        Timestamp usual = withMonthIn(text, List.of(language == null ? MonthNames.western() : language));
        return usual != null || language != null || !DateShape.fits(text)
                ? usual
                : withMonthIn(text, MonthNames.ofLanguages());
    }

    private @Nullable Timestamp withMonthIn(String text, List<MonthNames> languages) {
        for (Matcher word = WORD.matcher(text); word.find(); ) {
            int month = MonthNames.agreedMonth(word.group(), languages);
            Timestamp stamp = month == 0
                    ? null
                    : parse(text.substring(0, word.start())
                            + MONTH_MARK
                            + month
                            + MONTH_MARK
                            + text.substring(word.end()));
            if (stamp != null) {
                return stamp;
            }
        }
        return null;
    }

    private @Nullable Timestamp parse(String text) {
        try {
            TemporalAccessor fields = formatter.parse(text);
            LocalDate date = hasDate ? date(fields) : LocalDate.EPOCH;
            if (shortYear && date.getYear() > Timestamp.LAST_SHORT_YEAR) {
                date = date.minusYears(100);
            }
            LocalTime time = LocalTime.of(
                    get(fields, ChronoField.HOUR_OF_DAY, 0),
                    get(fields, ChronoField.MINUTE_OF_HOUR, 0),
                    get(fields, ChronoField.SECOND_OF_MINUTE, 0),
                    get(fields, ChronoField.NANO_OF_SECOND, 0));
            ZoneId zone = fields.query(TemporalQueries.zone());
            int offset = zone == null
                    ? 0
                    : date.atTime(time).atZone(zone).getOffset().getTotalSeconds();
            // Lenient parsing would take any count of digits for a year.
            return date.getYear() < 100 || date.getYear() > 9999
                    ? null
                    : Timestamp.of(date.toEpochDay(), new TimeOfDay(time.toNanoOfDay(), offset, zone != null));
        } catch (DateTimeException | ArithmeticException e) {
            return null;
        }
    }

    private static LocalDate date(TemporalAccessor fields) {
        int month = get(fields, ChronoField.MONTH_OF_YEAR, 3 * get(fields, IsoFields.QUARTER_OF_YEAR, 1) - 2);
        return LocalDate.from(
                fields.isSupported(ChronoField.EPOCH_DAY)
                        ? fields
                        : Chronology.from(fields).date(get(fields, ChronoField.YEAR, 0), month, 1));
    }

    private static int get(TemporalAccessor fields, TemporalField field, int absent) {
        return fields.isSupported(field) ? Math.toIntExact(fields.getLong(field)) : absent;
    }

    /** Whether its years have two digits, and follow the {@link Timestamp#CENTURY_RULE}. */
    public boolean hasShortYear() {
        return shortYear && calendar == CalendarSystem.ISO;
    }

    @Override
    public String toString() {
        return source;
    }
}
