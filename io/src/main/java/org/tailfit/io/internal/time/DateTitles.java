package org.tailfit.io.internal.time;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;

/** What a column's title says about whether it holds dates or times. */
public final class DateTitles {
    private static final Set<String> DATES =
            setOf("date dates datetime timestamp datum fecha дата tanggal tarih 日期 日付 날짜 일자");
    private static final Set<String> TIMES = setOf("time hour zeit uhrzeit heure hora ora czas время 时间 時間 時刻 시간");

    /** Words that a column of other numbers may also have in its title. */
    private static final Set<String> PERIODS =
            setOf("day week month quarter year period unix utc gmt epoch ts dt t data datadate tradedate caldt");

    private static final Pattern BETWEEN_WORDS = Pattern.compile("\\P{L}+|(?<=\\p{Ll})(?=\\p{Lu})");
    private static final int LONGEST = 60;

    private DateTitles() {}

    private static Set<String> setOf(String words) {
        return Set.of(words.split(" "));
    }

    /** In lower case, without digits and punctuation: Date.1 and &lt;DATE&gt; are both the one word "date". */
    static List<String> words(String title) {
        return title.length() > LONGEST
                ? List.of()
                : Arrays.stream(BETWEEN_WORDS.split(title))
                        .filter(word -> !word.isEmpty())
                        .map(word -> word.toLowerCase(Locale.ROOT))
                        .toList();
    }

    /** Whether the title is a word for a date and no more. */
    public static boolean isDate(String title) {
        if (isTicker(title)) {
            return false;
        }
        String word = String.join("", words(title));
        return DATES.contains(word) || word.equals("observationdate");
    }

    /** Whether it is too short, in Latin letters, for any word for a date. That spares most names in a wide table the pattern. */
    private static boolean isTicker(String title) {
        int letters = 0;
        for (int i = 0; i < title.length(); i++) {
            char c = title.charAt(i);
            letters += c >= 128 ? "date".length() : Character.isLetter(c) ? 1 : 0;
        }
        return letters < "date".length();
    }

    /** Whether a word for a date is in the title, as in trade_date. */
    static boolean mentionsDate(String title) {
        return isDate(title) || words(title).stream().anyMatch(DATES::contains);
    }

    /** Whether the title is of a time of day, as in &lt;TIME&gt; or "time (UTC)". */
    static boolean isTime(String title) {
        return onlyHints(title) && words(title).stream().anyMatch(TIMES::contains);
    }

    /** Whether any word for a date, a time or a period is in the title. */
    static boolean hints(String title) {
        return isDate(title) || words(title).stream().anyMatch(DateTitles::isHint);
    }

    /** Whether the title has such words alone, as "unix time" has and "time deposits" has not. */
    static boolean onlyHints(String title) {
        return hints(title) && words(title).stream().allMatch(DateTitles::isHint);
    }

    private static boolean isHint(String word) {
        return DATES.contains(word) || TIMES.contains(word) || PERIODS.contains(word);
    }
}
