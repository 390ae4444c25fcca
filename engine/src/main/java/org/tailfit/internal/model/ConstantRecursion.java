package org.tailfit.internal.model;

import java.util.Arrays;
import org.tailfit.internal.kernel.ArrayKernels;

/** {@code h = variance}. */
final class ConstantRecursion implements Recursion {
    private final ArrayKernels arrays;
    private final int first;
    private double variance;

    ConstantRecursion(ArrayKernels arrays, int first) {
        this.arrays = arrays;
        this.first = first;
    }

    @Override
    public void set(double[] theta, double s2) {
        variance = theta[first];
    }

    @Override
    public int stateSize() {
        return 0;
    }

    @Override
    public void start(double[] state) {}

    @Override
    public void filter(Block block, double[] in, double[] out) {
        Arrays.fill(block.h, variance);
    }

    @Override
    public void adjoint(Block block, double[] byE, double[] byH, double[] in, double[] out, double[] gradient) {
        gradient[first] = arrays.sum(byH, block.from, block.to);
    }

    @Override
    public double finishAdjoint(double[] state, double[] gradient) {
        return 0;
    }

    @Override
    public void startSensitivity(int parameter, double ds2, double[] state, int at) {}

    @Override
    public void meanSensitivity(Block block, double[] de, double[] dh, double[] in, double[] out, int at) {
        Arrays.fill(dh, 0);
    }

    @Override
    public boolean ownSensitivity(
            Block block, int parameter, double[] de, double[] dh, double[] in, double[] out, int at) {
        Arrays.fill(dh, 1);
        return false;
    }
}
