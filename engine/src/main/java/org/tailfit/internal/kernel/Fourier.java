package org.tailfit.internal.kernel;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;

/**
 * One thread's convolutions of real sequences by the fast Fourier transform.
 *
 * <p>A sequence of 2m numbers is a polynomial. Modulo {@code x^m - i} its two halves are the real and imaginary parts of m coefficients,
 * and each stage splits a modulus {@code x^2k - s^2} into {@code x^k - s} and {@code x^k + s}. The values come out in a scrambled
 * order, which a product does not mind. The last three stages run on the transpose, so that they too fill the vectors.
 */
public final class Fourier {
    private static final int LEAST_SIZE = Lanes.COUNT * Lanes.COUNT;
    private static final Map<Integer, List<Stage>> STAGES = new ConcurrentHashMap<>();

    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Stage(int span, double[] cos, double[] sin) {}

    /** The transform of one sequence. */
    public final class Spectrum {
        private final double[] re = kernels.row(size);
        private final double[] im = kernels.row(size);
    }

    private final Kernels kernels;
    private final FourierKernel kernel;
    private final int size;
    private final List<Stage> stages;
    private final Spectrum plain;
    private final Spectrum product;

    /** Prepares for results of up to so many terms. */
    public Fourier(Kernels kernels, int length) {
        this.kernels = kernels;
        kernel = kernels.fourier();
        size = Math.max(LEAST_SIZE, Integer.highestOneBit(length - 1));
        stages = STAGES.computeIfAbsent(size, Fourier::stages);
        plain = new Spectrum();
        product = new Spectrum();
    }

    private static List<Stage> stages(int size) {
        List<Stage> stages = new ArrayList<>();
        int columns = size / Lanes.COUNT;
        // The angle of each group's modulus.
        double[] angles = {Math.PI / 2};
        for (int half = size / 2; half >= 1; half /= 2) {
            boolean transposed = half < Lanes.COUNT;
            Stage stage = new Stage(transposed ? half * columns : half, new double[size / 2], new double[size / 2]);
            for (int k = 0; k < size / 2; k++) {
                int at = k + (k & -stage.span);
                int place = transposed ? at % columns * Lanes.COUNT + at / columns : at;
                stage.cos[k] = StrictMath.cos(angles[place / (2 * half)] / 2);
                stage.sin[k] = StrictMath.sin(angles[place / (2 * half)] / 2);
            }
            stages.add(stage);
            double[] whole = angles;
            angles = IntStream.range(0, 2 * whole.length)
                    .mapToDouble(g -> whole[g / 2] / 2 + g % 2 * Math.PI)
                    .toArray();
        }
        return List.copyOf(stages);
    }

    /** Transforms the sequence that is a part of x followed by zeros. */
    public void transform(double[] x, int from, int to, Spectrum out) {
        int first = Math.min(size, to - from);
        int second = to - from - first;
        System.arraycopy(x, from, plain.re, 0, first);
        System.arraycopy(x, from + first, plain.im, 0, second);
        Arrays.fill(plain.re, first, size, 0);
        Arrays.fill(plain.im, second, size, 0);
        Spectrum data = plain;
        for (int s = 0; s < stages.size(); s++) {
            Stage stage = stages.get(s);
            if (s == stages.size() - 3) {
                toColumns(plain.re, out.re);
                toColumns(plain.im, out.im);
                data = out;
            }
            kernel.split(data.re, data.im, size, stage.span, stage.cos, stage.sin);
        }
    }

    /** Writes the first {@code count} sums {@code a[k - j] b[j]} over j, from {@code out[at]}. */
    public void convolve(Spectrum a, Spectrum b, double[] out, int at, int count) {
        multiply(a, b, 1, out, at, count);
    }

    /** The same for the sums {@code a[k + j] b[j]}. */
    public void correlate(Spectrum a, Spectrum b, double[] out, int at, int count) {
        multiply(a, b, -1, out, at, count);
    }

    private void multiply(Spectrum a, Spectrum b, int sign, double[] out, int at, int count) {
        sumProducts(1.0 / size, a.re, b.re, -sign * 1.0 / size, a.im, b.im, product.re);
        sumProducts(1.0 / size, a.im, b.re, sign * 1.0 / size, a.re, b.im, product.im);
        Spectrum data = product;
        for (int s = stages.size() - 1; s >= 0; s--) {
            Stage stage = stages.get(s);
            kernel.join(data.re, data.im, size, stage.span, stage.cos, stage.sin);
            if (s == stages.size() - 3) {
                toRows(product.re, plain.re);
                toRows(product.im, plain.im);
                data = plain;
            }
        }
        int first = Math.min(size, count);
        System.arraycopy(plain.re, 0, out, at, first);
        System.arraycopy(plain.im, 0, out, at + first, count - first);
    }

    private void sumProducts(
            double first, double[] a, double[] b, double second, double[] c, double[] d, double[] out) {
        for (int i = 0; i < size; i++) {
            out[i] = first * a[i] * b[i] + second * c[i] * d[i];
        }
    }

    private void toColumns(double[] rows, double[] columns) {
        int count = size / Lanes.COUNT;
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            for (int g = 0; g < count; g++) {
                columns[lane * count + g] = rows[g * Lanes.COUNT + lane];
            }
        }
    }

    private void toRows(double[] columns, double[] rows) {
        int count = size / Lanes.COUNT;
        for (int lane = 0; lane < Lanes.COUNT; lane++) {
            for (int g = 0; g < count; g++) {
                rows[g * Lanes.COUNT + lane] = columns[lane * count + g];
            }
        }
    }
}
