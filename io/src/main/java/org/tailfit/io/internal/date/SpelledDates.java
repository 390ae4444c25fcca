package org.tailfit.io.internal.date;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads the dates that could not be numbers, each with any time of day. */
public final class SpelledDates implements DateParser {
    static final int LONGEST = 100;
    private static final int SHORTEST = 5;

    /** One cell in so many is few. A language may differ from the western ones in a single month, which is one in twelve. */
    private static final int FEW_OF = 25;

    private static final Pattern TIME = Pattern.compile("(?:T|,? +(?:at )?|[_:])" + TimeOfDay.CLOCK + "$");
    private static final Pattern DIGIT_TIME =
            Pattern.compile("(?<day>\\d{8}|\\d{4}[-/.]\\d{2}[-/.]\\d{2})[T _-]" + TimeOfDay.DIGITS);
    private static final Pattern WEEKDAY = Pattern.compile("^(?i:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? ");
    private static final Pattern YEAR_FIRST = Pattern.compile("(\\d{4})[-/.] ?(\\d{1,2})[-/.] ?(\\d{1,2})\\.?");
    private static final Pattern YEAR_LAST =
            Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d{2})(?: ?г)?\\.?");
    private static final Pattern PERIOD = Pattern.compile("(\\d{4})(?:[-/:]|[- ]?([MmQq]))(\\d{1,2})");
    private static final Pattern PERIOD_FIRST = Pattern.compile("(?:([Qq])(\\d)[- /]?|(\\d{1,2})[-/])(\\d{4})");
    private static final Pattern NAME = Pattern.compile("\\p{L}{3}");
    private static final Pattern MONTH_AND_YEAR = Pattern.compile("[\\p{L}\\p{M}.]{3,}[-/ ]\\d\\d");
    private static final Pattern WEEK = Pattern.compile("(\\d{4})-?W(\\d{2})(?:-?(\\d))?");

    /** Reads month names in the main western languages alone. */
    public static final SpelledDates WESTERN = new SpelledDates(null, false);

    /** The languages of the month names, which must agree on a date; null for the western ones. */
    private final @Nullable List<MonthNames> languages;

    /** Whether a date that they cannot read is tried in all languages. */
    private final boolean open;

    private SpelledDates(@Nullable List<MonthNames> languages, boolean open) {
        this.languages = languages;
        this.open = open;
    }

    /**
     * The parser for a column, with month names in the language given, or else in those that read most of its sample. One word
     * cannot decide: listopad is November in Polish, and October in Croatian.
     */
    public static SpelledDates of(List<String> sample, @Nullable Locale language) {
        if (language != null) {
            return new SpelledDates(List.of(MonthNames.of(language)), false);
        }
        List<String> unread =
                sample.stream().filter(cell -> WESTERN.read(cell) == null).toList();
        long foreign = unread.stream()
                .filter(cell ->
                        (DateShape.fits(cell) || MONTH_AND_YEAR.matcher(cell).matches())
                                && cell.codePoints().anyMatch(Character::isLetter))
                .count();
        // Titles and footers are few. They do not warrant the time that it takes to load all languages.
        if (FEW_OF * foreign <= sample.size() || (foreign == 1 && sample.size() > 2)) {
            long named =
                    sample.stream().filter(cell -> NAME.matcher(cell).find()).count();
            return 2 * unread.size() < sample.size() && 2 * named > sample.size()
                    ? new SpelledDates(null, true)
                    : WESTERN;
        }
        List<List<String>> dates = sample.stream()
                .filter(cell -> cell.length() <= LONGEST)
                .map(cell -> MonthNames.tokens(
                        TIME.matcher(EastAsianMarkers.replaced(cell)).replaceFirst("")))
                .toList();
        int western = sample.size() - unread.size();
        List<MonthNames> best = best(MonthNames.ofLanguages(), dates, western);
        long read = best.isEmpty() ? western : count(best.get(0), dates);
        List<MonthNames> regional = read < western + foreign ? best(MonthNames.ofRegions(), dates, read) : List.of();
        return new SpelledDates(!regional.isEmpty() ? regional : best.isEmpty() ? null : best, true);
    }

    /** The languages that read the most dates, if that is more than {@code toBeat}. */
    private static List<MonthNames> best(List<MonthNames> languages, List<List<String>> dates, long toBeat) {
        List<MonthNames> best = new ArrayList<>();
        long most = toBeat + 1;
        for (MonthNames names : languages) {
            long read = count(names, dates);
            if (read > most) {
                best.clear();
                most = read;
            }
            if (read == most) {
                best.add(names);
            }
        }
        return best;
    }

    private static long count(MonthNames names, List<List<String>> dates) {
        return dates.stream().filter(date -> names.date(date) != null).count();
    }

    @Override
    public @Nullable Timestamp read(String cell) {
        Timestamp iso = IsoDates.read(cell);
        return iso != null ? iso : byPatterns(cell);
    }

    @Nullable
    Timestamp byPatterns(String cell) {
        if (cell.length() < SHORTEST || cell.length() > LONGEST) {
            return null;
        }
        // Some exports put an apostrophe first, so that a spreadsheet leaves the text alone.
        String text = EastAsianMarkers.replaced(cell.startsWith("'") ? cell.substring(1) : cell);
        Matcher time = TIME.matcher(text);
        if (time.find()) {
            return timed(text.substring(0, time.start()), time);
        }
        return time.usePattern(DIGIT_TIME).matches() ? timed(time.group("day"), time) : day(text);
    }

    private @Nullable Timestamp timed(String date, Matcher clock) {
        Timestamp day = DigitDates.isDigits(date) ? DigitDates.DAY.read(date) : day(date.strip());
        TimeOfDay time = TimeOfDay.of(clock);
        return day == null || time == null ? null : day.at(time);
    }

    private @Nullable Timestamp day(String dated) {
        String text = WEEKDAY.matcher(dated).replaceFirst("");
        Matcher match = YEAR_FIRST.matcher(text);
        if (match.matches()) {
            return Timestamp.of(number(match, 1), number(match, 2), number(match, 3), false);
        }
        if (match.usePattern(YEAR_LAST).matches()) {
            return Timestamp.inEitherOrder(
                    number(match, 1),
                    number(match, 3),
                    Timestamp.year(match.group(4)),
                    match.group(4).length() == 2);
        }
        if (match.usePattern(PERIOD).matches()) {
            boolean quarter = "q".equalsIgnoreCase(match.group(2));
            return Timestamp.of(number(match, 1), quarter ? 3 * number(match, 3) - 2 : number(match, 3), 1, false);
        }
        if (match.usePattern(PERIOD_FIRST).matches()) {
            return Timestamp.of(
                    number(match, 4), match.group(1) == null ? number(match, 3) : 3 * number(match, 2) - 2, 1, false);
        }
        if (match.usePattern(WEEK).matches()) {
            return week(match.group(1) + "-W" + match.group(2) + "-" + Objects.requireNonNullElse(match.group(3), "1"));
        }
        if (text.codePoints().noneMatch(Character::isLetter) || text.chars().noneMatch(Character::isDigit)) {
            return null;
        }
        // In a few languages a month starts like an English weekday.
        Timestamp named = named(text);
        return named != null || text.equals(dated) ? named : named(dated);
    }

    private static @Nullable Timestamp week(String iso) {
        try {
            return Timestamp.of(
                    LocalDate.parse(iso, DateTimeFormatter.ISO_WEEK_DATE).toEpochDay(), TimeOfDay.MIDNIGHT);
        } catch (DateTimeException e) {
            return null;
        }
    }

    private @Nullable Timestamp named(String text) {
        List<String> tokens = MonthNames.tokens(text);
        List<Timestamp> readings = readings(tokens, languages == null ? List.of(MonthNames.western()) : languages);
        if (readings.isEmpty() && open && mayBeForeign(tokens)) {
            readings = readings(tokens, MonthNames.ofLanguages());
            readings = readings.isEmpty() ? readings(tokens, MonthNames.ofRegions()) : readings;
        }
        return readings.size() == 1 ? readings.get(0) : null;
    }

    /** Whether there are a day, a year and few words, which a footer seldom comes down to. */
    private static boolean mayBeForeign(List<String> tokens) {
        return tokens.stream().filter(DigitDates::isDigits).count() == 2
                && DateShape.isBareDate(String.join(" ", tokens))
                && tokens.stream()
                        .noneMatch(word -> MonthNames.western().months().containsKey(word));
    }

    private static List<Timestamp> readings(List<String> tokens, List<MonthNames> languages) {
        return languages.stream()
                .<Timestamp>mapMulti((names, readings) -> {
                    Timestamp date = names.date(tokens);
                    if (date != null) {
                        readings.accept(date);
                    }
                })
                .distinct()
                .toList();
    }

    private static int number(Matcher match, int group) {
        return Integer.parseInt(match.group(group));
    }
}
