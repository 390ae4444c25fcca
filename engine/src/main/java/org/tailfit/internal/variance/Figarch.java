package org.tailfit.internal.variance;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tailfit.internal.parameter.Domain;
import org.tailfit.internal.parameter.Expression;
import org.tailfit.internal.parameter.LinearRegion;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.recursion.Recursion;
import org.tailfit.internal.recursion.StepBuilder;

/**
 * Baillie, Bollerslev and Mikkelsen's fractionally integrated GARCH: {@code h[t] = omega/(1 - beta1) + sum w_i e[t-i]^2} over so many
 * lags, where {@code sum w_i L^i = 1 - (1 - phi L)(1 - L)^d/(1 - beta1 L)}. The constraints keep every weight from being negative.
 */
public record Figarch(int truncation) implements SingleOrderModel {
    private static final List<Parameter> PARAMETERS = List.of(
            Garch.OMEGA,
            Parameter.bounded("phi", Domain.closed(0, 0.5), 0, 0.5),
            Parameter.share("d"),
            Parameter.bounded("beta1", new Domain(0, true, 1, false), 0, 1));
    private static final LinearRegion REGION = new LinearRegion(
            PARAMETERS,
            List.of("d", "phi", "beta1"),
            List.of(
                    new LinearRegion.Constraint("phi <= (1 - d)/2", Map.of("phi", 2.0, "d", 1.0), 1),
                    new LinearRegion.Constraint("beta1 <= d + phi", Map.of("beta1", 1.0, "phi", -1.0, "d", -1.0), 0)));

    /** The intercept over the level, phi, d and beta. Stocks have a maximum with long memory, another at d = 1, which is IGARCH, and a third with phi near 0. The fourth start drifts from its pre-sample value. The
     * others have little memory, which often fits best beside an outlier. */
    private static final double[][] STARTS = {
        {0.08, 0.25, 0.4, 0.55},
        {0.1, 0, 1, 0.94},
        {0.25, 0.02, 0.25, 0.15},
        {0.1, 0, 1, 0.998},
        {0.8, 0.4, 0.02, 0.3},
        {0.85, 0.15, 0, 0},
        {0.9, 0.49, 0.01, 0.495}
    };

    @Override
    public List<Parameter> parameters() {
        return PARAMETERS;
    }

    @Override
    public Optional<LinearRegion> region() {
        return Optional.of(REGION);
    }

    @Override
    public Optional<VarianceModel> withTruncation(int lags) {
        return Optional.of(new Figarch(lags));
    }

    @Override
    public Intercept intercept() {
        return Intercept.SCALED;
    }

    @Override
    public boolean integrated() {
        return true;
    }

    @Override
    public boolean decaysGeometrically() {
        return false;
    }

    @Override
    public void write(StepBuilder step) {
        Expression phi = step.parameter("phi");
        Expression d = step.parameter("d");
        Expression beta = step.parameter("beta1");
        StepBuilder.Equation h =
                step.equation(step.parameter("omega").over(step.constant(1).minus(beta)));
        // The coefficient of this lag in 1 - (1 - L)^d.
        Expression fractional = d;
        Expression weight = phi.plus(d).minus(beta);
        for (int lag = 1; lag <= truncation; lag++) {
            h.addShock(lag, weight, weight);
            Expression next = fractional.times(step.constant(lag).minus(d)).times(1.0 / (lag + 1));
            weight = beta.times(weight).plus(next).minus(phi.times(fractional));
            fractional = next;
        }
    }

    @Override
    public Recursion recursion(Recursion.Setting setting) {
        return new LongArchRecursion(setting, this::fillWeights);
    }

    /** The numbers of {@link #write} and their derivatives, without the cost of its tape. */
    private void fillWeights(double[] theta, int at, double[] weights, double[][] slopes) {
        double phi = theta[at + 1];
        double d = theta[at + 2];
        double beta = theta[at + 3];
        weights[0] = theta[at] / (1 - beta);
        slopes[0][0] = 1 / (1 - beta);
        slopes[3][0] = weights[0] / (1 - beta);
        double fractional = d;
        double fractionalByD = 1;
        double weight = phi + d - beta;
        double byPhi = 1;
        double byD = 1;
        double byBeta = -1;
        for (int lag = 1; lag <= truncation; lag++) {
            weights[lag] = weight;
            slopes[1][lag] = byPhi;
            slopes[2][lag] = byD;
            slopes[3][lag] = byBeta;
            double perLag = 1.0 / (lag + 1);
            double ratio = (lag - d) * perLag;
            byPhi = beta * byPhi - fractional;
            byD = beta * byD + ((ratio - phi) * fractionalByD - perLag * fractional);
            byBeta = beta * byBeta + weight;
            weight = beta * weight + (ratio - phi) * fractional;
            fractionalByD = ratio * fractionalByD - perLag * fractional;
            fractional *= ratio;
        }
    }

    @Override
    public SearchHints hints() {
        return new SearchHints() {
            @Override
            public List<double[]> starts(double level) {
                return Arrays.stream(STARTS)
                        .map(start -> new double[] {level * start[0] * (1 - start[3]), start[1], start[2], start[3]})
                        .toList();
            }

            @Override
            public List<double[]> usualStarts(double[] best, double level) {
                return starts(level).subList(1, 3);
            }
        };
    }

    @Override
    public double[] flat(double level) {
        return new double[] {level, 0, 0, 0};
    }

    /** With no weight on any shock, phi and beta only scale the intercept. */
    @Override
    public boolean unidentified(double[] values, int index) {
        return index == 1 && values[1] > 0 && values[2] == 0 && values[1] == values[3];
    }

    @Override
    public List<Nested> nested() {
        return List.of(Constant.nestedIn(this, true, true));
    }
}
