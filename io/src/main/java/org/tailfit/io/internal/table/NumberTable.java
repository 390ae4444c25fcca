package org.tailfit.io.internal.table;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.tailfit.io.internal.text.Source;
import org.tailfit.io.internal.time.DateLayout;
import org.tailfit.io.internal.time.Timeline;

/** A table of numbers in memory, whose rows' order is known. Nothing in it has to be found, and each value is read once. */
public final class NumberTable extends Table {

    /**
     * A column's numbers, with NaN for the codes of a missing value.
     *
     * @param inOrder whether the timeline has all the rows as they stand
     */
    record Values(Numbers numbers, CellRules rules, boolean inOrder) {
        double get(int row) {
            return rules.unlessCode(numbers.get(row));
        }

        void copyTo(double[] values, int[] rows) {
            if (inOrder) {
                numbers.copyTo(values);
            } else {
                Arrays.setAll(values, i -> numbers.get(rows[i]));
            }
            rules.clearCodes(values);
        }
    }

    private final Timeline timeline;

    /** A title has a part for each level of the columns' names. */
    public NumberTable(
            Source source, List<List<String>> titles, List<Numbers> numbers, Timeline timeline, Selection selection) {
        super(source, new Heading(0, DateLayout.UNDATED, titles, null), selection, timeline.labels.calendar());
        this.timeline = timeline;
        Predicate<String> wanted = selection.wanted();
        Map<String, Integer> seen = new HashMap<>();
        for (int index = 0; index < titles.size(); index++) {
            String name = title(index);
            names.add(name);
            Integer earlier = seen.put(name, index);
            if (wanted.test(name)) {
                if (earlier != null) {
                    throw namedTwice(name, earlier, index);
                }
                Values values = new Values(numbers.get(index), rules, !timeline.reordered && timeline.dropped == 0);
                columns.add(new Column(source, name, index, values, hasNumber(values)));
            }
        }
    }

    private boolean hasNumber(Values values) {
        for (int row : timeline.rows) {
            if (!Double.isNaN(values.get(row))) {
                return true;
            }
        }
        return false;
    }

    @Override
    public Timeline timeline(Column column) {
        return timeline;
    }
}
