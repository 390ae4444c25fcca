package org.tailfit.internal.kernel;

import static org.tailfit.internal.kernel.Simd.SPECIES;
import static org.tailfit.internal.kernel.Simd.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;

/** One observation a lane, so that no sum crosses lanes. */
final class VectorNlnKernel extends NlnKernel {

    @Override
    public void integrate(double[] nodes, int count, double[] u, double[][] sums, int from, int to) {
        int body = Simd.body(from, to);
        for (int i = from; i < body; i += WIDTH) {
            integrateOneVector(nodes, count, u, sums, i);
        }
        super.integrate(nodes, count, u, sums, body, to);
    }

    private static void integrateOneVector(double[] nodes, int count, double[] u, double[][] sums, int i) {
        DoubleVector floor = DoubleVector.broadcast(SPECIES, -Elementary.EXP2_LIMIT);
        DoubleVector round = DoubleVector.broadcast(SPECIES, Elementary.ROUND);
        DoubleVector p0 = DoubleVector.broadcast(SPECIES, 1.0);
        DoubleVector p1 = DoubleVector.broadcast(SPECIES, Elementary.P1);
        DoubleVector p2 = DoubleVector.broadcast(SPECIES, Elementary.P2);
        DoubleVector p3 = DoubleVector.broadcast(SPECIES, Elementary.P3);
        DoubleVector p4 = DoubleVector.broadcast(SPECIES, Elementary.P4);
        DoubleVector p5 = DoubleVector.broadcast(SPECIES, Elementary.P5);
        DoubleVector p6 = DoubleVector.broadcast(SPECIES, Elementary.P6);
        DoubleVector p7 = DoubleVector.broadcast(SPECIES, Elementary.P7);
        DoubleVector p8 = DoubleVector.broadcast(SPECIES, Elementary.P8);
        DoubleVector p9 = DoubleVector.broadcast(SPECIES, Elementary.P9);
        DoubleVector point = DoubleVector.fromArray(SPECIES, u, i);
        DoubleVector mass = DoubleVector.zero(SPECIES);
        DoubleVector ey = mass;
        DoubleVector eda = mass;
        DoubleVector edy = mass;
        DoubleVector eday = mass;
        for (int j = 0; j < NODE_SIZE * count; j += NODE_SIZE) {
            DoubleVector a = DoubleVector.broadcast(SPECIES, nodes[j]);
            DoubleVector d = point.fma(a, DoubleVector.broadcast(SPECIES, nodes[j + 1]));
            DoubleVector x = d.neg().fma(d, DoubleVector.broadcast(SPECIES, nodes[j + 2]));
            x = Simd.MASKS ? x.blend(floor, x.lt(floor)) : x.max(floor);
            DoubleVector shifted = x.add(round);
            DoubleVector r = x.sub(shifted.sub(round));
            DoubleVector r2 = r.mul(r);
            DoubleVector odd = p9.fma(r2, p7).fma(r2, p5).fma(r2, p3).fma(r2, p1);
            DoubleVector even = p8.fma(r2, p6).fma(r2, p4).fma(r2, p2).fma(r2, p0);
            DoubleVector term = odd.fma(r, even)
                    .reinterpretAsLongs()
                    .add(shifted.reinterpretAsLongs().lanewise(VectorOperators.LSHL, 52))
                    .reinterpretAsDoubles();
            DoubleVector termY = term.mul(nodes[j + 3]);
            DoubleVector da = d.mul(a);
            mass = mass.add(term);
            ey = ey.add(termY);
            eda = term.fma(da, eda);
            edy = termY.fma(d, edy);
            eday = termY.fma(da, eday);
        }
        mass.intoArray(sums[0], i);
        ey.intoArray(sums[1], i);
        eda.intoArray(sums[2], i);
        edy.intoArray(sums[3], i);
        eday.intoArray(sums[4], i);
    }

    @Override
    public void differentiate(double[] c, double[] u, double[][] sums, int from, int to) {
        int body = Simd.body(from, to);
        DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
        for (int i = from; i < body; i += WIDTH) {
            DoubleVector point = DoubleVector.fromArray(SPECIES, u, i);
            DoubleVector perMass = one.div(DoubleVector.fromArray(SPECIES, sums[0], i));
            DoubleVector da = DoubleVector.fromArray(SPECIES, sums[2], i);
            DoubleVector bySigma = point.mul(c[5])
                    .fma(
                            DoubleVector.fromArray(SPECIES, sums[4], i),
                            point.fma(c[4], c[3])
                                    .fma(
                                            da,
                                            DoubleVector.fromArray(SPECIES, sums[1], i)
                                                    .mul(c[2])));
            DoubleVector byRho = point.fma(c[9], c[8])
                    .fma(da, DoubleVector.fromArray(SPECIES, sums[3], i).mul(c[7]));
            da.mul(c[0]).mul(perMass).intoArray(sums[1], i);
            bySigma.fma(perMass, DoubleVector.broadcast(SPECIES, c[1])).intoArray(sums[2], i);
            byRho.fma(perMass, DoubleVector.broadcast(SPECIES, c[6])).intoArray(sums[3], i);
        }
        super.differentiate(c, u, sums, body, to);
    }
}
