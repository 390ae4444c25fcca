package org.tailfit.io.internal.time;

import java.util.ArrayList;
import java.util.List;

/** Tells a table with a column of dates for each series from one that merely has further dates, such as those of maturity. */
final class DateBlocks {
    private DateBlocks() {}

    /** The candidates that each have series of their own beside them, in a table of this width. */
    static List<DateCandidate> among(List<DateCandidate> found, int width) {
        boolean after = standAfter(found, width);
        List<DateCandidate> blocks = new ArrayList<>();
        for (int i = 0; found.size() > 1 && i < found.size(); i++) {
            DateCandidate each = found.get(i);
            int from = !after ? each.index() + 1 : i == 0 ? 0 : found.get(i - 1).index() + 1;
            int to = after
                    ? each.index()
                    : i + 1 < found.size() ? found.get(i + 1).index() : width;
            DateCandidate other = found.get(i == 0 ? 1 : 0);
            boolean isCalendar = each.sample.isTitledLike(other.sample)
                    || (i == 0 ? !each.repeats() : each.runsOneWay() && !each.interleaves(other));
            if (isCalendar && (each.sample.isEmpty() || each.dates(from, to))) {
                blocks.add(each);
            }
        }
        return blocks;
    }

    /** Whether the table runs value, date, value, date. */
    static boolean standAfter(List<DateCandidate> dates, int width) {
        if (dates.size() < 2) {
            return false;
        }
        DateCandidate first = dates.get(0);
        DateCandidate last = dates.get(dates.size() - 1);
        return first.dates(0, first.index())
                && !last.dates(last.index() + 1, width)
                && (first.sample.isTitledLike(last.sample) || last.index() + 1 == dates.size() * (first.index() + 1));
    }
}
