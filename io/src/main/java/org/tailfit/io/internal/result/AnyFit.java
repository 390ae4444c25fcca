package org.tailfit.io.internal.result;

import java.util.List;
import java.util.Map;
import org.tailfit.Fit;
import org.tailfit.FitResult;
import org.tailfit.MixtureFit;
import org.tailfit.Series;

/** The record of a fit of either kind, with no tests and no rank: what {@code fit} or {@code mixture} writes by default. */
public final class AnyFit {
    private AnyFit() {}

    public static Map<String, Object> record(FitResult result) {
        if (result instanceof MixtureFit mixture) {
            return new MixtureLayout(List.of(), List.of(mixture.model())).record(mixture);
        }
        Series unneeded = Series.of(result.series(), new double[0]);
        return new FitLayout(List.of(), List.of(), false, null)
                .record(new Examined(unneeded, (Fit) result, List.of(), null, 0, null));
    }
}
