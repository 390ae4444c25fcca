package org.tailfit.io.internal.result;

import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.Filtered;
import org.tailfit.FittedModel;
import org.tailfit.Forecast;
import org.tailfit.ForecastPlan;
import org.tailfit.Model;
import org.tailfit.ReturnModel;
import org.tailfit.Scenarios;
import org.tailfit.Series;
import org.tailfit.Status;
import org.tailfit.Tailfit;
import org.tailfit.internal.shared.Faults;

/** The forecasts of one series by one model; null, with a reason, unless the status is a success. */
public record Forecasted(
        Series series,
        ReturnModel model,
        Status status,
        @Nullable String reason,
        List<String> warnings,
        @Nullable FittedModel fitted,
        @Nullable Forecast forecast,
        @Nullable Filtered filtered) {
    /** Forecasts from a fit, if that is a success, and filters the series too if asked. */
    public static Forecasted of(Tailfit engine, Series series, FitRecord fit, ForecastPlan plan, boolean filter) {
        return Faults.guard(
                () -> attempt(engine, series, fit, plan, filter),
                reason -> new Forecasted(series, fit.model(), Status.FAULT, reason, fit.warnings(), null, null, null));
    }

    private static Forecasted attempt(Tailfit engine, Series series, FitRecord fit, ForecastPlan plan, boolean filter) {
        ReturnModel model = fit.model();
        FittedModel fitted = fit.fitted();
        if (fitted == null) {
            return new Forecasted(series, model, fit.status(), fit.reason(), fit.warnings(), null, null, null);
        }
        try {
            Forecast forecast = engine.forecast(series, fitted, plan);
            Filtered filtered = filter && model instanceof Model ? engine.filter(series, fitted) : null;
            List<String> warnings = Stream.concat(fit.warnings().stream(), forecast.warnings().stream())
                    .toList();
            return new Forecasted(series, model, fit.status(), null, warnings, fitted, forecast, filtered);
        } catch (IllegalArgumentException e) {
            return new Forecasted(series, model, Status.FAILED, e.getMessage(), fit.warnings(), null, null, null);
        }
    }

    /** The paths of a forecast that has succeeded. */
    public Optional<Scenarios> scenarios(Tailfit engine, ForecastPlan plan) {
        return Optional.ofNullable(fitted).map(model -> engine.scenarios(series, model, plan));
    }

    /** The warnings about the forecast itself, without those about the fit. */
    public List<String> ownWarnings() {
        return forecast == null ? List.of() : forecast.warnings();
    }
}
