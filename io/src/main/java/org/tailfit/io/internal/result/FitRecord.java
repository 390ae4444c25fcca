package org.tailfit.io.internal.result;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tailfit.Fit;
import org.tailfit.FittedModel;
import org.tailfit.MixtureFit;
import org.tailfit.MixtureModel;
import org.tailfit.Model;
import org.tailfit.ReturnModel;
import org.tailfit.Series;
import org.tailfit.Status;
import org.tailfit.Tailfit;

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

    public static FitRecord of(Fit fit) {
        return of(fit.series(), fit.model(), fit.status(), fit.reason(), fit.warnings(), fit::parameters);
    }

    public static FitRecord of(MixtureFit fit) {
        return of(fit.series(), fit.model(), fit.status(), fit.reason(), fit.warnings(), fit::parameters);
    }

    /** Fits a model of either kind. */
    public static FitRecord of(Tailfit engine, Series series, ReturnModel model) {
        return model instanceof Model dynamic
                ? of(engine.fit(series, dynamic))
                : of(engine.fitMixture(series, (MixtureModel) model));
    }
}
