package org.tailfit.internal.kernel;

import static org.tailfit.internal.kernel.Simd.SPECIES;
import static org.tailfit.internal.kernel.Simd.WIDTH;

import jdk.incubator.vector.DoubleVector;

final class VectorHyperbolicKernel extends HyperbolicKernel {

    @Override
    public void terms(
            double[] c, double[] z, double[] value, double[] slope, double[] byP, double[] byQ, int from, int to) {
        int body = Simd.body(from, to);
        DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
        DoubleVector lean = DoubleVector.broadcast(SPECIES, -c[TILT] / c[LIFT]);
        DoubleVector lift = DoubleVector.broadcast(SPECIES, c[LIFT]);
        DoubleVector tiltByP = DoubleVector.broadcast(SPECIES, c[BY_P + TILT]);
        for (int i = from; i < body; i += WIDTH) {
            DoubleVector point = DoubleVector.fromArray(SPECIES, z, i);
            DoubleVector x = point.fma(c[DEVIATION], c[MEAN]);
            DoubleVector root = x.fma(x, one).sqrt();
            DoubleVector sum = root.fma(lift, x.fma(c[TILT], 1));
            DoubleVector both = one.div(root.mul(sum));
            DoubleVector gap = x.sub(c[TILT]);
            DoubleVector fall = gap.mul(gap).mul(both.mul(root));
            DoubleVector byX = x.mul(both.mul(sum)).fma(-c[LIFT], c[TILT]).mul(c[ZETA]);
            DoubleVector byTilt = root.fma(lean, x).mul(c[ZETA]);
            fall.fma(-c[ZETA], c[CONSTANT]).intoArray(value, i);
            byX.mul(c[DEVIATION]).intoArray(slope, i);
            byX.fma(
                            point.fma(c[BY_P + DEVIATION], c[BY_P + MEAN]),
                            byTilt.fma(tiltByP, fall.fma(-c[BY_P + ZETA], c[BY_P])))
                    .intoArray(byP, i);
            byX.fma(point.fma(c[BY_Q + DEVIATION], c[BY_Q + MEAN]), byTilt.fma(c[BY_Q + TILT], c[BY_Q]))
                    .intoArray(byQ, i);
        }
        super.terms(c, z, value, slope, byP, byQ, body, to);
    }
}
