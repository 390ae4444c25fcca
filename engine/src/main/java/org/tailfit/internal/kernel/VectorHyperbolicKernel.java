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
        DoubleVector slant = DoubleVector.broadcast(SPECIES, -c[TILT] / c[LIFT]);
        DoubleVector lift = DoubleVector.broadcast(SPECIES, c[LIFT]);
        DoubleVector tiltByP = DoubleVector.broadcast(SPECIES, c[BY_P + TILT]);
        // The compiler cannot move these loads out of the loop, whose stores might change them.
        DoubleVector deviation = DoubleVector.broadcast(SPECIES, c[DEVIATION]);
        DoubleVector mean = DoubleVector.broadcast(SPECIES, c[MEAN]);
        DoubleVector minusLift = DoubleVector.broadcast(SPECIES, -c[LIFT]);
        DoubleVector minusZeta = DoubleVector.broadcast(SPECIES, -c[ZETA]);
        DoubleVector zeta = DoubleVector.broadcast(SPECIES, c[ZETA]);
        DoubleVector tilt = DoubleVector.broadcast(SPECIES, c[TILT]);
        DoubleVector constant = DoubleVector.broadcast(SPECIES, c[CONSTANT]);
        DoubleVector deviationByP = DoubleVector.broadcast(SPECIES, c[BY_P + DEVIATION]);
        DoubleVector meanByP = DoubleVector.broadcast(SPECIES, c[BY_P + MEAN]);
        DoubleVector minusZetaByP = DoubleVector.broadcast(SPECIES, -c[BY_P + ZETA]);
        DoubleVector constantByP = DoubleVector.broadcast(SPECIES, c[BY_P]);
        DoubleVector deviationByQ = DoubleVector.broadcast(SPECIES, c[BY_Q + DEVIATION]);
        DoubleVector meanByQ = DoubleVector.broadcast(SPECIES, c[BY_Q + MEAN]);
        DoubleVector tiltByQ = DoubleVector.broadcast(SPECIES, c[BY_Q + TILT]);
        DoubleVector constantByQ = DoubleVector.broadcast(SPECIES, c[BY_Q]);
        for (int i = from; i < body; i += WIDTH) {
            DoubleVector point = DoubleVector.fromArray(SPECIES, z, i);
            DoubleVector x = point.fma(deviation, mean);
            DoubleVector root = x.fma(x, one).sqrt();
            DoubleVector sum = root.fma(lift, x.fma(tilt, one));
            DoubleVector both = one.div(root.mul(sum));
            DoubleVector gap = x.sub(tilt);
            DoubleVector fall = gap.mul(gap).mul(both.mul(root));
            DoubleVector byX = x.mul(both.mul(sum)).fma(minusLift, tilt).mul(zeta);
            DoubleVector byTilt = root.fma(slant, x).mul(zeta);
            fall.fma(minusZeta, constant).intoArray(value, i);
            byX.mul(deviation).intoArray(slope, i);
            byX.fma(point.fma(deviationByP, meanByP), byTilt.fma(tiltByP, fall.fma(minusZetaByP, constantByP)))
                    .intoArray(byP, i);
            byX.fma(point.fma(deviationByQ, meanByQ), byTilt.fma(tiltByQ, constantByQ))
                    .intoArray(byQ, i);
        }
        super.terms(c, z, value, slope, byP, byQ, body, to);
    }
}
