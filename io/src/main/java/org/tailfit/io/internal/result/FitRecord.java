package org.tailfit.io.internal.result;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.FitResult;
import org.tailfit.FittedModel;
import org.tailfit.ReturnModel;
import org.tailfit.Status;

/**
 * What forecasting and simulation need of a fit, saved or new.
 *
 * @param fitted the model at its estimates; null unless the fit is a success
 */
public record FitRecord(
        String series,
        ReturnModel model,
        Status status,
        @Nullable String reason,
        List<String> warnings,
        @Nullable FittedModel fitted) {
    static FitRecord of(
            String series,
            ReturnModel model,
            Status status,
            Optional<String> reason,
            List<String> warnings,
            Supplier<double[]> parameters) {
        return new FitRecord(
                series,
                model,
                status,
                reason.orElse(null),
                warnings,
                status.isSuccess() ? model.at(parameters.get()) : null);
    }

    public static FitRecord of(FitResult fit) {
        return of(fit, List.of());
    }

    /** With further warnings after its own. */
    public static FitRecord of(FitResult fit, List<String> notes) {
        return of(
                fit.series(),
                fit.model(),
                fit.status(),
                fit.reason(),
                Stream.concat(fit.warnings().stream(), notes.stream()).toList(),
                fit::parameters);
    }
}
