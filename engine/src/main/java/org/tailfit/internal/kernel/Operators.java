package org.tailfit.internal.kernel;

import java.util.Objects;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.Vector;
import jdk.incubator.vector.VectorOperators;

/**
 * Uses each vector operator once, before any kernel runs.
 *
 * <p>JDK 17 looks an operator up in a cache on its first use. If that lookup has been compiled by then, the JVM notes a failed
 * speculation in it. C2 adds those notes up over all the operators of a kernel, stops speculating at a hundred, and so compiles a
 * kernel that allocates every vector, for good.
 */
final class Operators {
    private Operators() {}

    static void touchAll() {
        DoubleVector doubles = DoubleVector.zero(Simd.SPECIES);
        FloatVector floats = FloatVector.zero(Simd.FLOATS);
        touchFloating(doubles);
        touchFloating(floats);
        touchIntegral(doubles.reinterpretAsLongs());
        touchIntegral(floats.reinterpretAsInts());
    }

    private static <E> void touchFloating(Vector<E> v) {
        Objects.requireNonNull(v.add(v)
                .sub(v)
                .mul(v)
                .div(v)
                .min(v)
                .max(v)
                .abs()
                .neg()
                .lanewise(VectorOperators.SQRT)
                .lanewise(VectorOperators.FMA, v, v));
    }

    private static <E> void touchIntegral(Vector<E> v) {
        Objects.requireNonNull(v.add(v)
                .sub(v)
                .min(v)
                .max(v)
                .lanewise(VectorOperators.AND, v)
                .lanewise(VectorOperators.OR, v)
                .lanewise(VectorOperators.XOR, v)
                .lanewise(VectorOperators.LSHL, 1)
                .lanewise(VectorOperators.LSHR, 1)
                .lanewise(VectorOperators.ASHR, 1));
    }
}
