package org.tailfit.io.internal.date;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneId;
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
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads dates by the user's pattern, which is Java's, as in dd.MM.yyyy, or that of strftime, as in %d.%m.%Y. */
public final class DatePattern implements DateParser {
    private static final Map<String, String> STRFTIME = Map.ofEntries(
            Map.entry("Y", "yyyy"),
            Map.entry("y", "yy"),
            Map.entry("m", "MM"),
            Map.entry("b", "MMM"),
            Map.entry("B", "MMMM"),
            Map.entry("d", "dd"),
            Map.entry("e", "d"),
            Map.entry("j", "DDD"),
            Map.entry("a", "EEE"),
            Map.entry("A", "EEEE"),
            Map.entry("H", "HH"),
            Map.entry("I", "hh"),
            Map.entry("M", "mm"),
            Map.entry("S", "ss"),
            Map.entry("f", "SSSSSS"),
            Map.entry("p", "a"),
            Map.entry("z", "X"),
            Map.entry("Z", "z"),
            Map.entry("F", "yyyy-MM-dd"),
            Map.entry("T", "HH:mm:ss"));
    private static final Pattern DIRECTIVE = Pattern.compile("%-?(.?)|[^%]+");
    private static final Pattern FIELD = Pattern.compile("'[^']*'|([A-Za-z])\\1*");
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{M}]+");

    /** A month's name is replaced by its number between these, so that the name may be in any language. */
    private static final String MONTH_MARK = "\u001f";

    private final String source;
    private final @Nullable MonthNames language;
    private final DateTimeFormatter formatter;
    private final boolean namesMonths;
    private final boolean shortYear;
    private final boolean hasDate;

    /** Throws {@link IllegalArgumentException} with the cause if the text is no pattern, or could not order dates. */
    public DatePattern(String source, @Nullable Locale language) {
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
        shortYear = year
                && FIELD.matcher(letters)
                        .results()
                        .anyMatch(field -> field.group().matches("[yYu]{2}"));
        formatter = new DateTimeFormatterBuilder()
                .parseCaseInsensitive()
                .parseLenient()
                .appendPattern(FIELD.matcher(java)
                        .replaceAll(field -> Matcher.quoteReplacement(meant(field.group(), month, has(letters, "a")))))
                .toFormatter(Locale.US)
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
            String letters = STRFTIME.get(part.group(1));
            if (letters == null) {
                throw new IllegalArgumentException(part.group() + " is not a directive that is known here");
            }
            return letters;
        });
    }

    /** Spreadsheets write YYYY-MM-DD hh:mm, whose letters mean a week's year, a year's day and a half day's hour to Java. */
    private static String meant(String field, boolean hasMonth, boolean hasHalfDay) {
        return switch (field.charAt(0)) {
            case 'y', 'Y' -> "u".repeat(field.length());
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
        LocalDate date = fields.query(TemporalQueries.localDate());
        return date != null
                ? date
                : LocalDate.of(
                        fields.get(ChronoField.YEAR),
                        get(fields, ChronoField.MONTH_OF_YEAR, 3 * get(fields, IsoFields.QUARTER_OF_YEAR, 1) - 2),
                        1);
    }

    private static int get(TemporalAccessor fields, TemporalField field, int absent) {
        return fields.isSupported(field) ? Math.toIntExact(fields.getLong(field)) : absent;
    }

    /** Whether its years have two digits. */
    public boolean hasShortYear() {
        return shortYear;
    }

    @Override
    public String toString() {
        return source;
    }
}
