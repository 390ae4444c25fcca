package org.tailfit.internal.kernel;

import static org.tailfit.internal.kernel.Simd.SPECIES;
import static org.tailfit.internal.kernel.Simd.WIDTH;

import jdk.incubator.vector.DoubleVector;

final class VectorCorrelationKernels extends CorrelationKernels {
    @Override
    public void pairs(
            double a, double b, double[] z, double[] present, int from, int to, double[] state, double[][] out) {
        int stride = present.length == LANES ? 0 : LANES;
        double[] determinants = out[DETERMINANT];
        double[] excesses = out[EXCESS];
        double[] alongS = out[ALONG_S];
        double[] alongD = out[ALONG_D];
        DoubleVector one = DoubleVector.broadcast(SPECIES, 1.0);
        DoubleVector least = DoubleVector.broadcast(SPECIES, LEAST_DETERMINANT);
        DoubleVector minusHalf = DoubleVector.broadcast(SPECIES, -0.5);
        DoubleVector weight = DoubleVector.broadcast(SPECIES, a);
        DoubleVector decay = DoubleVector.broadcast(SPECIES, b);
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector target = DoubleVector.fromArray(SPECIES, state, TARGET + lane);
            DoubleVector s1 = DoubleVector.fromArray(SPECIES, state, S_FIRST + lane);
            DoubleVector s2 = DoubleVector.fromArray(SPECIES, state, S_SECOND + lane);
            DoubleVector s12 = DoubleVector.fromArray(SPECIES, state, S_BOTH + lane);
            DoubleVector d1 = DoubleVector.fromArray(SPECIES, state, D_FIRST + lane);
            DoubleVector d2 = DoubleVector.fromArray(SPECIES, state, D_SECOND + lane);
            DoubleVector d12 = DoubleVector.fromArray(SPECIES, state, D_BOTH + lane);

            for (int t = from; t < to; t++) {
                int at = (t - from) * LANES + lane;
                DoubleVector x = DoubleVector.fromArray(SPECIES, z, t * SERIES + lane);
                DoubleVector y = DoubleVector.fromArray(SPECIES, z, t * SERIES + lane + 1);
                DoubleVector counts = DoubleVector.fromArray(SPECIES, present, t * stride + lane);
                DoubleVector q1 = weight.fma(s1, one);
                DoubleVector q2 = weight.fma(s2, one);
                DoubleVector q12 = weight.fma(s12, target).mul(counts);
                DoubleVector product = q1.mul(q2);
                DoubleVector determinant = product.sub(q12.mul(q12)).max(product.mul(least));
                DoubleVector root = product.sqrt();
                DoubleVector both = one.div(root.mul(determinant));
                DoubleVector scale = both.mul(determinant);
                DoubleVector inflation = product.mul(root).mul(both);
                DoubleVector rho = q12.mul(scale);
                DoubleVector xx = x.mul(x);
                DoubleVector yy = y.mul(y);
                DoubleVector xy = x.mul(y);
                DoubleVector squares = xx.add(yy);
                DoubleVector quadratic = squares.sub(rho.add(rho).mul(xy)).mul(inflation);
                DoubleVector byBoth =
                        one.sub(quadratic).fma(rho, xy).mul(inflation.mul(scale).mul(counts));
                DoubleVector byProduct = byBoth.mul(rho.mul(scale).mul(minusHalf));
                determinant.mul(scale.mul(scale)).intoArray(determinants, at);
                quadratic.sub(squares).mul(counts).intoArray(excesses, at);
                q2.fma(s1, q1.mul(s2)).fma(byProduct, byBoth.mul(s12)).intoArray(alongS, at);
                q2.fma(d1, q1.mul(d2)).fma(byProduct, byBoth.mul(d12)).intoArray(alongD, at);
                d1 = decay.fma(d1, s1);
                d2 = decay.fma(d2, s2);
                d12 = decay.fma(d12, s12);
                s1 = decay.fma(s1, xx.sub(one));
                s2 = decay.fma(s2, yy.sub(one));
                s12 = decay.fma(s12, xy.sub(target));
            }
            s1.intoArray(state, S_FIRST + lane);
            s2.intoArray(state, S_SECOND + lane);
            s12.intoArray(state, S_BOTH + lane);
            d1.intoArray(state, D_FIRST + lane);
            d2.intoArray(state, D_SECOND + lane);
            d12.intoArray(state, D_BOTH + lane);
        }
    }

    @Override
    public void addOuter(double[] left, double[] right, double[] matrix, int rows) {
        for (int i = 0; i < rows; i++) {
            int at = entry(i, 0);
            for (int lane = 0; lane < LANES; lane += WIDTH) {
                DoubleVector factor = DoubleVector.fromArray(SPECIES, left, i * LANES + lane);
                for (int j = lane; j < (i + 1) * LANES; j += LANES) {
                    DoubleVector.fromArray(SPECIES, right, j)
                            .fma(factor, DoubleVector.fromArray(SPECIES, matrix, at + j))
                            .intoArray(matrix, at + j);
                }
            }
        }
    }

    @Override
    public void dots(double[] x, double[] y, int length, double[] sums) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            DoubleVector sum = DoubleVector.zero(SPECIES);
            for (int i = lane; i < length; i += LANES) {
                sum = DoubleVector.fromArray(SPECIES, x, i).fma(DoubleVector.fromArray(SPECIES, y, i), sum);
            }
            sum.intoArray(sums, lane);
        }
    }
}
