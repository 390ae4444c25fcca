package org.tailfit;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.message.Notice;
import org.tailfit.internal.model.RegressorRows;
import org.tailfit.internal.risk.Dynamics;
import org.tailfit.internal.risk.Forecaster;
import org.tailfit.internal.risk.History;
import org.tailfit.internal.risk.PredictiveSummary;
import org.tailfit.internal.risk.RiskWarnings;

/** The forecasts of one model from the end of one series. Get one from {@link Tailfit#forecast}. */
public final class Forecast {
    private final @Nullable PredictiveSummary[][] summaries;
    private final ForecastPlan plan;
    private final List<Notice> warnings;

    Forecast(Series series, FittedModel fitted, ForecastPlan plan, List<Notice> ofFit, Resources resources) {
        Dynamics dynamics = fitted.dynamics;
        RegressorRows future = fitted.rows(plan.future, plan.horizon());
        History history = Attempt.orReject(() -> new History(dynamics, series.data(), resources));
        Optional<Notice> otherUnits = Attempt.orReject(() -> history.otherUnits(resources));
        Forecaster forecaster = Attempt.orReject(() -> {
            try {
                return new Forecaster(
                        dynamics, history.trajectory, future, plan.request.trimmed(), plan.key(series), resources);
            } catch (UnusableSeriesException e) {
                throw otherUnits.isEmpty()
                        ? e
                        : new UnusableSeriesException(
                                e.getMessage() + "; " + otherUnits.get().message());
            }
        });

        summaries = forecaster.summaries;
        this.plan = plan;
        List<Notice> all = new ArrayList<>(ofFit);
        otherUnits.ifPresent(all::add);
        Attempt.orReject(history::warnings).stream()
                .filter(warning -> !ofFit.contains(warning))
                .forEach(all::add);
        all.addAll(RiskWarnings.ofLength("series", history.length()));
        all.addAll(RiskWarnings.ofLevels(plan.request.tail()));
        all.addAll(forecaster.warnings);
        warnings = List.copyOf(all);
    }

    /** Returns the forecast of the return at a step, from 1. */
    public Risk step(int step) {
        return risk(0, step);
    }

    /** Returns the forecast of the sum of the returns at steps 1 to {@code steps}. */
    public Risk sum(int steps) {
        return risk(1, steps);
    }

    private Risk risk(int kind, int step) {
        if (!plan.request.wants(plan.checked(step) - 1)) {
            throw new IllegalArgumentException("the plan has the steps " + plan.steps() + ", without " + step);
        }
        return new Risk(
                Objects.requireNonNull(summaries[kind][step - 1]), plan.levels(), PredictiveSummary.Figure::value);
    }

    /** Returns what else a user should know, such as that a moment does not exist or that the parameters are in other units. */
    public List<String> warnings() {
        return Notice.messages(warnings);
    }

    /** Returns the same warnings with their codes. */
    public List<Warning> codedWarnings() {
        return Warning.all(warnings);
    }
}
