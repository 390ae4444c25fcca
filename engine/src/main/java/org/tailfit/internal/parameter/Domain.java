package org.tailfit.internal.parameter;

import java.math.BigDecimal;
import java.util.StringJoiner;

/** The finite values for which a parameter defines a model. */
public record Domain(double lower, boolean lowerIncluded, double upper, boolean upperIncluded) {
    public static final Domain REAL = above(Double.NEGATIVE_INFINITY);

    public static Domain above(double lower) {
        return open(lower, Double.POSITIVE_INFINITY);
    }

    public static Domain atLeast(double lower) {
        return new Domain(lower, true, Double.POSITIVE_INFINITY, false);
    }

    public static Domain open(double lower, double upper) {
        return new Domain(lower, false, upper, false);
    }

    public static Domain closed(double lower, double upper) {
        return new Domain(lower, true, upper, true);
    }

    public boolean contains(double x) {
        return (lowerIncluded ? x >= lower : x > lower) && (upperIncluded ? x <= upper : x < upper);
    }

    /** Completes "must be ...". */
    String inWords() {
        StringJoiner words = new StringJoiner(" and ").setEmptyValue("finite");
        if (Double.isFinite(lower)) {
            words.add((lowerIncluded ? "at least " : "above ") + plain(lower));
        }
        if (Double.isFinite(upper)) {
            words.add((upperIncluded ? "at most " : "below ") + plain(upper));
        }
        return words.toString();
    }

    private static String plain(double x) {
        return BigDecimal.valueOf(x).stripTrailingZeros().toPlainString();
    }
}
