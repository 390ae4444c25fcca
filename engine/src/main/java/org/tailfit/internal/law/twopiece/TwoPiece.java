package org.tailfit.internal.law.twopiece;

import java.util.List;
import java.util.Map;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.law.Density;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.law.LawPass;
import org.tailfit.internal.law.Normal;
import org.tailfit.internal.law.SpecialCase;
import org.tailfit.internal.law.StudentT;
import org.tailfit.internal.law.VaryingLawPass;
import org.tailfit.internal.law.VaryingSkewT;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.parameter.Smoothness;

/**
 * The laws whose density is one {@link Half}, stretched by 1 + lambda to the right of the mode and 1 - lambda to the
 * left: Hansen's skewed t, the exponential power laws and Theodossiou's skewed generalized t.
 */
public enum TwoPiece implements Family {
    SKEW_T,
    GED,
    SGED,
    SGT;

    Half half() {
        return this == GED || this == SGED ? new PowerHalf() : new StudentHalf(this == SKEW_T);
    }

    @Override
    public List<Parameter> parameters() {
        return switch (this) {
            case SKEW_T -> List.of(Parameter.degreesOfFreedom("nu"), Parameter.skew());
            case GED -> List.of(Parameter.power("p"));
            case SGED -> List.of(Parameter.power("k"), Parameter.skew());
            case SGT -> List.of(Parameter.power("k"), Parameter.degreesOfFreedom("n"), Parameter.skew());
        };
    }

    @Override
    public List<double[]> starts() {
        return switch (this) {
            case SKEW_T ->
                List.of(new double[] {6, 0}, new double[] {3, 0}, new double[] {30, -0.5}, new double[] {30, 0.5});
            case GED -> List.of(new double[] {1.3}, new double[] {0.8}, new double[] {4});
            case SGED ->
                List.of(new double[] {1.3, 0}, new double[] {0.8, 0}, new double[] {3, -0.5}, new double[] {3, 0.5});
            case SGT -> List.of(new double[] {1.9, 7, 0}, new double[] {1.2, 30, 0}, new double[] {4, 3, 0});
        };
    }

    /** Haas's equation (5), solved for p. */
    @Override
    public double[] fromMoments(double skewness, double kurtosis) {
        double[] shape = starts().get(0);
        if (this == GED || this == SGED) {
            double low = 0.7;
            double high = 4;
            for (int i = 0; i < 12; i++) {
                shape[0] = (low + high) / 2;
                boolean heavier = GED.density(new double[] {shape[0]}).kurtosis() > kurtosis;
                low = heavier ? shape[0] : low;
                high = heavier ? high : shape[0];
            }
        }
        return shape;
    }

    @Override
    public List<SpecialCase> specialCases() {
        return switch (this) {
            case SKEW_T -> List.of(SpecialCase.inside(StudentT.FAMILY, t -> new double[] {t[0], 0}));
            case GED ->
                List.of(
                        SpecialCase.inside(Normal.FAMILY, none -> new double[] {2}),
                        SpecialCase.inside(Laplace.FAMILY, none -> new double[] {1}));
            case SGED -> List.of(SpecialCase.inside(GED, ged -> new double[] {ged[0], 0}));
            case SGT ->
                List.of(SpecialCase.inside(SKEW_T, t -> new double[] {2, t[0], t[1]}), SpecialCase.limit(SGED, ged ->
                        new double[] {ged[0], 500, ged[1]}));
        };
    }

    @Override
    public Smoothness smoothness(double[] theta, int at) {
        return this == SKEW_T ? Smoothness.SMOOTH : Smoothness.ofPower(theta[at]);
    }

    @Override
    public double[] spike() {
        double least = parameters().get(0).lower();
        return switch (this) {
            case SKEW_T -> new double[0];
            case GED -> new double[] {least};
            case SGED -> new double[] {least, 0};
            case SGT -> new double[] {least, Double.NaN, 0};
        };
    }

    @Override
    public boolean kinkMoves() {
        return this == SGED || this == SGT;
    }

    @Override
    public Density density(double[] shape) {
        Half half = half();
        half.set(shape, 0);
        return new TwoPieceDensity(half, this == GED ? 0 : shape[shape.length - 1]);
    }

    @Override
    public int cost() {
        return this == SKEW_T ? 9 : 17;
    }

    @Override
    public LawPass pass(Kernels kernels, int capacity) {
        return new TwoPiecePass(half(), parameters().size(), this != GED, kernels, capacity);
    }

    @Override
    public Map<String, List<Double>> varyingRanges() {
        return this == SKEW_T ? Map.of("nu", VaryingSkewT.NU_RANGE, "lambda", VaryingSkewT.LAMBDA_RANGE) : Map.of();
    }

    @Override
    public VaryingLawPass varyingPass(Kernels kernels, int capacity) {
        return new VaryingSkewT(kernels, capacity);
    }
}
