package org.tailfit.internal.distribution;

import java.util.List;
import org.tailfit.internal.kernel.Kernels;

/**
 * The hyperbolic law in Haas's parameters. With {@code zeta = 1/p^2 - 1} and {@code tilt = q/sqrt(p^2 - q^2)}, the
 * density of x is proportional to {@code exp(-zeta (sqrt(1 + tilt^2) sqrt(1 + x^2) - tilt x))}, and its mode is the tilt.
 */
public enum Hyperbolic implements Family {
    FAMILY;

    private static final double LEAST_P = 0.01;
    private static final double MOST_P = 0.9999;

    @Override
    public List<Parameter> parameters() {
        return List.of(
                Parameter.bounded("p", Domain.open(0, 1), LEAST_P, MOST_P),
                new Parameter("q", Domain.open(-1, 1), -0.995, 0.995, Parameter.Coordinate.SHARE, 1));
    }

    @Override
    public List<double[]> starts() {
        return List.of(
                new double[] {0.65, 0}, new double[] {0.95, 0}, new double[] {0.2, -0.1}, new double[] {0.2, 0.1});
    }

    @Override
    public List<Special> specialCases() {
        return List.of(
                Special.limit(Normal.FAMILY, none -> new double[] {LEAST_P, 0}),
                Special.limit(Laplace.FAMILY, none -> new double[] {MOST_P, 0}));
    }

    @Override
    public Smoothness smoothness(double[] theta, int at) {
        return theta[at] > 0.97 ? Smoothness.KINKED : Smoothness.SMOOTH;
    }

    @Override
    public Density density(double[] shape) {
        return new HyperbolicDensity(shape[0], shape[1]);
    }

    @Override
    public LawPass pass(Kernels kernels, int capacity) {
        return new Pass(kernels, capacity);
    }

    private static final class Pass extends LawPass {
        private final HyperbolicShape shape = new HyperbolicShape();
        private final double[] x;
        private final double[] root;
        private final double[] excess;

        Pass(Kernels kernels, int capacity) {
            super(kernels, 2, capacity);
            x = new double[capacity];
            root = new double[capacity];
            excess = new double[capacity];
        }

        @Override
        public void setShape(double[] theta, int at) {
            shape.set(theta[at], theta[at + 1]);
        }

        @Override
        public void terms(double[] z, int from, int to) {
            double mean = shape.mean;
            double deviation = shape.deviation;
            double tilt = shape.tilt;
            double lift = shape.lift;
            double zeta = shape.zeta;
            double constant = shape.constant;
            for (int i = from; i < to; i++) {
                x[i] = mean + deviation * z[i];
                root[i] = Math.sqrt(1 + x[i] * x[i]);
            }
            // lift root - tilt x - 1, in a form that does not cancel near the mode.
            for (int i = from; i < to; i++) {
                excess[i] = (x[i] - tilt) * (x[i] - tilt) / (lift * root[i] + tilt * x[i] + 1);
                value[i] = constant - zeta * excess[i];
            }
            double lean = tilt / lift;
            for (int i = from; i < to; i++) {
                slope[i] = zeta * (tilt - lift * x[i] / root[i]);
                root[i] = zeta * (x[i] - lean * root[i]);
            }
            for (int j = 0; j < 2; j++) {
                combine(byShape[j], z, shape.by[j], from, to);
            }
            for (int i = from; i < to; i++) {
                slope[i] *= deviation;
            }
        }

        private void combine(double[] row, double[] z, HyperbolicShape.Slopes by, int from, int to) {
            double constant = by.constant;
            double zeta = by.zeta;
            double tilt = by.tilt;
            double mean = by.mean;
            double deviation = by.deviation;
            for (int i = from; i < to; i++) {
                row[i] = constant - zeta * excess[i] + tilt * root[i];
            }
            for (int i = from; i < to; i++) {
                row[i] += slope[i] * (mean + deviation * z[i]);
            }
        }
    }
}
