package org.tailfit.io.internal.result;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.tailfit.FitResult;
import org.tailfit.ReturnModel;
import org.tailfit.internal.shared.PlainValue;
import org.tailfit.io.internal.output.Layout.Field;
import org.tailfit.io.internal.table.Recipe;

/** The members of a fit's record that say what it was fitted to: its dates, how its returns were made, and what it keeps for other data. */
final class Provenance {
    static final String INPUT = "input";
    static final String FILTER_STATE = "filter_state";

    /** The format version that brought lagged regressors, which an earlier release would take from the same day. */
    static final int WITH_LAGS = 5;

    private Provenance() {}

    /** Adds them to a record. */
    static void add(Map<String, Object> record, FitResult fit, Recipe ofRun) {
        fit.firstDate().ifPresent(date -> record.put("first_date", date));
        fit.lastDate().ifPresent(date -> record.put("last_date", date));
        add(record, own(fit.model(), ofRun));
        if (fit.status().isSuccess()) {
            record.put(FILTER_STATE, fit.fitted().filterState());
        }
    }

    static void add(Map<String, Object> record, Recipe recipe) {
        if (!recipe.equals(Recipe.PLAIN)) {
            record.put(INPUT, recipe.toPlain());
        }
        if (!recipe.laggedRegressors().isEmpty()) {
            record.merge("format_version", WITH_LAGS, (own, lags) -> Math.max((Integer) own, WITH_LAGS));
        }
    }

    /** Adds the dates to the columns of CSV, whose first column is the format version. */
    static <T> void add(List<Field<T>> fields, Function<T, ? extends FitResult> fit, Recipe ofRun) {
        Field<T> version = fields.get(0);
        fields.set(
                0,
                new Field<>(
                        version.name(),
                        r -> own(fit.apply(r).model(), ofRun).laggedRegressors().isEmpty()
                                ? version.value().apply(r)
                                : Math.max(
                                        WITH_LAGS,
                                        Identity.formatVersion(fit.apply(r).model()))));
        fields.add(new Field<>("first_date", r -> fit.apply(r).firstDate().orElse(null)));
        fields.add(new Field<>("last_date", r -> fit.apply(r).lastDate().orElse(null)));
    }

    private static Recipe own(ReturnModel model, Recipe ofRun) {
        return ofRun.priceRegressors().isEmpty() && ofRun.laggedRegressors().isEmpty()
                ? ofRun
                : ofRun.concerning(model);
    }

    /** The filter state of a record or of a portfolio's series; empty if it has none, as those of earlier releases do. */
    static Map<?, ?> filterState(PlainValue record) {
        PlainValue state = record.get(FILTER_STATE);
        return state.keys().isEmpty() ? Map.of() : (Map<?, ?>) Objects.requireNonNull(state.value());
    }
}
