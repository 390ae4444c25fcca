package org.tailfit.internal.model;

import java.util.Arrays;
import java.util.List;
import org.tailfit.internal.distribution.Domain;
import org.tailfit.internal.distribution.Parameter;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Kernels;

/** {@code h = variance}. */
public record ConstantVariance() implements VarianceModel {

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.bounded("variance", Domain.above(0), Specification.LEAST_VARIANCE, Double.POSITIVE_INFINITY));
    }

    @Override
    public int lags() {
        return 1;
    }

    @Override
    public Recursion recursion(Kernels kernels, int at, int capacity) {
        return new Passes(kernels.arrays(), at);
    }

    @Override
    public void enterUnits(Units units, int at, double scale) {
        units.set(at, scale * scale, 0);
    }

    @Override
    public List<double[]> starts(double level) {
        return List.of(flat(level));
    }

    @Override
    public double[] flat(double level) {
        return new double[] {level};
    }

    @Override
    public double persistence(double[] theta, int at) {
        return Double.NaN;
    }

    private static final class Passes implements Recursion {
        private final ArrayKernels arrays;
        private final int first;
        private double variance;

        Passes(ArrayKernels arrays, int first) {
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
        public void startSensitivity(double ds2, double[] state, int at) {}

        @Override
        public void meanSensitivity(Block block, double[] de, double[] dh, double[] in, double[] out, int at) {
            Arrays.fill(dh, 0);
        }

        @Override
        public void ownSensitivity(Block block, int own, double[] dh, double[] in, double[] out, int at) {
            Arrays.fill(dh, 1);
        }
    }
}
