package org.tailfit.internal.distribution;

import java.util.function.UnaryOperator;

/**
 * A law that another contains.
 *
 * @param shape the larger law's shape, from the smaller one's
 * @param onBound whether that shape lies on a bound of the larger law
 * @param exact false if the smaller law is only a limit, which estimation stops short of
 */
public record Special(Family family, UnaryOperator<double[]> shape, boolean onBound, boolean exact) {

    static Special inside(Family family, UnaryOperator<double[]> shape) {
        return new Special(family, shape, false, true);
    }

    static Special edge(Family family, double... shape) {
        return new Special(family, none -> shape.clone(), true, true);
    }

    static Special limit(Family family, UnaryOperator<double[]> shape) {
        return new Special(family, shape, true, false);
    }
}
