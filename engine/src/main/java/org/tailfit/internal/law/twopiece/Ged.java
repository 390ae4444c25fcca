package org.tailfit.internal.law.twopiece;

import java.util.List;
import java.util.Optional;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.law.Normal;
import org.tailfit.internal.law.SpecialCase;
import org.tailfit.internal.law.SurrogateLaw;
import org.tailfit.internal.parameter.Expression;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.parameter.Smoothness;

/** The generalized error distribution, {@code exp(-|x|^p)}. */
public final class Ged extends TwoPiece {
    public static final Family FAMILY = new Ged();

    private Ged() {}

    @Override
    Half half() {
        return new PowerHalf();
    }

    @Override
    public List<Parameter> parameters() {
        return List.of(Parameter.power("p"));
    }

    @Override
    public List<double[]> starts() {
        return List.of(new double[] {1.3}, new double[] {0.8}, new double[] {4});
    }

    @Override
    public List<SpecialCase> specialCases() {
        return List.of(
                SpecialCase.inside(Normal.FAMILY, none -> new double[] {2}),
                SpecialCase.inside(Laplace.FAMILY, none -> new double[] {1}));
    }

    @Override
    public SurrogateLaw surrogate() {
        return SurrogateLaw.near(nu -> new double[] {power(nu)});
    }

    @Override
    public Optional<Expression> elasticity(Expression z, List<Expression> shape) {
        Expression p = shape.get(0);
        // The log density falls as |c z|^p, where c^2 is Gamma(3/p)/Gamma(1/p).
        Expression logSquare = p.inverse().times(3).logGamma().minus(p.inverse().logGamma());
        return Optional.of(
                z.abs().pow(p).times(p.times(logSquare.times(p).times(0.5).exp())));
    }

    @Override
    public int cost() {
        return 17;
    }

    @Override
    boolean skewed() {
        return false;
    }

    @Override
    public Smoothness smoothness(double[] theta, int at) {
        return Smoothness.ofPower(theta[at]);
    }

    @Override
    public double[] spike() {
        return new double[] {parameters().get(0).lower()};
    }

    /** Haas's equation (5), solved for p by bisection. */
    @Override
    public double[] fromMoments(double skewness, double kurtosis) {
        double low = 0.7;
        double high = 4;
        double[] shape = new double[1];
        for (int i = 0; i < 12; i++) {
            shape[0] = (low + high) / 2;
            boolean heavier = density(shape).kurtosis() > kurtosis;
            low = heavier ? shape[0] : low;
            high = heavier ? high : shape[0];
        }
        return shape;
    }

    /** About the power that fits a sample of the t law. */
    static double power(double nu) {
        return 2 / (1 + 3 / nu);
    }
}
