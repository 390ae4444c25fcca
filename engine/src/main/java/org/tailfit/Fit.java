package org.tailfit;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tailfit.internal.data.SampleSpan;
import org.tailfit.internal.estimate.Covariances;
import org.tailfit.internal.estimate.Estimation;
import org.tailfit.internal.message.Notice;

/** The result of fitting one model to one series. Check its {@link #status} before using its numbers. */
public final class Fit implements FitResult {
    private final String series;
    private final Model model;
    private final int size;
    private final Estimation estimation;
    private final SampleSpan span;
    private final long fingerprint;
    private final Map<String, Long> regressorFingerprints;

    /** The means of the variance's regressors, if there are estimates. */
    private final double[] regressorMeans;

    Fit(Series series, Model model, Estimation estimation) {
        this.series = series.name();
        this.size = Math.max(0, series.size() - model.firstObservation());
        this.model = model;
        this.estimation = estimation;
        span = estimation.filterState == null ? series.span() : estimation.filterState.span();
        fingerprint = series.fingerprint();
        regressorFingerprints = series.fingerprints(model.columns());
        regressorMeans =
                new double[status().hasEstimates() ? model.varianceRegressors().size() : 0];
        for (int j = 0; j < regressorMeans.length; j++) {
            String name = model.varianceRegressors().get(j);
            double[] column = Attempt.orReject(() -> series.data().regressor(name));
            regressorMeans[j] = Arrays.stream(column, model.firstObservation(), column.length)
                            .sum()
                    / size;
        }
    }

    boolean isOf(Series other) {
        return fingerprint == other.fingerprint() && regressorFingerprints.equals(other.fingerprints(model.columns()));
    }

    /** Throws if another fit's likelihood is of as many observations, and yet of other values or other regressors of the same name. */
    void requireSameData(Fit other) {
        boolean same = fingerprint == other.fingerprint
                && regressorFingerprints.entrySet().stream()
                        .allMatch(own -> own.getValue()
                                .equals(other.regressorFingerprints.getOrDefault(own.getKey(), own.getValue())));
        if (!same && size == other.size && model.firstObservation() == other.model.firstObservation()) {
            throw new IllegalArgumentException("the fits are of different data ('" + series + "' and '" + other.series
                    + "'), so their likelihoods cannot be compared");
        }
    }

    @Override
    public String series() {
        return series;
    }

    @Override
    public Model model() {
        return model;
    }

    @Override
    public Status status() {
        return Status.of(estimation.verdict);
    }

    @Override
    public Optional<String> reason() {
        return Optional.ofNullable(estimation.reason);
    }

    @Override
    public List<String> warnings() {
        return Notice.messages(estimation.warnings);
    }

    @Override
    public List<Warning> codedWarnings() {
        return Warning.all(estimation.warnings);
    }

    @Override
    public int observations() {
        return size;
    }

    @Override
    public double logLikelihood() {
        return estimation.logLikelihood;
    }

    /**
     * Returns the returns' part of the log-likelihood. That is all of it, unless the model has a {@linkplain Model#withMeasure measure}. AIC and BIC
     * rest on this part, so that they compare such a model with others.
     */
    public double returnsLogLikelihood() {
        return estimation.logLikelihood - estimation.ofMeasure;
    }

    @Override
    public double aic() {
        return 2.0 * model.freeCount() - 2 * returnsLogLikelihood();
    }

    @Override
    public double bic() {
        return model.freeCount() * Math.log(size) - 2 * returnsLogLikelihood();
    }

    /**
     * Returns the rate at which a shock to the variance decays under the fitted law: the sum of the alphas and betas, plus the
     * gammas times E[z^2; z &lt; 0]. For EGARCH it is the sum of the betas, for component GARCH the
     * long decay, for FIGARCH the sum of its weights, for realized GARCH the betas plus {@code phi} times the alphas, and for a constant variance NaN.
     */
    public double persistence() {
        return estimation.longRun.persistence();
    }

