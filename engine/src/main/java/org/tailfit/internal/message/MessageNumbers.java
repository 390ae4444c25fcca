package org.tailfit.internal.message;

import java.math.BigDecimal;
import java.math.MathContext;

/** Numbers inside reasons and warnings. */
public final class MessageNumbers {
    private MessageNumbers() {}

    /** Five significant digits, the same in every locale and on every JDK. */
    public static String number(double value) {
        if (!Double.isFinite(value)) {
            return String.valueOf(value);
        }
        BigDecimal rounded = new BigDecimal(value).round(new MathContext(5)).stripTrailingZeros();
        return Math.abs(value) < 1e6 && rounded.scale() < 0 ? rounded.toPlainString() : rounded.toString();
    }

    /** Ten significant digits at most, and no exponent, as for a probability. */
    public static String plain(double value) {
        return new BigDecimal(value)
                .round(new MathContext(10))
                .stripTrailingZeros()
                .toPlainString();
    }
}
