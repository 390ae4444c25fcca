package org.tailfit;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.message.Notice;
import org.tailfit.internal.portfolio.PanelForecaster;
import org.tailfit.internal.portfolio.PortfolioOutlook;

/**
 * The forecasts of all series together from the end of a panel. Get one from {@link Tailfit#forecastPanel}. Every array is in the order of
 * {@link #series}, and steps count from 1. A matrix is made when it is asked for, so a long horizon takes no more memory.
 */
public final class PanelForecast {
    /** These warnings of a fit are about its panel, and a forecast has its own. */
    private static final Set<Notice.Code> OF_PANEL = Set.of(Notice.Code.LEFT_OUT, Notice.Code.GAPS);

    private final ReturnPanel panel;
    private final PortfolioModel model;
    private final ForecastPlan plan;
    private final PanelForecaster forecaster;
    private final List<Notice> warnings;

    /** Gives the resources of whichever thread asks. */
    private final Supplier<Resources> resources;

    PanelForecast(
            ReturnPanel panel,
            FittedPortfolioModel fitted,
            ForecastPlan plan,
            List<Notice> ofFit,
            Supplier<Resources> resources) {
        this.panel = panel;
        this.plan = plan;
        this.resources = resources;
        model = fitted.model();
        PanelForecaster.Request request = new PanelForecaster.Request(
                plan.request,
                fitted.series().values().iterator().next().future(plan.future, plan.horizon()),
                plan.seed);
        forecaster = Attempt.orReject(() -> new PanelForecaster(
                fitted.roster(panel),
                List.copyOf(fitted.series().keySet()),
                fitted.dcc,
                fitted::lastQ,
                model.method().full(),
                request,
                resources.get()));
        warnings = Stream.concat(
                        ofFit.stream().filter(notice -> !OF_PANEL.contains(notice.code())),
                        forecaster.warnings.stream())
                .distinct()
                .toList();
    }

    /** Returns the names of the series that are forecast, in the model's order. */
    public List<String> series() {
        return forecaster.roster.names();
    }

    /** Returns why each other series of the panel or of the model is not forecast, by name. */
    public Map<String, String> leftOut() {
        return forecaster.roster.leftOut();
    }

    /** Returns the days that were filtered: those on which some of the series has a residual. The last is the forecasts' origin. */
    public List<String> dates() {
        return forecaster.dates();
    }

    /** Returns what {@link PortfolioFit#logLikelihood} does, for these days. */
    public double logLikelihood() {
        return forecaster.logLikelihood;
    }

    /** Returns the means of the returns at a step. */
    public double[] means(int step) {
        return forecaster.means(plan.checked(step));
    }

    /** Returns the correlations at a step. They are positive definite, and revert to the target at the rate a + b. */
    public double[][] correlations(int step) {
        return forecaster.correlations(plan.checked(step));
    }

    /** Returns those correlations scaled by each series' own forecast volatility. The entries of a series whose variance does not exist are not finite. */
    public double[][] covariance(int step) {
        return forecaster.covariances(plan.checked(step));
    }

    /** Returns for each of the {@link #dates} the mean conditional correlation of all pairs of series that have a return then. */
    public double[] averageCorrelations() {
        return forecaster.averageCorrelations(resources.get());
    }

    /**
     * Returns one portfolio's forecasts.
     *
     * @throws IllegalArgumentException if its weights name a series that the panel does not have
     */
    public PortfolioForecast portfolio(Weights weights) {
        return portfolios(List.of(weights)).get(0);
    }

    /** Returns those of several portfolios, which is faster than asking for each. */
    public List<PortfolioForecast> portfolios(List<Weights> weights) {
        Resources own = resources.get();
        List<PortfolioOutlook> outlooks = PortfolioOutlook.of(
                forecaster, Weights.on(panel, weights), () -> model.lawFitter(own), plan.request.tail(), own);
        return IntStream.range(0, outlooks.size())
                .mapToObj(k -> new PortfolioForecast(weights.get(k).name(), outlooks.get(k), plan))
                .toList();
    }

    /** Returns what else a user should know, such as that series are left out. */
    public List<String> warnings() {
        return Notice.messages(warnings);
    }

    /** Returns the same warnings with their codes. */
    public List<Warning> codedWarnings() {
        return Warning.all(warnings);
    }
}
