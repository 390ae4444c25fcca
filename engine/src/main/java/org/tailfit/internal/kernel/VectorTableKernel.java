package org.tailfit.internal.kernel;

import static org.tailfit.internal.kernel.Simd.SPECIES;
import static org.tailfit.internal.kernel.Simd.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

final class VectorTableKernel extends TableKernel {
    @Override
    public void locate(double[] z, double center, double c, double[] piece, double[] x, int from, int to) {
        int body = Simd.body(from, to);
        long lowest = Double.doubleToRawLongBits(c) >>> HALF_OCTAVES;
        for (int i = from; i < body; i += WIDTH) {
            DoubleVector distance = DoubleVector.fromArray(SPECIES, z, i).sub(center);
            LongVector bits = distance.abs().add(c).reinterpretAsLongs();
            bits.lanewise(VectorOperators.LSHR, HALF_OCTAVES)
                    .sub(lowest)
                    .lanewise(VectorOperators.LSHL, 1)
                    .add(distance.reinterpretAsLongs().lanewise(VectorOperators.LSHR, 63))
                    .reinterpretAsDoubles()
                    .intoArray(piece, i);
            bits.lanewise(VectorOperators.LSHL, 1)
                    .and(Elementary.FRACTION_BITS)
                    .or(TWO_BITS)
                    .reinterpretAsDoubles()
                    .sub(3)
                    .intoArray(x, i);
        }
        super.locate(z, center, c, piece, x, body, to);
    }

    /** Two vectors at a time, since eight chains of products keep the processor busy and share their coefficients. */
    @Override
    public void evaluate(double[] table, int at, double[] x, double[][] rows, int from, int to) {
        for (int i = from; i < to; i += 2 * WIDTH) {
            evaluateTwoVectors(table, at, x, rows, i);
        }
    }

    private static void evaluateTwoVectors(double[] table, int at, double[] x, double[][] rows, int i) {
        DoubleVector u = DoubleVector.fromArray(SPECIES, x, i);
        DoubleVector v = DoubleVector.fromArray(SPECIES, x, i + WIDTH);
        DoubleVector u0 = DoubleVector.zero(SPECIES);
        DoubleVector u1 = u0;
        DoubleVector u2 = u0;
        DoubleVector u3 = u0;
        DoubleVector v0 = u0;
        DoubleVector v1 = u0;
        DoubleVector v2 = u0;
        DoubleVector v3 = u0;
        for (int j = PIECE - FUNCTIONS; j >= 0; j -= FUNCTIONS) {
            DoubleVector c0 = DoubleVector.broadcast(SPECIES, table[at + j]);
            DoubleVector c1 = DoubleVector.broadcast(SPECIES, table[at + j + 1]);
            DoubleVector c2 = DoubleVector.broadcast(SPECIES, table[at + j + 2]);
            DoubleVector c3 = DoubleVector.broadcast(SPECIES, table[at + j + 3]);
            u0 = u0.fma(u, c0);
            v0 = v0.fma(v, c0);
            u1 = u1.fma(u, c1);
            v1 = v1.fma(v, c1);
            u2 = u2.fma(u, c2);
            v2 = v2.fma(v, c2);
            u3 = u3.fma(u, c3);
            v3 = v3.fma(v, c3);
        }
        u0.intoArray(rows[0], i);
        v0.intoArray(rows[0], i + WIDTH);
        u1.intoArray(rows[1], i);
        v1.intoArray(rows[1], i + WIDTH);
        u2.intoArray(rows[2], i);
        v2.intoArray(rows[2], i + WIDTH);
        u3.intoArray(rows[3], i);
        v3.intoArray(rows[3], i + WIDTH);
    }
}
