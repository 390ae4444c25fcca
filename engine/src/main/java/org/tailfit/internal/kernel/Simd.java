package org.tailfit.internal.kernel;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorSpecies;

/** The vector shape of all kernels: the processor's widest, up to eight doubles. */
final class Simd {
    static final VectorSpecies<Double> SPECIES = DoubleVector.SPECIES_PREFERRED.length() > Lanes.COUNT
            ? DoubleVector.SPECIES_512
            : DoubleVector.SPECIES_PREFERRED;
    static final int WIDTH = SPECIES.length();

    /** The shape for eight lanes of single precision, which is half of them where the processor has only 128 bits. */
    static final VectorSpecies<Float> FLOATS = WIDTH > 2 ? FloatVector.SPECIES_256 : FloatVector.SPECIES_128;

    /** Whether to clamp by compare and blend. It beats max and min, but JDK 17 cannot compile masks of two lanes. */
    static final boolean MASKS = WIDTH > 2;

    private Simd() {}

    /** The end of the whole groups of eight in a range. */
    static int body(int from, int to) {
        return from + ((to - from) & -Lanes.COUNT);
    }
}
