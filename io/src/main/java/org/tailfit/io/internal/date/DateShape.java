package org.tailfit.io.internal.date;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells text that looks like a date, whether or not it can be read. */
public final class DateShape {
    private static final Pattern DIGITS = Pattern.compile("\\p{Nd}++");
    private static final Pattern YEAR = Pattern.compile("(?:19|20)\\d\\d");

    private static final Pattern SHORT_YEAR = Pattern.compile("\\D+['’]\\d\\d");

    /** One number with a unit or a sign around it, as in 41,66M or $1,234.5. */
    private static final Pattern QUANTITY = Pattern.compile(
            "\\P{Nd}*+\\d++(?:[.,' \\u00a0\\u202f]\\d{3}(?!\\d))*+(?:[.,]\\d++)?(?:[eE][-+]?\\d++)?\\P{Nd}*+");

    private static final Pattern DIGIT_DAY = Pattern.compile("\\d{6}(?:\\d{2})?[ T_-]");
    private static final int LONGEST_FIELD = 4;

    private DateShape() {}

    /** Whether the text has several short numbers, or a year among other characters, or a number and a month's name. */
    public static boolean fits(String text) {
        if (text.length() > SpelledDates.LONGEST || DigitDates.isDigits(text)) {
            return false;
        }
        List<String> numbers = numbers(text);
        if (numbers.size() != 1) {
            return hasSeveralFields(text);
        }
        List<String> tokens = MonthNames.tokens(text);
        return tokens.size() > 1
                && (YEAR.matcher(numbers.get(0)).matches()
                        || SHORT_YEAR.matcher(text).matches()
                        || tokens.stream().anyMatch(MonthNames.western().months()::containsKey));
    }

    /** Whether the text has two or more numbers that are not the parts of one, nor long like those of a security's code. */
    public static boolean hasSeveralFields(String text) {
        List<String> numbers = text.length() > SpelledDates.LONGEST ? List.of() : numbers(text);
        return numbers.size() > 1
                && (Math.max(numbers.get(0).length(), numbers.get(1).length()) <= LONGEST_FIELD
                        || DIGIT_DAY.matcher(text).lookingAt())
                && !QUANTITY.matcher(EastAsianMarkers.replaced(text)).matches();
    }

    /** Whether it has several fields, and too few words to be a sentence of a title or a footer. */
    public static boolean isBareDate(String text) {
        if (!hasSeveralFields(text)) {
            return false;
        }
        long words = MonthNames.tokens(text).stream()
                .filter(token -> !DigitDates.isDigits(token))
                .count();
        return words <= (numbers(text).stream().anyMatch(YEAR.asMatchPredicate()) ? 3 : 1);
    }

    /** Whether three neighbouring titles are a year's first months. In a table whose rows are {@code named}, dates and successive years count too. */
    public static boolean arePeriods(List<String> titles, boolean named) {
        // Only a year's worth of titles warrants the time that it takes to load all languages.
        List<MonthNames> languages =
                titles.size() == 12 || titles.size() == 13 ? MonthNames.ofLanguages() : List.of(MonthNames.western());
        List<List<String>> tokens = titles.stream().map(MonthNames::tokens).toList();
        return IntStream.range(0, titles.size() - 2)
                .anyMatch(first -> startYear(tokens.subList(first, first + 3), languages)
                        || (named && areDatesOrYears(titles.subList(first, first + 3))));
    }

    private static boolean startYear(List<List<String>> titles, List<MonthNames> languages) {
        return languages.stream()
                .anyMatch(
                        names -> IntStream.range(0, titles.size()).allMatch(i -> names.month(titles.get(i)) == i + 1));
    }

    private static boolean areDatesOrYears(List<String> titles) {
        for (int i = 0; i < titles.size(); i++) {
            String title = titles.get(i);
            if (SpelledDates.WESTERN.read(title) == null
                    && !(YEAR.matcher(title).matches()
                            && Math.abs(Integer.parseInt(title) - Integer.parseInt(titles.get(0))) == i)) {
                return false;
            }
        }
        return true;
    }

    private static List<String> numbers(String text) {
        return DIGITS.matcher(text).results().map(MatchResult::group).toList();
    }
}
