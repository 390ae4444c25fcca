package org.tailfit.io.internal.time;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.cell.Line;
import org.tailfit.io.internal.date.Timestamp;
import org.tailfit.io.internal.text.Text;

/**
 * Which columns of a table order its rows.
 *
 * @param columns from the left: none, one for the whole table, or one for each block of series
 * @param after whether each block's dates stand to the right of its series
 * @param unused the other columns that hold dates, which are no series
 * @param title the name that the user gave for the dates' column; else empty
 */
public record DateLayout(List<DateColumn> columns, boolean after, Set<Integer> unused, String title) {
    public static final String NO_DATES =
            "no dates are used, so the rows are taken in the file's order, as oldest first";

    public static final DateLayout UNDATED = new DateLayout(List.of(), false, Set.of(), "");

    public boolean isDated() {
        return !columns.isEmpty();
    }

    /** The place of the first column of dates; negative if there is none. */
    public int first() {
        return isDated() ? columns.get(0).index() : -1;
    }

    /** Whether the row has the title of that column, which makes it the header. */
    public boolean isTitledIn(Line line) {
        return isDated()
                && (DateTitles.isDate(line.cell(first()))
                        || (!title.isEmpty() && title.equalsIgnoreCase(line.cell(first()))));
    }

    /** Whether a column holds the dates or times that order rows. */
    public boolean uses(int column) {
        int block = blockAtOrBefore(column);
        return isDated()
                && (columns.get(block).uses(column)
                        || (block + 1 < columns.size() && columns.get(block + 1).uses(column)));
    }

    /** The place among the {@link #columns} of the one that dates a column of values. */
    public int block(int column) {
        int before = blockAtOrBefore(column);
        return after && column > first() ? Math.min(before + 1, columns.size() - 1) : before;
    }

    private int blockAtOrBefore(int column) {
        int low = 0;
        for (int high = columns.size() - 1; low < high; ) {
            int middle = (low + high + 1) >>> 1;
            if (columns.get(middle).index() <= column) {
                low = middle;
            } else {
                high = middle - 1;
            }
        }
        return low;
    }

    /** What to tell the user of the order, unless it is the usual one by a first and only column of dates. */
    public Optional<String> note() {
        if (!isDated()) {
            return Optional.of(NO_DATES);
        }
        if (columns.size() > 1) {
            return Optional.of("each series has the dates to its " + (after ? "right" : "left") + ", in columns "
                    + numbers(columns.stream().map(DateColumn::index)) + "; --date column" + (first() + 1)
                    + " takes that one for all");
        }
        if (columns.get(0).isCounter()) {
            return Optional.of(
                    "the numbers in column " + (first() + 1) + " order the rows, and are not taken as dates");
        }
        int times = columns.get(0).timeIndex();
        return first() == 0 && times < 0 && unused.isEmpty()
                ? Optional.empty()
                : Optional.of("the dates are in column " + (first() + 1)
                        + (times < 0 ? "" : ", and the times in column " + (times + 1))
                        + (unused.isEmpty() || !title.isEmpty()
                                ? ""
                                : "; --date picks those in column " + numbers(unused.stream()) + " instead"));
    }

    private static String numbers(Stream<Integer> places) {
        return Text.some(places.sorted().map(place -> String.valueOf(place + 1)).toList());
    }

    /** The row's date in each of the {@link #columns}, or null where it has none. */
    @Nullable
    public Timestamp[] stamps(Line line) {
        @Nullable Timestamp[] stamps = new Timestamp[columns.size()];
        for (int i = 0; i < stamps.length; i++) {
            stamps[i] = columns.get(i).stamp(line);
        }
        return stamps;
    }

    public static boolean any(@Nullable Timestamp[] stamps) {
        for (Timestamp stamp : stamps) {
            if (stamp != null) {
                return true;
            }
        }
        return false;
    }
}
