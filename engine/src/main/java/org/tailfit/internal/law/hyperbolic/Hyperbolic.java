package org.tailfit.internal.law.hyperbolic;

import java.util.List;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.law.Density;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.law.LawPass;
import org.tailfit.internal.law.Normal;
import org.tailfit.internal.law.SpecialCase;
import org.tailfit.internal.law.twopiece.Laplace;
import org.tailfit.internal.parameter.Domain;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.parameter.Smoothness;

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
    public List<SpecialCase> specialCases() {
        return List.of(
                SpecialCase.limit(Normal.FAMILY, none -> new double[] {LEAST_P, 0}),
                SpecialCase.limit(Laplace.FAMILY, none -> new double[] {MOST_P, 0}));
    }

    @Override
    public Smoothness smoothness(double[] theta, int at) {
        return theta[at] > 0.97 ? Smoothness.KINKED : Smoothness.SMOOTH;
    }

    @Override
    public Density density(double[] shape) {
        HyperbolicShape constants = new HyperbolicShape();
        constants.set(shape[0], shape[1]);
        return new HyperbolicDensity(constants);
    }

    @Override
    public int cost() {
        return 12;
    }

    @Override
    public LawPass pass(Kernels kernels, int capacity) {
        HyperbolicShape shape = new HyperbolicShape();
        return new LawPass(kernels, 2, capacity) {
            @Override
            public void setShape(double[] theta, int at) {
                shape.set(theta[at], theta[at + 1]);
            }

            @Override
            public void terms(double[] z, int from, int to) {
                kernels.hyperbolic().terms(shape.packed, z, value, slope, byShape[0], byShape[1], from, to);
            }
        };
    }
}
