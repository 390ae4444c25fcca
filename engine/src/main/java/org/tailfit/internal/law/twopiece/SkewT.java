package org.tailfit.internal.law.twopiece;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.law.SpecialCase;
import org.tailfit.internal.law.StudentT;
import org.tailfit.internal.law.VaryingLawPass;
import org.tailfit.internal.law.VaryingSkewT;
import org.tailfit.internal.parameter.Expression;
import org.tailfit.internal.parameter.Parameter;

/** Hansen's skewed t. */
public final class SkewT extends TwoPiece {
    public static final Family FAMILY = new SkewT();

    private SkewT() {}

    @Override
    Half half() {
        return new StudentHalf(true);
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.degreesOfFreedom("nu"), Parameter.skew());
    }

    @Override
    public List<double[]> starts() {
        return List.of(new double[] {6, 0}, new double[] {3, 0}, new double[] {30, -0.5}, new double[] {30, 0.5});
    }

    @Override
    public List<SpecialCase> specialCases() {
        return List.of(SpecialCase.inside(StudentT.FAMILY, t -> new double[] {t[0], 0}));
    }

    @Override
    public Optional<Expression> elasticity(Expression z, List<Expression> shape) {
        Expression nu = shape.get(0);
        Expression lambda = shape.get(1);
        // In Hansen's notation the mode is where b z + a is 0.
        Expression gammas = nu.plus(-1)
                .times(0.5)
                .logGamma()
                .minus(nu.times(0.5).logGamma())
                .exp();
        Expression a = lambda.times(2)
                .times(gammas)
                .times(nu.plus(-2).times(1 / Math.PI).sqrt());
        Expression stretched =
                z.times(lambda.square().times(3).plus(1).minus(a.square()).sqrt());
        Expression x = stretched.plus(a);
        Expression width = x.sign().times(lambda).plus(1);
        return Optional.of(stretched
                .times(nu.plus(1))
                .times(x)
                .over(width.square().times(nu.plus(-2)).plus(x.square())));
    }

    @Override
    public int cost() {
        return 9;
    }

    @Override
    public Map<String, List<Double>> varyingRanges() {
        return Map.of("nu", VaryingSkewT.NU_RANGE, "lambda", VaryingSkewT.LAMBDA_RANGE);
    }

    @Override
    public VaryingLawPass varyingPass(Kernels kernels, int capacity) {
        return new VaryingSkewT(kernels, capacity);
    }
}
