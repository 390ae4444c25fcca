package org.tailfit.internal.law.twopiece;

import java.util.List;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.law.SpecialCase;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.parameter.Smoothness;

/** Theodossiou's skewed generalized t. */
public final class Sgt extends TwoPiece {
    public static final Family FAMILY = new Sgt();

    private Sgt() {}

    @Override
    Half half() {
        return new StudentHalf(false);
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.power("k"), Parameter.degreesOfFreedom("n"), Parameter.skew());
    }

    @Override
    public List<double[]> starts() {
        return List.of(new double[] {1.9, 7, 0}, new double[] {1.2, 30, 0}, new double[] {4, 3, 0});
    }

    @Override
    public List<SpecialCase> specialCases() {
        return List.of(
                SpecialCase.inside(SkewT.FAMILY, t -> new double[] {2, t[0], t[1]}),
                SpecialCase.limit(Sged.FAMILY, ged -> new double[] {ged[0], 500, ged[1]}));
    }

    @Override
    public int cost() {
        return 17;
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
        return new double[] {parameters().get(0).lower(), Double.NaN, 0};
    }
}
