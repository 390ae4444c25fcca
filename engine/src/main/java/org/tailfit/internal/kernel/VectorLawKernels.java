package org.tailfit.internal.kernel;

import static org.tailfit.internal.kernel.Elementary.FRACTION_BITS;
import static org.tailfit.internal.kernel.Elementary.ONE_BITS;
import static org.tailfit.internal.kernel.Elementary.ROUND;
import static org.tailfit.internal.kernel.Simd.SPECIES;
import static org.tailfit.internal.kernel.Simd.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.LongVector;
import jdk.incubator.vector.VectorOperators;

/** Exponents are counted in the low bits of {@link Elementary#ROUND}, since storing a LongVector allocates on JDK 17. */
final class VectorLawKernels extends LawKernels {

    @Override
    void addLogs(double[] x, int from, int to) {
        int body = Simd.body(from, to);
        for (int lane = 0; lane < Lanes.COUNT; lane += WIDTH) {
            DoubleVector product = DoubleVector.broadcast(SPECIES, 1.0);
            LongVector exponent = DoubleVector.broadcast(SPECIES, ROUND).reinterpretAsLongs();
            for (int i = from + lane; i < body; i += Lanes.COUNT) {
                LongVector bits = DoubleVector.fromArray(SPECIES, x, i).reinterpretAsLongs();
                exponent = exponent.add(bits.lanewise(VectorOperators.LSHR, 52));
                product = product.mul(bits.and(FRACTION_BITS).or(ONE_BITS).reinterpretAsDoubles());
            }
            product.intoArray(lanes.values, lane);
            exponent.reinterpretAsDoubles().sub(ROUND).intoArray(lanes.values, EXPONENTS + lane);
        }
        super.addLogs(x, body, to);
    }

    @Override
    void addNormal(double[] e, double[] h, double[] byE, double[] byH, int from, int to) {
        int body = Simd.body(from, to);
        DoubleVector minusOne = DoubleVector.broadcast(SPECIES, -1.0);
        DoubleVector half = DoubleVector.broadcast(SPECIES, 0.5);
        for (int lane = 0; lane < Lanes.COUNT; lane += WIDTH) {
            DoubleVector product = DoubleVector.broadcast(SPECIES, 1.0);
            LongVector exponent = DoubleVector.broadcast(SPECIES, ROUND).reinterpretAsLongs();
            DoubleVector sum = DoubleVector.zero(SPECIES);
            for (int i = from + lane; i < body; i += Lanes.COUNT) {
                DoubleVector shock = DoubleVector.fromArray(SPECIES, e, i);
                DoubleVector variance = DoubleVector.fromArray(SPECIES, h, i);
                DoubleVector r = minusOne.div(variance);
                DoubleVector slope = shock.mul(r);
                DoubleVector minusSquare = slope.mul(shock);
                slope.intoArray(byE, i);
                minusSquare.fma(half, half).mul(r).intoArray(byH, i);
                LongVector bits = variance.reinterpretAsLongs();
                exponent = exponent.add(bits.lanewise(VectorOperators.LSHR, 52));
                product = product.mul(bits.and(FRACTION_BITS).or(ONE_BITS).reinterpretAsDoubles());
                sum = sum.add(minusSquare);
            }
            product.intoArray(lanes.values, lane);
            exponent.reinterpretAsDoubles().sub(ROUND).intoArray(lanes.values, EXPONENTS + lane);
            sum.intoArray(lanes.values, 8 + lane);
        }
        super.addNormal(e, h, byE, byH, body, to);
    }

    @Override
    void addStudent(double k, double gain, double[] e, double[] h, double[] byE, double[] byH, int from, int to) {
        int body = Simd.body(from, to);
        DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
        DoubleVector minusHalf = DoubleVector.broadcast(SPECIES, -0.5);
        for (int lane = 0; lane < Lanes.COUNT; lane += WIDTH) {
            DoubleVector productH = one;
            DoubleVector productD = one;
            LongVector exponentH = DoubleVector.broadcast(SPECIES, ROUND).reinterpretAsLongs();
            LongVector exponentD = exponentH;
            DoubleVector sum = DoubleVector.zero(SPECIES);
            for (int i = from + lane; i < body; i += Lanes.COUNT) {
                DoubleVector shock = DoubleVector.fromArray(SPECIES, e, i);
                DoubleVector variance = DoubleVector.fromArray(SPECIES, h, i);
                DoubleVector d = shock.mul(k).fma(shock, variance);
                DoubleVector r = one.div(d.mul(variance));
                DoubleVector slope = shock.mul(gain).mul(r.mul(variance));
                DoubleVector moment = slope.mul(shock);
                slope.intoArray(byE, i);
                moment.fma(minusHalf, minusHalf).mul(r.mul(d)).intoArray(byH, i);
                LongVector bitsH = variance.reinterpretAsLongs();
                LongVector bitsD = d.reinterpretAsLongs();
                exponentH = exponentH.add(bitsH.lanewise(VectorOperators.LSHR, 52));
                exponentD = exponentD.add(bitsD.lanewise(VectorOperators.LSHR, 52));
                productH = productH.mul(bitsH.and(FRACTION_BITS).or(ONE_BITS).reinterpretAsDoubles());
                productD = productD.mul(bitsD.and(FRACTION_BITS).or(ONE_BITS).reinterpretAsDoubles());
                sum = sum.add(moment);
            }
            productH.intoArray(lanes.values, lane);
            productD.intoArray(lanes.values, 8 + lane);
            exponentH.reinterpretAsDoubles().sub(ROUND).intoArray(lanes.values, EXPONENTS + lane);
            exponentD.reinterpretAsDoubles().sub(ROUND).intoArray(lanes.values, EXPONENTS + 8 + lane);
            sum.intoArray(lanes.values, 16 + lane);
        }
        super.addStudent(k, gain, e, h, byE, byH, body, to);
    }

    @Override
    public void standardize(double[] e, double[] h, double[] z, double[] scale, int from, int to) {
        int body = Simd.body(from, to);
        DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
        for (int i = from; i < body; i += WIDTH) {
            DoubleVector r = one.div(DoubleVector.fromArray(SPECIES, h, i).sqrt());
            r.intoArray(scale, i);
            DoubleVector.fromArray(SPECIES, e, i).mul(r).intoArray(z, i);
        }
        super.standardize(e, h, z, scale, body, to);
    }

    @Override
    public void chain(double[] z, double[] slope, double[] scale, double[] byE, double[] byH, int from, int to) {
        int body = Simd.body(from, to);
        DoubleVector minusHalf = DoubleVector.broadcast(SPECIES, -0.5);
        for (int i = from; i < body; i += WIDTH) {
            DoubleVector s = DoubleVector.fromArray(SPECIES, slope, i);
            DoubleVector r = DoubleVector.fromArray(SPECIES, scale, i);
            s.mul(r).intoArray(byE, i);
            s.mul(DoubleVector.fromArray(SPECIES, z, i))
                    .fma(minusHalf, minusHalf)
                    .mul(r.mul(r))
                    .intoArray(byH, i);
        }
        super.chain(z, slope, scale, byE, byH, body, to);
    }
}
