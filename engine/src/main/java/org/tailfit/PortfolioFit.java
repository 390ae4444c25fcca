package org.tailfit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.batch.Parallel;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.correlation.DccSearch;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.message.Notice;
import org.tailfit.internal.portfolio.CorrelationFit;
import org.tailfit.internal.portfolio.Roster;
import org.tailfit.internal.portfolio.SeriesWarnings;
import org.tailfit.internal.shared.Watch;

/**
 * The result of fitting a {@link PortfolioModel} to a panel. Check its {@link #status} before using its numbers, and {@link #leftOut} for
 * series that are not in it.
 *
 * <p>There are no standard errors of a and b. Those of the correlations' likelihood alone would ignore that the residuals and the target
 * are estimates too.
 */
public final class PortfolioFit {
    /** These warnings of a series' own fit concern only its standard errors and its long run. */
    private static final Set<Notice.Code> OF_ERRORS = Set.of(
            Notice.Code.ON_BOUND,
            Notice.Code.NO_EFFECT,
            Notice.Code.NO_STANDARD_ERRORS,
            Notice.Code.NO_LONG_RUN,
            Notice.Code.FIXED_REGRESSORS);

    private final PortfolioModel model;
    private final List<FitResult> fits;
    private final List<String> series;
    private final Map<String, String> leftOut;
    private final DccSearch.Result result;
    private final @Nullable CorrelationFit estimates;
    final List<Notice> notices;

    /** Gives the resources of whichever thread asks. */
    private final Supplier<Resources> resources;

    private PortfolioFit(
            PortfolioModel model,
            List<FitResult> fits,
            Roster roster,
            DccSearch.Result result,
            @Nullable CorrelationFit estimates,
            Supplier<Resources> resources) {
        this.resources = resources;
        this.model = model;
        this.fits = fits;
        this.result = result;
        this.estimates = estimates;
        series = roster.names();
        leftOut = roster.leftOut();
        SeriesWarnings ofSeries = new SeriesWarnings();
        members()
                .forEach(fit -> Warning.notices(fit.codedWarnings()).stream()
                        .filter(notice -> !OF_ERRORS.contains(notice.code()))
                        .forEach(notice -> ofSeries.add(fit.series(), notice)));
        notices = Stream.of(result.warnings(), roster.warnings(), ofSeries.summary())
                .flatMap(List::stream)
                .toList();
    }

    /** Fits each series by the function, and then their correlations. */
    static PortfolioFit of(
            ReturnPanel panel,
            PortfolioModel model,
            BiFunction<Series, Resources, FitResult> fitter,
            Supplier<Resources> resources) {
        Resources own = resources.get();
        Optional<String> objection = model.objectionTo(panel);
        Watch.Stage stage = Watch.begin("series", panel.series().size());
        List<FitResult> fits = objection.isPresent()
                ? List.of()
                : Parallel.map(panel.series().size(), own, i -> {
                    FitResult fit = fitter.apply(panel.series().get(i), own);
                    stage.advance();
                    return fit;
                });
        Watch.begin("correlations", 0);
        Roster roster = new Roster(panel.assets);
        for (FitResult fit : fits) {
            if (fit.status().isSuccess()) {
                roster.admit(fit.series(), fit.fitted().dynamics);
            } else {
                roster.exclude(
                        fit.series(),
                        "its own fit has the status " + fit.status().label() + ": "
                                + fit.reason().orElse(""));
            }
        }
        return Attempt.orElse(
                () -> {
                    if (objection.isPresent()) {
                        throw new UnusableSeriesException(objection.get());
                    }
                    CorrelationFit fit = CorrelationFit.of(roster, model.method(), own);
                    return new PortfolioFit(model, fits, roster, fit.result(), fit, resources);
                },
                (verdict, reason) -> new PortfolioFit(
                        model,
                        fits,
                        roster,
                        new DccSearch.Result(verdict, reason, Double.NaN, Double.NaN, Double.NaN, List.of()),
                        null,
                        resources));
    }

    private Stream<FitResult> members() {
        return fits.stream().filter(fit -> !leftOut.containsKey(fit.series()));
    }

    /** Returns the model that was fitted. */
    public PortfolioModel model() {
        return model;
    }

    /** Returns how the fit of the correlations ended. */
    public Status status() {
        return Status.of(result.verdict());
    }

    /** Returns why the fit is not a success, or nothing if it is one. */
    public Optional<String> reason() {
        return Optional.ofNullable(result.reason());
    }

    /** Returns what else a user should know. The warnings of the series' own fits are gathered into one of each kind. */
    public List<String> warnings() {
        return Notice.messages(notices);
    }

    /** Returns the same warnings with their codes. */
    public List<Warning> codedWarnings() {
        return Warning.all(notices);
    }

    /** Returns the names of the series in the model, in the panel's order. */
    public List<String> series() {
        return series;
    }

    /** Returns why each other series of the panel is not in it, by name. */
    public Map<String, String> leftOut() {
        return leftOut;
    }

    /** Returns the own fit of every series of the panel, those that are left out included. A panel that is past a limit has none. */
    public List<FitResult> fits() {
        return fits;
    }

    /** Returns the number of days on which some series in the model has a residual; 0 if the fit failed. */
    public int observations() {
        return estimates == null ? 0 : estimates.residuals().days();
    }

    /** Returns the weight of the latest residuals in the next correlations; NaN if the fit failed. */
    public double a() {
        return result.a();
    }

    /** Returns the weight of the latest correlations in the next; NaN if the fit failed. */
    public double b() {
        return result.b();
    }

    /** Returns what the correlations add to the normal log-likelihood of independent residuals. A composite one is the mean over its pairs. */
    public double logLikelihood() {
        return result.logLikelihood();
    }

    /**
     * Returns the model at its estimates, to forecast from.
     *
     * @throws IllegalStateException if the fit is not a success
     */
    public FittedPortfolioModel fitted() {
        if (estimates == null || !status().isSuccess()) {
            throw new IllegalStateException("the fit is " + status().label() + ": " + result.reason());
        }
        Map<String, FittedModel> own = new LinkedHashMap<>();
        members().forEach(fit -> own.put(fit.series(), fit.fitted()));
        CorrelationFit fit = estimates;
        return new FittedPortfolioModel(
                model, own, fit.dcc(), leftOut, () -> fit.dcc().nextQ(fit.residuals(), resources.get()));
    }

    @Override
    public String toString() {
        return model + ", " + series.size() + " series, " + status().label()
                + reason().map(reason -> " (" + reason + ")").orElse("")
                + (status().hasEstimates() ? ", loglik " + logLikelihood() + ", a=" + a() + ", b=" + b() : "");
    }
}
