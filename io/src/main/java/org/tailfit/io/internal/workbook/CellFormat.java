package org.tailfit.io.internal.workbook;

import java.math.BigDecimal;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.cell.TypedCells;
import org.tailfit.io.internal.date.TimeOfDay;
import org.tailfit.io.internal.text.Text;

/** What a workbook's number format says that a number is. */
enum CellFormat {
    PLAIN,
    PERCENT,
    /** A date, a time of day or both, to the second. */
    TIME,
    /** The same to the millisecond. */
    FINE_TIME;

    /** Quoted and escaped text, colours and locales, and the characters after _ and *, which only take up space. */
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].|general|standard");

    private static final Pattern FRACTION_OF_SECOND = Pattern.compile("s[.,]0+");
    private static final Pattern DIGIT_PLACE = Pattern.compile("[0#?]");
    private static final Pattern TIME_FIELD = Pattern.compile("[dymhs]");
    private static final LocalDate ZERO_1900 = LocalDate.of(1899, 12, 30);
    private static final LocalDate ZERO_1904 = LocalDate.of(1904, 1, 1);

    /** Excel counts a 29 February 1900 that never was as this day. */
    private static final int FALSE_LEAP_DAY = 60;

    private static final int LAST_DAY = 2_958_465;

    /** From the format's number, and its code where the workbook gives one. */
    static CellFormat of(int id, @Nullable String code) {
        if (code == null || code.startsWith("reserved-")) {
            // These built-in formats mean the same in every locale that defines them.
            boolean time = (id >= 14 && id <= 22)
                    || (id >= 27 && id <= 36)
                    || (id >= 45 && id <= 47)
                    || (id >= 50 && id <= 58)
                    || (id >= 71 && id <= 81);
            return id == 47 ? FINE_TIME : time ? TIME : id == 9 || id == 10 || id == 67 || id == 68 ? PERCENT : PLAIN;
        }
        String fields = LITERALS.matcher(code.toLowerCase(Locale.ROOT)).replaceAll("");
        String coarse = FRACTION_OF_SECOND.matcher(fields).replaceAll("s");
        if (DIGIT_PLACE.matcher(coarse).find() || !TIME_FIELD.matcher(coarse).find()) {
            return fields.contains("%") ? PERCENT : PLAIN;
        }
        return coarse.equals(fields) ? TIME : FINE_TIME;
    }

    /** The number as {@link TypedCells} hold it. */
    Object cell(BigDecimal number, boolean from1904) {
        double value = number.doubleValue();
        if (this == PERCENT && Double.isFinite(value)) {
            // The decimal point is moved, so that the value has the bits of the same sheet saved as text.
            return new TypedCells.Percent(
                    new BigDecimal(Text.exact(value)).movePointRight(2).doubleValue());
        }
        if (this == PLAIN || !(Math.abs(value) <= LAST_DAY)) {
            return number;
        }
        long days = (long) Math.floor(value);
        LocalDate zero = from1904 ? ZERO_1904 : ZERO_1900.plusDays(days > 0 && days < FALSE_LEAP_DAY ? 1 : 0);
        return temporal(
                zero.plusDays(days).atStartOfDay().plusNanos((long) ((value - days) * TimeOfDay.DAY)), days != 0);
    }

    /** A time is a fraction of a day, which seldom gives a whole second. It is rounded to what the format shows. */
    TypedCells.Temporal temporal(LocalDateTime time, boolean withDate) {
        ChronoUnit unit = this == FINE_TIME ? ChronoUnit.MILLIS : ChronoUnit.SECONDS;
        LocalDateTime rounded = time.plus(unit.getDuration().dividedBy(2)).truncatedTo(unit);
        return new TypedCells.Temporal(
                withDate ? rounded.toString() : rounded.toLocalTime().toString());
    }
}
