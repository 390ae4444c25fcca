package org.tailfit.io.internal.result;

import java.util.List;
import java.util.Map;
import org.tailfit.Fit;
import org.tailfit.FitResult;
import org.tailfit.MixtureFit;
import org.tailfit.Series;
import org.tailfit.io.internal.table.Recipe;

/** The record of a fit of either kind, with no tests and no rank: what {@code fit} or {@code mixture} writes by default. */
public final class AnyFit {
    private AnyFit() {}

    public static Map<String, Object> record(FitResult result) {
        return record(result, Recipe.PLAIN);
    }

    /** The same for returns that were made by a recipe. */
    public static Map<String, Object> record(FitResult result, Recipe recipe) {
        if (result instanceof MixtureFit mixture) {
            return new MixtureLayout(List.of(), recipe, List.of(mixture.model())).record(mixture);
        }
        Series unneeded = Series.of(result.series(), new double[0]);
        return new FitLayout(List.of(), recipe, List.of(), false, null)
                .record(new Examined(unneeded, (Fit) result, List.of(), null, 0, null));
    }
}
