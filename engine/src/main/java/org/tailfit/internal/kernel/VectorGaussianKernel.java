package org.tailfit.internal.kernel;

import static org.tailfit.internal.kernel.Simd.SPECIES;
import static org.tailfit.internal.kernel.Simd.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

final class VectorGaussianKernel extends GaussianKernel {

    @Override
    void addMoments(double[] x, double[] mass, double center, double factor, int from, int first, int to) {
        int body = Simd.body(from, to);
        DoubleVector cap = DoubleVector.broadcast(SPECIES, -FLOOR);
        LongVector capBits = cap.reinterpretAsLongs();
        DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
        DoubleVector log2e = DoubleVector.broadcast(SPECIES, -Elementary.LOG2_E);
        DoubleVector round = DoubleVector.broadcast(SPECIES, Elementary.ROUND);
        DoubleVector high = DoubleVector.broadcast(SPECIES, Elementary.LN_2_HIGH);
        DoubleVector low = DoubleVector.broadcast(SPECIES, Elementary.LN_2_LOW);
        DoubleVector e2 = DoubleVector.broadcast(SPECIES, Elementary.E2);
        DoubleVector e3 = DoubleVector.broadcast(SPECIES, -Elementary.E3);
        DoubleVector e4 = DoubleVector.broadcast(SPECIES, Elementary.E4);
        DoubleVector e5 = DoubleVector.broadcast(SPECIES, -Elementary.E5);
        DoubleVector e6 = DoubleVector.broadcast(SPECIES, Elementary.E6);
        DoubleVector e7 = DoubleVector.broadcast(SPECIES, -Elementary.E7);
        DoubleVector e8 = DoubleVector.broadcast(SPECIES, Elementary.E8);
        DoubleVector e9 = DoubleVector.broadcast(SPECIES, -Elementary.E9);
        DoubleVector e10 = DoubleVector.broadcast(SPECIES, Elementary.E10);
        DoubleVector e11 = DoubleVector.broadcast(SPECIES, -Elementary.E11);
        for (int lane = 0; lane < Lanes.COUNT; lane += WIDTH) {
            DoubleVector m0 = DoubleVector.zero(SPECIES);
            DoubleVector m1 = m0;
            DoubleVector m2 = m0;
            DoubleVector m3 = m0;
            DoubleVector m4 = m0;
            for (int i = from + lane; i < body; i += Lanes.COUNT) {
                DoubleVector d =
                        DoubleVector.fromArray(SPECIES, x, i).sub(center).mul(factor);
                DoubleVector square = d.mul(d);
                // The scalar kernel's decay, written out because a helper that returns a vector may allocate.
                // Positive doubles are ordered as their bits are, and the integer minimum is one instruction.
                DoubleVector v =
                        Simd.MASKS ? square.reinterpretAsLongs().min(capBits).reinterpretAsDoubles() : square.min(cap);
                DoubleVector shifted = v.fma(log2e, round);
                DoubleVector k = shifted.sub(round);
                DoubleVector r = k.fma(low, k.fma(high, v));
                DoubleVector r2 = r.mul(r);
                DoubleVector odd = e11.fma(r2, e9).fma(r2, e7).fma(r2, e5).fma(r2, e3);
                DoubleVector even = e10.fma(r2, e8).fma(r2, e6).fma(r2, e4).fma(r2, e2);
                DoubleVector term = odd.fma(r, even)
                        .fma(r2, one.sub(r))
                        .reinterpretAsLongs()
                        .add(shifted.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52))
                        .reinterpretAsDoubles()
                        .mul(DoubleVector.fromArray(SPECIES, mass, i - from));
                DoubleVector second = term.mul(square);
                m0 = m0.add(term);
                m1 = term.fma(d, m1);
                m2 = m2.add(second);
                m3 = second.fma(d, m3);
                m4 = second.fma(square, m4);
            }
            m0.intoArray(lanes.values, lane);
            m1.intoArray(lanes.values, 8 + lane);
            m2.intoArray(lanes.values, 16 + lane);
            m3.intoArray(lanes.values, 24 + lane);
            m4.intoArray(lanes.values, 32 + lane);
        }
        super.addMoments(x, mass, center, factor, from, body, to);
    }
}
