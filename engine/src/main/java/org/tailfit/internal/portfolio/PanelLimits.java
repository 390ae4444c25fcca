package org.tailfit.internal.portfolio;

import java.util.Optional;
import org.tailfit.internal.correlation.CorrelationLikelihood;
import org.tailfit.internal.data.UnusableSeriesException;

/** The sizes past which no portfolio model is fitted. They are checked before the work, on the series that can take part in it. */
public final class PanelLimits {
    /** The most series in a model: a matrix of them takes 3.2 GB. */
    private static final int MOST_SERIES = 20_000;

    /** The bytes that a fit holds at once, at least: for each pair of series, and for each series and day. */
    private static final double BYTES_A_PAIR = 24;

    private static final double BYTES_A_VALUE = 40;

    private PanelLimits() {}

    /** Why a panel is too large, if it is. */
    public static Optional<String> objection(Assets assets, boolean full) {
        int days = assets.dates().size();
        return objection(assets.byName().size(), days, full)
                .flatMap(ofAll -> objection(Roster.candidates(assets), days, full));
    }

    private static Optional<String> objection(int series, int days, boolean full) {
        try {
            requireCount(series);
            CorrelationLikelihood.requireFeasible(series, full);
        } catch (UnusableSeriesException e) {
            return Optional.ofNullable(e.getMessage());
        }
        double needed = series * (BYTES_A_PAIR * series + BYTES_A_VALUE * days);
        long heap = Runtime.getRuntime().maxMemory();
        return needed <= heap
                ? Optional.empty()
                : Optional.of(series + " series over " + days + " days need over " + Math.round(needed / 1e6)
                        + " MB of memory, and Java's heap has " + Math.round(heap / 1e6)
                        + " MB; give it about twice that need with -Xmx, as in TAILFIT_JAVA_OPTS=-Xmx"
                        + (long) Math.ceil(2 * needed / 1e9) + "g");
    }

    static void requireCount(int series) throws UnusableSeriesException {
        if (series > MOST_SERIES) {
            throw new UnusableSeriesException(
                    "a model takes at most " + MOST_SERIES + " series, and there are " + series);
        }
    }
}
