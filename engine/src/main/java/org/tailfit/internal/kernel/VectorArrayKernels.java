package org.tailfit.internal.kernel;

import static org.tailfit.internal.kernel.Simd.SPECIES;
import static org.tailfit.internal.kernel.Simd.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

final class VectorArrayKernels extends ArrayKernels {
    private final long[] marks = new long[Lanes.COUNT];

    @Override
    void addProducts(double[] x, int lag, double[] y, int from, int to) {
        int body = from + ((to - from) & -WIDE);
        for (int lane = 0; lane < Lanes.COUNT; lane += WIDTH) {
            DoubleVector first = DoubleVector.zero(SPECIES);
            DoubleVector second = first;
            for (int i = from + lane; i < body; i += WIDE) {
                first = DoubleVector.fromArray(SPECIES, x, i + lag).fma(DoubleVector.fromArray(SPECIES, y, i), first);
                second = DoubleVector.fromArray(SPECIES, x, i + Lanes.COUNT + lag)
                        .fma(DoubleVector.fromArray(SPECIES, y, i + Lanes.COUNT), second);
            }
            first.intoArray(lanes.values, lane);
            second.intoArray(lanes.values, Lanes.COUNT + lane);
        }
        addLastProducts(x, lag, y, body, to);
    }

    @Override
    void addTerms(double[] x, int from, int to) {
        int body = from + ((to - from) & -WIDE);
        for (int lane = 0; lane < Lanes.COUNT; lane += WIDTH) {
            DoubleVector first = DoubleVector.zero(SPECIES);
            DoubleVector second = first;
            for (int i = from + lane; i < body; i += WIDE) {
                first = first.add(DoubleVector.fromArray(SPECIES, x, i));
                second = second.add(DoubleVector.fromArray(SPECIES, x, i + Lanes.COUNT));
            }
            first.intoArray(lanes.values, lane);
            second.intoArray(lanes.values, Lanes.COUNT + lane);
        }
        addLastTerms(x, body, to);
    }

