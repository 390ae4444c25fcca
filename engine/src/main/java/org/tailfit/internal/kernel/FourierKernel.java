package org.tailfit.internal.kernel;

import static org.tailfit.internal.kernel.Elementary.fma;

/** One stage of a {@link Fourier} transform. It pairs entries that lie {@code span} apart, a power of two from 8 on, with a factor for each pair in turn. */
class FourierKernel {
    FourierKernel() {}

    /** Turns each pair (a, b) into (a + s b, a - s b). */
    void split(double[] re, double[] im, int size, int span, double[] cos, double[] sin) {
        for (int group = 0; group < size; group += 2 * span) {
            for (int a = group, k = group / 2; a < group + span; a++, k++) {
                int b = a + span;
                double turnedRe = fma(re[b], cos[k], -(im[b] * sin[k]));
                double turnedIm = fma(re[b], sin[k], im[b] * cos[k]);
                re[b] = re[a] - turnedRe;
                im[b] = im[a] - turnedIm;
                re[a] += turnedRe;
                im[a] += turnedIm;
            }
        }
    }

    /** Undoes {@link #split}, but for a factor of 2. */
    void join(double[] re, double[] im, int size, int span, double[] cos, double[] sin) {
        for (int group = 0; group < size; group += 2 * span) {
            for (int a = group, k = group / 2; a < group + span; a++, k++) {
                int b = a + span;
                double gapRe = re[a] - re[b];
                double gapIm = im[a] - im[b];
                re[a] += re[b];
                im[a] += im[b];
                re[b] = fma(gapRe, cos[k], gapIm * sin[k]);
                im[b] = fma(gapIm, cos[k], -(gapRe * sin[k]));
            }
        }
    }
}
