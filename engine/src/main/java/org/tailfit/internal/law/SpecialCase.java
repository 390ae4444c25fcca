package org.tailfit.internal.law;

import java.util.function.UnaryOperator;

/**
 * A law that another contains.
 *
 * @param shape the larger law's shape, from the smaller one's
 * @param onBound whether that shape lies on a bound of the larger law
 * @param exact false if the smaller law is only a limit, which estimation stops short of
 */
public record SpecialCase(Family family, UnaryOperator<double[]> shape, boolean onBound, boolean exact) {

    public static SpecialCase inside(Family family, UnaryOperator<double[]> shape) {
        return new SpecialCase(family, shape, false, true);
    }

    public static SpecialCase edge(Family family, double... shape) {
        return new SpecialCase(family, none -> shape.clone(), true, true);
    }

    public static SpecialCase limit(Family family, UnaryOperator<double[]> shape) {
        return new SpecialCase(family, shape, true, false);
    }
}