    /** Marks each lane's values in the bits of one word, and then visits only the marks. */
    @Override
    int addOutsideOfGroup(double[] x, double least, double most, int[] places, int before, int group) {
        DoubleVector lower = DoubleVector.broadcast(SPECIES, least);
        DoubleVector upper = DoubleVector.broadcast(SPECIES, most);
        for (int lane = 0; lane < Lanes.COUNT; lane += WIDTH) {
            LongVector bits = DoubleVector.zero(SPECIES).reinterpretAsLongs();
            for (int i = group + lane; i < group + GROUP; i += Lanes.COUNT) {
                DoubleVector v = DoubleVector.fromArray(SPECIES, x, i);
                bits = bits.lanewise(VectorOperators.LSHR, 1)
                        .or(v.sub(lower).mul(upper.sub(v)).reinterpretAsLongs().and(Long.MIN_VALUE));
            }
            bits.intoArray(marks, lane);
        }
        int found = before;
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            for (long left = marks[lane]; left != 0; left &= left - 1) {
                places[found++] = group + lane + Lanes.COUNT * Long.numberOfTrailingZeros(left);
            }
        }
        return found;
    }

    @Override
    public void sign(double[] x, double[] out, int from, int to) {
        int body = Simd.body(from, to);
        for (int i = from; i < body; i += WIDTH) {
            DoubleVector.fromArray(SPECIES, x, i)
                    .reinterpretAsLongs()
                    .and(Long.MIN_VALUE)
                    .or(Elementary.ONE_BITS)
                    .reinterpretAsDoubles()
                    .intoArray(out, i);
        }
        super.sign(x, out, body, to);
    }

    @Override
    public void polynomial(double[] coefficients, double[] x, double[] out, int from, int to) {
        int body = from + ((to - from) & -2 * Lanes.COUNT);
        int first = coefficients.length % 2;
        double leading = first == 0 ? 0 : coefficients[0];
        // Two vectors at a time share each coefficient, and give four chains of products to overlap.
        for (int i = from; i < body; i += 2 * WIDTH) {
            DoubleVector u = DoubleVector.fromArray(SPECIES, x, i);
            DoubleVector v = DoubleVector.fromArray(SPECIES, x, i + WIDTH);
            DoubleVector uSquare = u.mul(u);
            DoubleVector vSquare = v.mul(v);
            DoubleVector uEven = DoubleVector.broadcast(SPECIES, leading);
            DoubleVector uOdd = DoubleVector.zero(SPECIES);
            DoubleVector vEven = uEven;
            DoubleVector vOdd = uOdd;
            for (int j = first; j < coefficients.length; j += 2) {
                DoubleVector ofOdd = DoubleVector.broadcast(SPECIES, coefficients[j]);
                DoubleVector ofEven = DoubleVector.broadcast(SPECIES, coefficients[j + 1]);
                uOdd = uOdd.fma(uSquare, ofOdd);
                vOdd = vOdd.fma(vSquare, ofOdd);
                uEven = uEven.fma(uSquare, ofEven);
                vEven = vEven.fma(vSquare, ofEven);
            }
            uOdd.fma(u, uEven).intoArray(out, i);
            vOdd.fma(v, vEven).intoArray(out, i + WIDTH);
        }
        super.polynomial(coefficients, x, out, body, to);
    }

    @Override
    public void exp(double[] x, double[] out, int from, int to) {
        int body = Simd.body(from, to);
        DoubleVector floor = DoubleVector.broadcast(SPECIES, -Elementary.EXP_LIMIT);
        DoubleVector ceiling = DoubleVector.broadcast(SPECIES, Elementary.EXP_LIMIT);
        DoubleVector log2e = DoubleVector.broadcast(SPECIES, Elementary.LOG2_E);
        DoubleVector round = DoubleVector.broadcast(SPECIES, Elementary.ROUND);
        DoubleVector high = DoubleVector.broadcast(SPECIES, -Elementary.LN_2_HIGH);
        DoubleVector low = DoubleVector.broadcast(SPECIES, -Elementary.LN_2_LOW);
        DoubleVector e2 = DoubleVector.broadcast(SPECIES, Elementary.E2);
        DoubleVector e3 = DoubleVector.broadcast(SPECIES, Elementary.E3);
        DoubleVector e4 = DoubleVector.broadcast(SPECIES, Elementary.E4);
        DoubleVector e5 = DoubleVector.broadcast(SPECIES, Elementary.E5);
        DoubleVector e6 = DoubleVector.broadcast(SPECIES, Elementary.E6);
        DoubleVector e7 = DoubleVector.broadcast(SPECIES, Elementary.E7);
        DoubleVector e8 = DoubleVector.broadcast(SPECIES, Elementary.E8);
        DoubleVector e9 = DoubleVector.broadcast(SPECIES, Elementary.E9);
        DoubleVector e10 = DoubleVector.broadcast(SPECIES, Elementary.E10);
        DoubleVector e11 = DoubleVector.broadcast(SPECIES, Elementary.E11);
        for (int i = from; i < body; i += WIDTH) {
            DoubleVector v = DoubleVector.fromArray(SPECIES, x, i);
            v = Simd.MASKS
                    ? v.blend(floor, v.lt(floor)).blend(ceiling, ceiling.lt(v))
                    : v.max(floor).min(ceiling);
            DoubleVector shifted = v.fma(log2e, round);
            DoubleVector k = shifted.sub(round);
            DoubleVector r = k.fma(low, k.fma(high, v));
            DoubleVector r2 = r.mul(r);
            DoubleVector odd = e11.fma(r2, e9).fma(r2, e7).fma(r2, e5).fma(r2, e3);
            DoubleVector even = e10.fma(r2, e8).fma(r2, e6).fma(r2, e4).fma(r2, e2);
            DoubleVector power = shifted.reinterpretAsLongs()
                    .lanewise(VectorOperators.LSHL, 52)
                    .add(Elementary.ONE_BITS)
                    .reinterpretAsDoubles();
            odd.fma(r, even).fma(r2, r).add(1).mul(power).intoArray(out, i);
        }
        super.exp(x, out, body, to);
    }

    @Override
    public void log(double[] x, double[] out, int from, int to) {
        int body = Simd.body(from, to);
        DoubleVector ln2 = DoubleVector.broadcast(SPECIES, Elementary.LN_2);
        DoubleVector l1 = DoubleVector.broadcast(SPECIES, Elementary.L1);
        DoubleVector l2 = DoubleVector.broadcast(SPECIES, Elementary.L2);
        DoubleVector l3 = DoubleVector.broadcast(SPECIES, Elementary.L3);
        DoubleVector l4 = DoubleVector.broadcast(SPECIES, Elementary.L4);
        DoubleVector l5 = DoubleVector.broadcast(SPECIES, Elementary.L5);
        DoubleVector l6 = DoubleVector.broadcast(SPECIES, Elementary.L6);
        DoubleVector l7 = DoubleVector.broadcast(SPECIES, Elementary.L7);
        for (int i = from; i < body; i += WIDTH) {
            DoubleVector v = DoubleVector.fromArray(SPECIES, x, i);
            LongVector bits = v.reinterpretAsLongs();
            LongVector exponent =
                    bits.add(Elementary.ONE_BITS - Elementary.ROOT_HALF_BITS).lanewise(VectorOperators.LSHR, 52);
            DoubleVector f = bits.sub(exponent.lanewise(VectorOperators.LSHL, 52))
                    .add(Elementary.ONE_BITS)
                    .reinterpretAsDoubles()
                    .sub(1);
            DoubleVector k =
                    exponent.add(Elementary.ROUND_BITS).reinterpretAsDoubles().sub(Elementary.ROUND + 1023);
            DoubleVector s = f.div(f.add(2));
            DoubleVector w = s.mul(s);
            DoubleVector p =
                    l7.fma(w, l6).fma(w, l5).fma(w, l4).fma(w, l3).fma(w, l2).fma(w, l1);
            k.fma(ln2, s.fma(p.mul(w).sub(f), f)).add(v.mul(0.0)).intoArray(out, i);
        }
        super.log(x, out, body, to);
    }
}
