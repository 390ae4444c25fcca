package org.tailfit.io.internal.time;

import java.util.BitSet;
import java.util.Optional;

/** The dates of a series' rows, and the positions among them that it took. A bit a row keeps this small beside the values. */
public record SeriesDates(Timeline.Labels labels, BitSet taken) {
    static final String UNDATED = "no dates";

    /** What orders the rows, in words. */
    public String kind() {
        Dates calendar = labels.calendar();
        return calendar == null ? UNDATED : calendar.isCounter() ? "a counter" : "dates";
    }

    public String date(int position) {
        return labels.at(position);
    }

    /** That of its last observation, if it has any. */
    public Optional<String> last() {
        return taken.isEmpty() ? Optional.empty() : Optional.of(date(taken.length() - 1));
    }

    /** The date of the series' observation with this index. It takes a step for each gap before that. */
    public String ofObservation(int index) {
        int position = taken.nextSetBit(0);
        for (int left = index; ; position = taken.nextSetBit(taken.nextClearBit(position))) {
            int run = taken.nextClearBit(position) - position;
            if (left < run) {
                return date(position + left);
            }
            left -= run;
        }
    }
}
