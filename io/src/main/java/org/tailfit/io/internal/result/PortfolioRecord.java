package org.tailfit.io.internal.result;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tailfit.FittedPortfolioModel;
import org.tailfit.PortfolioFit;
import org.tailfit.PortfolioModel;
import org.tailfit.Status;
import org.tailfit.Warning;
import org.tailfit.io.internal.output.Layout.Field;
import org.tailfit.io.internal.table.Recipe;

/**
 * What a forecast needs of a portfolio model's fit, saved or new.
 *
 * @param fitted the model at its estimates; null unless the fit is a success
 */
public record PortfolioRecord(
        PortfolioModel model,
        Status status,
        @Nullable String reason,
        List<String> warnings,
        double a,
        double b,
        int seriesCount,
        Map<String, String> leftOut,
        Recipe recipe,
        @Nullable FittedPortfolioModel fitted) {
    public static PortfolioRecord of(PortfolioFit fit, Recipe recipe) {
        // A forecast says for itself what is left out of its data, and where they have gaps.
        List<String> warnings = fit.codedWarnings().stream()
                .filter(warning ->
                        !fit.status().isSuccess() || !Set.of("left_out", "gaps").contains(warning.code()))
                .map(Warning::message)
                .toList();
        return new PortfolioRecord(
                fit.model(),
                fit.status(),
                fit.reason().orElse(null),
                warnings,
                fit.a(),
                fit.b(),
                fit.series().size(),
                fit.leftOut(),
                recipe,
                fit.status().isSuccess() ? fit.fitted() : null);
    }

    /** The fields that name the correlations' part of a model. */
    static <T> List<Field<T>> fields(PortfolioModel model) {
        return List.of(
                new Field<>("correlation", any -> model.correlation().label()),
                new Field<>("target", any -> model.target().label()),
                new Field<>("likelihood", any -> model.likelihood().label()));
    }

    Map<String, Object> params() {
        Map<String, Object> params = new LinkedHashMap<>();
        params.put("a", Map.of("estimate", a));
        params.put("b", Map.of("estimate", b));
        return params;
    }
}
