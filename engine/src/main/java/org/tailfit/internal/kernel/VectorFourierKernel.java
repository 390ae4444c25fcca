package org.tailfit.internal.kernel;

import static org.tailfit.internal.kernel.Simd.SPECIES;
import static org.tailfit.internal.kernel.Simd.WIDTH;

import jdk.incubator.vector.DoubleVector;

final class VectorFourierKernel extends FourierKernel {

    @Override
    void split(double[] re, double[] im, int size, int span, double[] cos, double[] sin) {
        for (int k = 0; k < size / 2; k += WIDTH) {
            int a = k + (k & -span);
            int b = a + span;
            DoubleVector aRe = DoubleVector.fromArray(SPECIES, re, a);
            DoubleVector aIm = DoubleVector.fromArray(SPECIES, im, a);
            DoubleVector bRe = DoubleVector.fromArray(SPECIES, re, b);
            DoubleVector bIm = DoubleVector.fromArray(SPECIES, im, b);
            DoubleVector c = DoubleVector.fromArray(SPECIES, cos, k);
            DoubleVector s = DoubleVector.fromArray(SPECIES, sin, k);
            DoubleVector turnedRe = bRe.fma(c, bIm.mul(s).neg());
            DoubleVector turnedIm = bRe.fma(s, bIm.mul(c));
            aRe.sub(turnedRe).intoArray(re, b);
            aIm.sub(turnedIm).intoArray(im, b);
            aRe.add(turnedRe).intoArray(re, a);
            aIm.add(turnedIm).intoArray(im, a);
        }
    }

    @Override
    void join(double[] re, double[] im, int size, int span, double[] cos, double[] sin) {
        for (int k = 0; k < size / 2; k += WIDTH) {
            int a = k + (k & -span);
            int b = a + span;
            DoubleVector aRe = DoubleVector.fromArray(SPECIES, re, a);
            DoubleVector aIm = DoubleVector.fromArray(SPECIES, im, a);
            DoubleVector bRe = DoubleVector.fromArray(SPECIES, re, b);
            DoubleVector bIm = DoubleVector.fromArray(SPECIES, im, b);
            DoubleVector c = DoubleVector.fromArray(SPECIES, cos, k);
            DoubleVector s = DoubleVector.fromArray(SPECIES, sin, k);
            DoubleVector gapRe = aRe.sub(bRe);
            DoubleVector gapIm = aIm.sub(bIm);
            aRe.add(bRe).intoArray(re, a);
            aIm.add(bIm).intoArray(im, a);
            gapRe.fma(c, gapIm.mul(s)).intoArray(re, b);
            gapIm.fma(c, gapRe.mul(s).neg()).intoArray(im, b);
        }
    }
}
