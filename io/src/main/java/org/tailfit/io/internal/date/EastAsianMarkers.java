package org.tailfit.io.internal.date;

import java.text.Normalizer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Rewrites Chinese, Japanese and Korean dates with hyphens and colons, and the digits of any script as ASCII. */
final class EastAsianMarkers {
    private EastAsianMarkers() {}

    static String replaced(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > '~') {
                return Rules.apply(text);
            }
        }
        return text;
    }

    /** Most files are ASCII, and never need these patterns compiled. */
    private static final class Rules {
        private static final Pattern UNSEEN = Pattern.compile("\\p{Cf}");
        private static final Pattern DIGIT = Pattern.compile("[\\p{Nd}&&[^0-9]]");
        private static final Pattern WEEKDAY =
                Pattern.compile("\\([月火水木金土日월화수목금토일一二三四五六]\\)|(?:星期|周|週)[一二三四五六日天]|[月火水木金土日]曜日?|[월화수목금토일]요일");
        private static final Pattern DAY = Pattern.compile("(\\d{4}) ?[年년] ?(\\d{1,2}) ?[月월] ?(\\d{1,2}) ?[日일号]? *");
        private static final Pattern MONTH = Pattern.compile("^(\\d{4}) ?[年년] ?(\\d{1,2}) ?[月월]份?$");
        private static final Pattern CLOCK =
                Pattern.compile("(\\d{1,2})[时時시点](?: ?(\\d{1,2})[分분](?: ?(\\d{1,2})[秒초])?)?");
        private static final Pattern MORNING = Pattern.compile(" *(?:上午|午前|오전) ?([\\d:.]+)");
        private static final Pattern AFTERNOON = Pattern.compile(" *(?:下午|午後|오후) ?([\\d:.]+)");

        static String apply(String original) {
            String text = UNSEEN.matcher(Normalizer.normalize(original, Normalizer.Form.NFKC))
                    .replaceAll("");
            text = DIGIT.matcher(text)
                    .replaceAll(digit ->
                            String.valueOf(Character.digit(digit.group().codePointAt(0), 10)));
            text = WEEKDAY.matcher(text).replaceAll(" ");
            text = DAY.matcher(text).replaceFirst("$1-$2-$3 ");
            text = MONTH.matcher(text).replaceFirst("$1-$2");
            text = CLOCK.matcher(text)
                    .replaceFirst(
                            time -> time.group(1) + ":" + twoDigits(time.group(2)) + ":" + twoDigits(time.group(3)));
            text = MORNING.matcher(text).replaceFirst(" $1 AM");
            return AFTERNOON.matcher(text).replaceFirst(" $1 PM").strip();
        }

        private static String twoDigits(@Nullable String digits) {
            return digits == null ? "00" : digits.length() == 1 ? "0" + digits : digits;
        }
    }
}
