package org.tailfit.internal.law.twopiece;

import java.util.List;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.law.SpecialCase;
import org.tailfit.internal.law.SurrogateLaw;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.parameter.Smoothness;

/** The skewed generalized error distribution. */
public final class Sged extends TwoPiece {
    public static final Family FAMILY = new Sged();

    private Sged() {}

    @Override
    Half half() {
        return new PowerHalf();
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.power("k"), Parameter.skew());
    }

    @Override
    public List<double[]> starts() {
        return List.of(new double[] {1.3, 0}, new double[] {0.8, 0}, new double[] {3, -0.5}, new double[] {3, 0.5});
    }

    @Override
    public List<SpecialCase> specialCases() {
        return List.of(SpecialCase.inside(Ged.FAMILY, ged -> new double[] {ged[0], 0}));
    }

    @Override
    public SurrogateLaw surrogate() {
        return SurrogateLaw.near(nu -> new double[] {Ged.power(nu), 0});
    }

    @Override
    public int cost() {
        return 17;
    }

    @Override
    public double[] fromMoments(double skewness, double kurtosis) {
        return new double[] {Ged.FAMILY.fromMoments(skewness, kurtosis)[0], 0};
    }

    @Override
    public Smoothness smoothness(double[] theta, int at) {
        return Smoothness.ofPower(theta[at]);
    }

    @Override
    public boolean kinkMoves() {
        return true;
    }

    @Override
    public double[] spike() {
        return new double[] {parameters().get(0).lower(), 0};
    }
}
