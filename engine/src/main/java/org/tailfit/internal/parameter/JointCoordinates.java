package org.tailfit.internal.parameter;

import java.util.Optional;

/**
 * What the optimizer moves in the place of several parameters at once, so that a constraint among them becomes a box. The
 * parameters must have no units. Every array has an entry for each parameter of the whole model. An instance belongs to one thread.
 */
public interface JointCoordinates {
    /** Takes the derivative of a parameter in the coordinate that stands in another's place. */
    interface Slopes {
        void set(int parameter, int coordinate, double slope);
    }

    /** Replaces the free parameters by their coordinates. */
    void toCoordinates(double[] values);

    /** Replaces the coordinates by the parameters, and gives the derivatives. */
    void toParameters(double[] values, Slopes slopes);

    /** Changes the coordinates' bounds, which are at first those that the parameters declare. */
    default void bound(double[] lower, double[] upper) {}

    /** Whether the parameters meet any constraint that the bounds do not enforce. */
    default boolean admits(double[] theta) {
        return true;
    }

    /** What it means that a parameter's coordinate is on a bound, unless simply that the parameter is. */
    default Optional<String> boundary(int parameter, double[] theta) {
        return Optional.empty();
    }
}
