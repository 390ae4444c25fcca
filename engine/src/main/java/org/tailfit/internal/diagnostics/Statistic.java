package org.tailfit.internal.diagnostics;

import org.jspecify.annotations.Nullable;
import org.tailfit.internal.law.Normal;

/**
 * The outcome of a test. Undefined numbers are NaN.
 *
 * @param note what a reader must know to use the p-value
 */
public record Statistic(
        String name,
        double value,
        double pValue,
        double degreesOfFreedom,
        @Nullable String note) {
    public static Statistic chiSquared(String name, double value, int degrees) {
        return new Statistic(name, value, Nulls.chiSquared(value, degrees), degrees, null);
    }

    /** A two-sided test of a standard normal statistic. */
    public static Statistic normal(String name, double value) {
        return new Statistic(name, value, 2 * Normal.FAMILY.survival(Math.abs(value)), Double.NaN, null);
    }

    public static Statistic undefined(String name, String why) {
        return new Statistic(name, Double.NaN, Double.NaN, Double.NaN, why);
    }

    public Statistic noting(@Nullable String text) {
        return new Statistic(name, value, pValue, degreesOfFreedom, text);
    }
}
