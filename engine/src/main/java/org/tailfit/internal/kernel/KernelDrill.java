package org.tailfit.internal.kernel;

import java.util.Arrays;

/**
 * Calls every kernel of a group on made-up data, and allocates nothing itself. It takes each of their branches, since compiled code that
 * meets a new one is thrown away.
 */
final class KernelDrill {
    /** Lengths with no vector, with a few and a rest, and with many. */
    private static final int[] LENGTHS = {0, 3, 8, 16, 21, 64, 77};

    private static final int FROM = 2;
    private static final int ROOM = 128;
    private static final int ALL_LANES = (1 << SurrogateKernels.LANES) - 1;

    private final Kernels kernels;
    private final double[] x = new double[ROOM];
    private final double[] positive = new double[ROOM];
    private final double[] lanes = new double[Lanes.COUNT];
    private final double[][] polynomials = {{1, 2, 3, 4}, {1, 2, 3, 4, 5}};
    private final double[][] out = new double[NlnKernel.SUMS][ROOM];
    private final double[] draws = new double[ArrayKernels.GROUP + ROOM];
    private final int[] places = new int[draws.length];
    private final float[] y = new float[ROOM];
    private final float[] slots = new float[SurrogateKernels.SLOTS];
    private final float[] rows = new float[ROOM * SurrogateKernels.ROW];
    private final float[] products = new float[SurrogateKernels.PRODUCTS];

    KernelDrill(Kernels kernels) {
        this.kernels = kernels;
        Arrays.setAll(draws, Math::sin);
        for (int i = 0; i < ROOM; i++) {
            x[i] = Math.sin(i);
            positive[i] = 1.5 + x[i];
            y[i] = (float) x[i];
        }
    }

    void run(KernelGroup group) {
        for (int length : LENGTHS) {
            int to = FROM + length;
            switch (group) {
                case ARRAYS -> arrays(kernels.arrays(), to);
                case PATHS -> paths(kernels.paths(), to);
                case RECURSIONS -> recursions(kernels.recursions(), to);
                case LAWS -> laws(kernels.laws(), to);
                case NLN -> {
                    kernels.nln().integrate(positive, 4 + length / 4, x, out, FROM, to);
                    kernels.nln().differentiate(positive, x, out, FROM, to);
                }
                case TABLE -> {
                    kernels.table().locate(x, 0.1, 0.25, out[0], out[1], FROM, to);
                    kernels.table().evaluate(positive, 0, x, out, FROM, to);
                }
                case GAUSSIAN -> kernels.gaussian().moments(x, positive, 0.1, 0.8, FROM, to, out[0], 0);
                case HYPERBOLIC -> kernels.hyperbolic().terms(positive, x, out[0], out[1], out[2], out[3], FROM, to);
                case CORRELATION -> correlations(kernels.correlations(), length / 8);
                case FOURIER -> fourier(kernels.fourier(), length < 16 ? 8 : 32);
                case VARIANCE_SURROGATE, LOG_SURROGATE -> surrogate(group == KernelGroup.LOG_SURROGATE, length);
            }
        }
    }

    private void arrays(ArrayKernels arrays, int to) {
        out[0][0] = arrays.sum(x, FROM, to) + arrays.dot(x, positive, FROM, to);
        arrays.sign(x, out[0], FROM, to);
        arrays.polynomial(polynomials[to % 2], x, out[0], FROM, to);
        arrays.exp(x, out[0], FROM, to);
        arrays.log(positive, out[0], FROM, to);
    }

    private void paths(ArrayKernels arrays, int to) {
        out[0][0] = arrays.sum(x, 0, to) + arrays.dot(x, positive, 0, to);
        out[0][1] = arrays.outside(draws, -0.9, 0.9, places, ArrayKernels.GROUP + to);
    }

    private void recursions(RecursionKernels recursions, int to) {
        recursions.forward(0.1, 0.2, positive, 1, 0.5, out[0], FROM, to);
        recursions.forwardBySquares(0.1, 0.2, x, 0.5, out[1], out[0], FROM, to);
        recursions.backward(x, 0.5, out[1], FROM, to);
        Arrays.fill(out[2], 0);
        recursions.lagAdjoint(x, 1, 0.1, x, positive, out[2], FROM, to, out[3]);
        recursions.pushSided(0.3, 0.1, x, positive, 1, out[2], FROM, to);
        recursions.sidedLagAdjoint(x, 1, 0.3, 0.1, x, positive, x, positive, out[2], FROM, to, out[3]);
    }

    private void laws(LawKernels laws, int to) {
        out[2][0] = laws.sumOfLogs(positive, FROM, to) + laws.normal(x, positive, out[0], out[1], FROM, to);
        laws.student(5, x, positive, out[0], out[1], FROM, to, out[2]);
        laws.standardize(x, positive, out[0], out[1], FROM, to);
        laws.chain(x, x, positive, out[0], out[1], FROM, to);
    }

    private void correlations(CorrelationKernels correlations, int count) {
        Arrays.fill(out[4], 0);
        correlations.pairs(0.01, 0.9, x, count % 2 == 0 ? positive : lanes, 0, count, out[4], out);
        correlations.addOuter(x, positive, out[4], Math.min(5, count));
        correlations.dots(x, positive, count * Lanes.COUNT, out[4]);
    }

    private void fourier(FourierKernel fourier, int span) {
        System.arraycopy(x, 0, out[0], 0, ROOM);
        System.arraycopy(positive, 0, out[1], 0, ROOM);
        fourier.split(out[0], out[1], ROOM, span, x, positive);
        fourier.join(out[0], out[1], ROOM, span, x, positive);
    }

    private void surrogate(boolean logs, int length) {
        SurrogateKernels surrogate = kernels.surrogate(logs);
        Arrays.fill(slots, 0.25f);
        SurrogateKernels.clearSums(slots);
        Arrays.fill(products, 0);
        for (int branch = 0; branch < 2; branch++) {
            if (logs) {
                surrogate.filterLog(y, FROM, length, branch == 1, slots, rows, ALL_LANES);
                surrogate.addLaw(y, FROM, length, slots, rows, ALL_LANES);
            } else {
                surrogate.addVariance(y, FROM, length, branch == 1, slots, rows, ALL_LANES);
            }
        }
        surrogate.addProducts(SurrogateKernels.MEAN, SurrogateKernels.ASYMMETRY, length, rows, products, 0, ALL_LANES);
    }
}
