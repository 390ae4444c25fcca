package org.tailfit.io.internal.date;

import java.text.Normalizer;
import java.time.DayOfWeek;
import java.time.Month;
import java.time.chrono.IsoChronology;
import java.time.chrono.IsoEra;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.FormatStyle;
import java.time.format.TextStyle;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One language's names of the months, in full or cut to three letters or more. Case, accents and punctuation do not count.
 *
 * @param months from 1, by their tokens joined with spaces
 * @param fillers the other words that may stand in a date: weekdays, the era, and the "de" of 3 de enero de 2020
 */
record MonthNames(Map<String, Integer> months, Set<String> fillers) {
    private static final int SHORTEST_CUT = 3;
    private static final int MOST_TOKENS_A_NAME = 8;
    private static final Pattern TOKEN = Pattern.compile("\\d++|[\\p{L}\\p{M}]++");
    private static final Pattern ACCENT = Pattern.compile("[\\u0300-\\u036f]");

    /** A month in a pattern of the JDK's, with the letters that some languages join to its name. */
    private static final Pattern JOINED =
            Pattern.compile("([\\p{L}\\p{M}&&[^A-Za-z]]*)M{3,4}(?:'(\\p{L}+)|([\\p{L}\\p{M}&&[^A-Za-z]]*))");

    private static final Pattern FIELD = Pattern.compile("'([^']*)'|[A-Za-z]+");

    /** The main western languages as one. They agree with each other, and load in a fraction of the time that all take. */
    static MonthNames western() {
        return Western.NAMES;
    }

    /** Every language and script that the JDK knows. */
    static List<MonthNames> ofLanguages() {
        return Languages.NAMES;
    }

    /** The same as each region spells it. There are several times as many, and a few differ: Algeria's Arabic is not Egypt's. */
    static List<MonthNames> ofRegions() {
        return Regions.NAMES;
    }

    static MonthNames of(Locale locale) {
        Map<String, Integer> names = new HashMap<>();
        Set<String> fillers = new HashSet<>();
        for (TextStyle style :
                List.of(TextStyle.FULL, TextStyle.FULL_STANDALONE, TextStyle.SHORT, TextStyle.SHORT_STANDALONE)) {
            for (Month month : Month.values()) {
                name(names, month.getDisplayName(style, locale), month.getValue());
            }
        }
        for (DayOfWeek day : DayOfWeek.values()) {
            fillers.addAll(tokens(
                    day.getDisplayName(TextStyle.FULL, locale) + " " + day.getDisplayName(TextStyle.SHORT, locale)));
        }
        fillers.addAll(tokens(IsoEra.CE.getDisplayName(TextStyle.SHORT, locale)));
        for (FormatStyle style : List.of(FormatStyle.FULL, FormatStyle.LONG, FormatStyle.MEDIUM)) {
            String pattern =
                    DateTimeFormatterBuilder.getLocalizedDateTimePattern(style, null, IsoChronology.INSTANCE, locale);
            fillers.addAll(tokens(FIELD.matcher(pattern).replaceAll(" $1 ")));
            Matcher joined = JOINED.matcher(pattern);
            if (joined.find()) {
                String after = joined.group(joined.group(2) == null ? 3 : 2);
                for (Month month : Month.values()) {
                    name(
                            names,
                            joined.group(1) + month.getDisplayName(TextStyle.FULL, locale) + after,
                            month.getValue());
                }
            }
        }
        return new MonthNames(withCuts(names), fillers);
    }

    private static void name(Map<String, Integer> names, String name, int month) {
        if (name.codePoints().anyMatch(Character::isLetter)) {
            names.merge(key(tokens(name)), month, MonthNames::agreed);
        }
    }

    /** 0 for a word that names two months. */
    private static int agreed(int one, int other) {
        return one == other ? one : 0;
    }

    /** Adds the names without their accents, and cut short, wherever that leaves no doubt. */
    private static Map<String, Integer> withCuts(Map<String, Integer> names) {
        Map<String, Integer> whole = new HashMap<>();
        names.forEach((name, month) -> whole.merge(unaccented(name), month, MonthNames::agreed));
        whole.putAll(names);
        Map<String, Integer> months = new HashMap<>();
        whole.forEach((name, month) -> {
            for (int length = SHORTEST_CUT; name.indexOf(' ') < 0 && length < name.length(); length++) {
                months.merge(name.substring(0, length), month, MonthNames::agreed);
            }
        });
        months.putAll(whole);
        months.values().removeIf(month -> month == 0);
        return months;
    }

