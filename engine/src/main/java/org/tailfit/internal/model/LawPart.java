package org.tailfit.internal.model;

import org.tailfit.internal.law.Family;
import org.tailfit.internal.law.ShockMoments;
import org.tailfit.internal.parameter.Slice;
import org.tailfit.internal.parameter.Smoothness;

/** A law in its place among a model's parameters. Every method takes the whole vector, and reads its own slice. */
public record LawPart(Family family, ShapeModel shape, Slice slice) {
    /** The law at theta, whose shape must be constant. */
    public ShockMoments moments(double[] theta) {
        return new ShockMoments(family, slice.of(theta));
    }

    public Smoothness smoothness(double[] theta) {
        return shape.varies() ? Smoothness.SMOOTH : family.smoothness(theta, slice.from());
    }

    /** See {@link Family#spiked}. */
    public boolean spiked(double[] theta) {
        return !shape.varies() && family.spiked(theta, slice.from());
    }

    /** Whether the parameter at an index is one of this part's, and has no effect at theta. */
    public boolean unidentified(double[] theta, int index) {
        return slice.contains(index) && family.unidentified(slice.of(theta), index - slice.from());
    }
}