    /**
     * Returns the root of the unconditional variance, per period and in the data's units, with any regressors at their means. For EGARCH
     * and APARCH it is the volatility at the long-run mean of their equation's left side. It is infinite if the persistence reaches 1, and
     * NaN if the fit failed, if an EGARCH's shape varies, or if a warning says that a bound sets it. With AR or MA terms it is the residuals'
     * volatility, and not the series'.
     */
    public double longRunVolatility() {
        return estimation.longRun.hasLevel()
                ? model.specification()
                        .variancePart()
                        .longRunVolatility(estimation.estimates, persistence(), regressorMeans)
                : Double.NaN;
    }

    /**
     * Returns the periods in which a shock to the variance loses half its effect, at the rate of the recursion's largest root. At the order (1,1)
     * that is {@code ln(1/2)/ln |persistence|}. It is infinite if the persistence reaches 1. A constant variance has none, nor has FIGARCH, whose
     * shocks fade ever more slowly, nor a fit whose persistence a bound holds below 1.
     */
    public double halfLife() {
        double decay = estimation.longRun.decay();
        return decay >= 1 ? Double.POSITIVE_INFINITY : Math.log(0.5) / Math.log(decay);
    }

    @Override
    public Optional<String> firstDate() {
        return Optional.ofNullable(span.firstDate());
    }

    @Override
    public Optional<String> lastDate() {
        return Optional.ofNullable(span.lastDate());
    }

    @Override
    public FittedModel fitted() {
        return FitResult.super.fitted().with(estimation.filterState);
    }

    @Override
    public List<Estimate> estimates() {
        return model.parameterNames().stream().map(this::estimate).toList();
    }

    @Override
    public Estimate estimate(String parameter) {
        int i = model.indexOf(parameter);
        Covariances covariances = estimation.covariances;
        return new Estimate(
                parameter,
                estimation.estimates[i],
                Math.sqrt(covariances.hessian[i][i]),
                Math.sqrt(covariances.outerProduct[i][i]),
                Math.sqrt(covariances.robust[i][i]),
                model.fixed().containsKey(parameter),
                estimation.onBound[i]);
    }

    /**
     * Returns Yang's quantities of an NLN model, with errors by the delta method: {@code risk_premium} if it is in-mean,
     * {@code leverage}, {@code intercept} if it is an EGARCH, and {@code cv}. Other laws have none.
     */
    public List<Estimate> derived() {
        return model.specification().derived().entrySet().stream()
                .map(each -> DeltaMethod.estimate(each.getKey(), this, each.getValue()))
                .toList();
    }

    /**
     * Returns the likelihood ratio test of a restricted fit of the same series against this one, named {@code lr}; nothing if
     * that model is not a special case of this one, if their numbers of observations differ, or if either fit is not a success.
     *
     * @throws IllegalArgumentException if the fits are of different series of the same length
     */
    public Optional<TestResult> likelihoodRatio(Fit restricted) {
        requireSameData(restricted);
        return FitTests.ratio("lr", restricted, this).map(TestResult::new);
    }

    @Override
    public double[] parameters() {
        return estimation.estimates.clone();
    }

    /** Returns the estimates' covariance, in the same order. A parameter with no standard error has NaN entries. */
    public double[][] covariance(Covariance kind) {
        double[][] matrix = switch (kind) {
            case HESSIAN -> estimation.covariances.hessian;
            case OUTER_PRODUCT -> estimation.covariances.outerProduct;
            case ROBUST -> estimation.covariances.robust;
        };
        return Arrays.stream(matrix).map(double[]::clone).toArray(double[][]::new);
    }

    /**
     * Returns the fitted law of the standardized shocks.
     *
     * @throws IllegalStateException if the fit failed or the shape varies over time
     */
    public Distribution distribution() {
        if (!status().hasEstimates()) {
            throw new IllegalStateException("the fit failed: " + estimation.reason);
        }
        if (model.specification().shape().varies()) {
            throw new IllegalStateException(
                    "the shape varies over time; ask Tailfit.filter for the law at each observation");
        }

        return model.law().distribution(model.specification().lawPart().slice().of(estimation.estimates));
    }

    @Override
    public String toString() {
        return (series.isEmpty() ? "" : series + ": ") + model + ", " + status().label()
                + reason().map(reason -> " (" + reason + ")").orElse("")
                + (!status().hasEstimates() ? "" : ", loglik " + logLikelihood() + ", " + estimates());
    }
}
