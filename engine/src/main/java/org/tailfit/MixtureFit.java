package org.tailfit;

import java.util.List;
import java.util.Optional;
import org.tailfit.internal.data.SampleSpan;
import org.tailfit.internal.likelihood.FilterState;
import org.tailfit.internal.message.Notice;
import org.tailfit.internal.mixture.MixtureResult;

/** The result of fitting a normal mixture to one series. Components are in order of rising variance. */
public final class MixtureFit implements FitResult {
    private final String series;
    private final int size;
    private final MixtureModel model;
    private final MixtureResult result;
    private final SampleSpan span;

    MixtureFit(Series series, MixtureModel model, MixtureResult result) {
        this.series = series.name();
        this.size = series.size();
        this.model = model;
        this.result = result;
        span = series.span();
    }

    @Override
    public String series() {
        return series;
    }

    @Override
    public MixtureModel model() {
        return model;
    }

    /** Returns how the fit ended. {@link Status#BOUNDARY} also covers a b that is held at a limit. */
    @Override
    public Status status() {
        return Status.of(result.verdict);
    }

    @Override
    public Optional<String> reason() {
        return Optional.ofNullable(result.reason);
    }

    @Override
    public List<String> warnings() {
        return Notice.messages(result.warnings);
    }

    @Override
    public List<Warning> codedWarnings() {
        return Warning.all(result.warnings);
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
        return FitResult.super.fitted().with(FilterState.withoutMemory(span));
    }

    @Override
    public int observations() {
        return size;
    }

    /** Returns the b at which the distance was minimized; NaN for maximum likelihood. */
    public double b() {
        return result.b;
    }

    /** Returns the CECF distance at {@link #b}, its parameter-free term included; NaN for maximum likelihood. */
    public double distance() {
        return result.distance;
    }

    /** Returns the log-likelihood at the estimates, whichever method gave them. */
    @Override
    public double logLikelihood() {
        return result.logLikelihood;
    }

    /** Returns {@code 2 k - 2 logLikelihood}, with k = 3 K - 1. */
    @Override
    public double aic() {
        return 2.0 * (3 * model.components() - 1) - 2 * logLikelihood();
    }

    @Override
    public double bic() {
        return (3 * model.components() - 1) * Math.log(size) - 2 * logLikelihood();
    }

    /** Returns every parameter, in the order of {@link MixtureModel#parameterNames}. Only {@link Estimate#se} is defined. */
    @Override
    public List<Estimate> estimates() {
        return model.parameterNames().stream().map(this::estimate).toList();
    }

    @Override
    public double[] parameters() {
        return estimates().stream().mapToDouble(Estimate::value).toArray();
    }

    @Override
    public Estimate estimate(String parameter) {
        int place = model.parameterNames().indexOf(parameter);
        if (place < 0) {
            throw new IllegalArgumentException(
                    "there is no parameter '" + parameter + "'; there are " + model.parameterNames());
        }
        int i = place % 3 * model.components() + place / 3;
        return new Estimate(
                parameter, result.mixture.all[i], result.errors[i], Double.NaN, Double.NaN, false, result.onBound[i]);
    }

    /**
     * Returns the fitted mixture.
     *
     * @throws IllegalStateException if the fit failed
     */
    public NormalMixture mixture() {
        if (!status().hasEstimates()) {
            throw new IllegalStateException("the fit failed: " + result.reason);
        }
        return new NormalMixture(result.mixture);
    }

    /** Returns the moments that the fitted mixture implies; NaN if the fit failed. */
    public Moments impliedMoments() {
        return new Moments(result.mixture.moments());
    }

    /** Returns the series' own moments; NaN if the fit failed. */
    public Moments sampleMoments() {
        return new Moments(result.sampleMoments);
    }

    @Override
    public String toString() {
        return (series.isEmpty() ? "" : series + ": ") + model + ", " + status().label()
                + reason().map(reason -> " (" + reason + ")").orElse("")
                + (!status().hasEstimates()
                        ? ""
                        : ", b " + b() + ", distance " + distance() + ", loglik " + logLikelihood() + ", "
                                + estimates());
    }
}
