package org.tailfit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.correlation.Dcc;
import org.tailfit.internal.correlation.SymmetricMatrices;
import org.tailfit.internal.portfolio.CorrelationFit;
import org.tailfit.internal.portfolio.PanelLimits;
import org.tailfit.internal.risk.Refitter;

/**
 * A model of many series together: one {@link ReturnModel} for each by itself, and correlations among their standardized residuals.
 *
 * <pre>{@code
 * PortfolioFit fit = engine.fitPortfolio(panel, PortfolioModel.of(Model.of(Variance.GARCH, Law.T)));
 * PanelForecast forecast = engine.forecastPanel(panel, fit, ForecastPlan.of(10));
 * double loss = forecast.portfolio(Weights.equal()).step(1).valueAtRisk(0.01);
 * }</pre>
 */
public final class PortfolioModel {
    /** How the correlations move. */
    public enum Correlation {
        /** Engle's dynamic conditional correlations. */
        DCC,
        /** Constant conditional correlations, with a = b = 0. */
        CCC;

        /** Returns the one with this {@link #label}. */
        public static Correlation named(String label) {
            return Labels.find(values(), label, "correlation model");
        }

        /** Returns its name on the command line and in results. */
        public String label() {
            return Labels.of(this);
        }
    }

    /** How the matrix that the correlations revert to is estimated. */
    public enum Target {
        /** Ledoit and Wolf's quadratic-inverse shrinkage, which also serves with more series than days. */
        SHRUNK,
        /** The sample correlations. */
        SAMPLE;

        /** Returns the one with this {@link #label}. */
        public static Target named(String label) {
            return Labels.find(values(), label, "target");
        }

        /** Returns its name on the command line and in results. */
        public String label() {
            return Labels.of(this);
        }
    }

    /** What a and b maximize. */
    public enum Likelihood {
        /** The mean likelihood of the pairs of neighbouring series. Its cost grows with their number. */
        COMPOSITE,
        /** The likelihood of all series together, for at most 200. Its cost grows with the cube of their number, and it biases a toward 0. */
        FULL;

        /** Returns the one with this {@link #label}. */
        public static Likelihood named(String label) {
            return Labels.find(values(), label, "likelihood");
        }

        /** Returns its name on the command line and in results. */
        public String label() {
            return Labels.of(this);
        }
    }

    private final ReturnModel seriesModel;
    private final Correlation correlation;
    private final Target target;
    private final Likelihood likelihood;

    private PortfolioModel(ReturnModel seriesModel, Correlation correlation, Target target, Likelihood likelihood) {
        this.seriesModel = Objects.requireNonNull(seriesModel, "seriesModel");
        this.correlation = Objects.requireNonNull(correlation, "correlation");
        this.target = Objects.requireNonNull(target, "target");
        this.likelihood = Objects.requireNonNull(likelihood, "likelihood");
    }

    /** Returns DCC with a shrunk target and the composite likelihood, on the residuals of this model. */
    public static PortfolioModel of(ReturnModel seriesModel) {
        return new PortfolioModel(seriesModel, Correlation.DCC, Target.SHRUNK, Likelihood.COMPOSITE);
    }

    /** Returns this model with other correlations. */
    public PortfolioModel withCorrelation(Correlation other) {
        return new PortfolioModel(seriesModel, other, target, likelihood);
    }

    /** Returns this model with another target. */
    public PortfolioModel withTarget(Target other) {
        return new PortfolioModel(seriesModel, correlation, other, likelihood);
    }

    /** Returns this model with another likelihood. */
    public PortfolioModel withLikelihood(Likelihood other) {
        return new PortfolioModel(seriesModel, correlation, target, other);
    }

    /** Returns the model of each series by itself. */
    public ReturnModel seriesModel() {
        return seriesModel;
    }

    /** Returns how the correlations move. */
    public Correlation correlation() {
        return correlation;
    }

    /** Returns how the target is estimated. */
    public Target target() {
        return target;
    }

    /** Returns what a and b maximize. */
    public Likelihood likelihood() {
        return likelihood;
    }

    /**
     * Returns this model at given values, such as saved estimates.
     *
     * @param parameters each series' own, by name, in the order of the target's rows
     * @throws IllegalArgumentException if a value is outside its range, or the target is not a positive definite correlation matrix of those series
     */
    public FittedPortfolioModel at(Map<String, double[]> parameters, double[][] targetMatrix, double a, double b) {
        if (!(a >= 0 && b >= 0 && a + b < 1) || (correlation == Correlation.CCC && a + b > 0)) {
            throw new IllegalArgumentException((correlation == Correlation.CCC
                            ? "constant correlations have a = b = 0"
                            : "a and b must be at least 0, and their sum below 1")
                    + "; not " + a + " and " + b);
        }
        int size = parameters.size();
        double[][] own = Arrays.stream(targetMatrix).map(double[]::clone).toArray(double[][]::new);
        boolean sound = size >= 2
                && own.length == size
                && Arrays.stream(own).allMatch(row -> row.length == size)
                && IntStream.range(0, size)
                        .allMatch(i -> own[i][i] == 1 && IntStream.range(0, i).allMatch(j -> own[i][j] == own[j][i]))
                && SymmetricMatrices.isDefinite(own, 0);
        if (!sound) {
            throw new IllegalArgumentException(
                    "the target must be a symmetric, positive definite matrix with a unit diagonal, and have a row for each of 2 or more series");
        }
        Map<String, FittedModel> fitted = new LinkedHashMap<>();
        parameters.forEach((name, values) -> {
            try {
                fitted.put(name, seriesModel.at(values));
            } catch (IllegalArgumentException e) {
                throw new IllegalArgumentException("the series '" + name + "': " + e.getMessage(), e);
            }
        });
        return new FittedPortfolioModel(this, fitted, new Dcc(own, a, b), Map.of(), null);
    }

    /**
     * Returns why this model cannot be fitted to a panel of this size, or nothing if it can. The reason is a limit on the number of series, or the
     * JVM's heap. A fit or a backtest fails with it before any work is done.
     */
    public Optional<String> objectionTo(ReturnPanel panel) {
        return PanelLimits.objection(panel.assets, likelihood == Likelihood.FULL);
    }

    CorrelationFit.Method method() {
        return new CorrelationFit.Method(
                correlation == Correlation.DCC, target == Target.SHRUNK, likelihood == Likelihood.FULL);
    }

    /** A fitter of the shape of a portfolio's residuals, in the family of the series' own law. */
    Refitter lawFitter(Resources resources) {
        return Backtest.refitter(
                seriesModel instanceof Model model
                        ? Model.of(Variance.CONSTANT, model.law())
                                .withMean(Mean.ZERO)
                                .withFixed("variance", 1)
                        : seriesModel,
                resources);
    }

    /** What the work on a panel counts for, when the kernels are chosen. */
    long work(ReturnPanel panel) {
        return panel.series().stream().mapToLong(Kernel::work).sum()
                * (likelihood == Likelihood.FULL ? panel.series().size() : 1);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PortfolioModel model
                && seriesModel.equals(model.seriesModel)
                && method().equals(model.method());
    }

    @Override
    public int hashCode() {
        return Objects.hash(seriesModel, method());
    }

    @Override
    public String toString() {
        return correlation.label() + " with a " + target.label() + " target and the " + likelihood.label()
                + " likelihood, on " + seriesModel;
    }
}
