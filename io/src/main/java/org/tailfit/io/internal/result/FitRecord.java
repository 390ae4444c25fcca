package org.tailfit.io.internal.result;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.FitResult;
import org.tailfit.FittedModel;
import org.tailfit.ReturnModel;
import org.tailfit.Status;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.io.internal.table.Transform;
import org.tailfit.io.internal.text.UsageException;

/**
 * What forecasting and simulation need of a fit, saved or new.
 *
 * @param recipe how the returns of a saved fit were made
 * @param fitted the model at its estimates; null unless the fit is a success
 */
public record FitRecord(
        String series,
        ReturnModel model,
        Status status,
        @Nullable String reason,
        List<String> warnings,
        Recipe recipe,
        @Nullable FittedModel fitted) {
    /** How the returns of some saved fits were made, as far as they agree. Messages name the fits by their source. */
    public static Recipe recipe(List<FitRecord> fits, String source) {
        Recipe all = fits.stream().map(FitRecord::recipe).distinct().reduce(Recipe.PLAIN, Recipe::or);
        if (!all.laggedRegressors().isEmpty()
                && fits.stream()
                        .anyMatch(fit -> !fit.recipe
                                .laggedRegressors()
                                .equals(all.concerning(fit.model).laggedRegressors()))) {
            throw new UsageException(
                    source + " mixes fits with and without --lag-x on one regressor; keep them in files of their own");
        }
        return fits.stream().allMatch(fit -> fit.recipe.transform() == all.transform())
                ? all
                : all.with(Transform.NONE);
    }

    public static FitRecord of(FitResult fit) {
        return of(fit, List.of());
    }

    /** With further warnings after its own. */
    public static FitRecord of(FitResult fit, List<String> notes) {
        return new FitRecord(
                fit.series(),
                fit.model(),
                fit.status(),
                fit.reason().orElse(null),
                Stream.concat(fit.warnings().stream(), notes.stream()).toList(),
                Recipe.PLAIN,
                fit.status().isSuccess() ? fit.fitted() : null);
    }
}
