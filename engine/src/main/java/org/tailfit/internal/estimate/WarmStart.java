package org.tailfit.internal.estimate;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.data.Observations;

/**
 * Follows the maxima of a moving window from one fit to the next. They take the place of a search's first climb, and may so spare it
 * the rest.
 */
public final class WarmStart {
    /** The local maxima that the last successful fit knew, best first, in the units of the data that were searched. */
    private List<double[]> maxima = List.of();

    private @Nullable UnitFreeData units;

    /** The units of the first window serve for all, so that the maxima carry over. */
    UnitFreeData units(Observations window) {
        units = units == null ? new UnitFreeData(window) : units;
        return units;
    }

    /** Keeps the maxima of a search that succeeded, for the next window. */
    void remember(Search search) {
        maxima = search.optima.contenders();
    }

    /** Searches the next window. */
    void follow(Search search) {
        search.run(maxima.stream().map(search.problem::toStandardized).toList());
    }
}