    private static String unaccented(String text) {
        return text.chars().allMatch(c -> c <= '~')
                ? text
                : ACCENT.matcher(Normalizer.normalize(text, Normalizer.Form.NFD))
                        .replaceAll("")
                        .replace('ı', 'i');
    }

    /** The words and numbers of a text, in lower case. */
    static List<String> tokens(String text) {
        return TOKEN.matcher(EastAsianMarkers.replaced(text).toLowerCase(Locale.ROOT))
                .results()
                .map(MatchResult::group)
                .toList();
    }

    /** From 1; 0 if the tokens name no month. */
    int month(List<String> tokens) {
        String key = tokens.size() == 1 ? tokens.get(0) : key(tokens);
        Integer month = months.get(key);
        return month != null ? month : months.getOrDefault(unaccented(key), 0);
    }

    private static String key(List<String> tokens) {
        return String.join(" ", tokens).replace(" 0", " ");
    }

    /** As in 3 Jan 2020, Jan 3, 2020, 03JAN20, 2020-Jan-03 or January 2020; null if the tokens are no such date. */
    @Nullable
    Timestamp date(List<String> tokens) {
        for (int length = Math.min(MOST_TOKENS_A_NAME, tokens.size() - 1); length > 0; length--) {
            for (int from = 0; from + length <= tokens.size(); from++) {
                int month = month(tokens.subList(from, from + length));
                Timestamp date = month == 0 ? null : date(tokens, from, from + length, month);
                if (date != null) {
                    return date;
                }
            }
        }
        return null;
    }

    private @Nullable Timestamp date(List<String> tokens, int from, int to, int month) {
        List<String> numbers = new ArrayList<>();
        for (int i = 0; i < tokens.size(); i++) {
            String token = tokens.get(i);
            if (i >= from && i < to) {
                continue;
            }
            if (DigitDates.isDigits(token)) {
                numbers.add(token);
            } else if (!fillers.contains(token)) {
                return null;
            }
        }
        if (numbers.isEmpty() || numbers.size() > 2) {
            return null;
        }
        String year = numbers.remove(numbers.get(0).length() == 4 ? 0 : numbers.size() - 1);
        String day = numbers.isEmpty() ? "1" : numbers.get(0);
        // A short number that does not end the date is a day, as in 06-Jan.
        boolean shortYear = year.length() == 2 && to < tokens.size();
        return (year.length() == 4 || shortYear) && day.length() <= 2
                ? Timestamp.of(Timestamp.year(year), month, Integer.parseInt(day), shortYear)
                : null;
    }

    /** The month that a word names in every one of these languages that knows it; 0 if there is none. */
    static int agreedMonth(String word, Collection<MonthNames> languages) {
        List<String> tokens = tokens(word);
        return languages.stream()
                .map(language -> language.month(tokens))
                .filter(month -> month > 0)
                .reduce(MonthNames::agreed)
                .orElse(0);
    }

    private static final class Western {
        static final MonthNames NAMES = load();

        private static MonthNames load() {
            Map<String, Integer> names = new HashMap<>(Map.of("mrz", 3));
            for (String language : List.of("en", "de", "fr", "es", "it", "pt", "nl")) {
                for (Month month : Month.values()) {
                    name(
                            names,
                            month.getDisplayName(TextStyle.FULL, Locale.forLanguageTag(language)),
                            month.getValue());
                }
            }
            return new MonthNames(withCuts(names), Set.of("st", "nd", "rd", "th", "of", "de", "del", "er"));
        }
    }

    private static List<MonthNames> load(boolean regional) {
        return Arrays.stream(Locale.getAvailableLocales())
                .filter(locale -> locale.getCountry().isEmpty() != regional)
                .map(MonthNames::of)
                .distinct()
                .toList();
    }

    private static final class Languages {
        static final List<MonthNames> NAMES = load(false);
    }

    private static final class Regions {
        static final List<MonthNames> NAMES = load(true);
    }
}
