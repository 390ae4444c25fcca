package org.tailfit.io.internal.frame;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.cell.Dialect;
import org.tailfit.io.internal.date.DateOptions;
import org.tailfit.io.internal.date.Timestamp;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.io.internal.table.RowTable;
import org.tailfit.io.internal.table.Selection;
import org.tailfit.io.internal.table.Table;
import org.tailfit.io.internal.text.Source;
import org.tailfit.io.internal.time.Dates;
import org.tailfit.io.internal.time.Timeline;

/** The labels of a data frame's rows. Many calls may share one, so it keeps the order that it last found. */
public final class FrameIndex {
    /** The rows in the order of time, and what was decided on the way. */
    private record Order(Dialect dialect, Timeline timeline, List<String> notes) {}

    /** The number of each row, from 1, in the whole of which the frame may be a part. */
    final long[] lines;

    final List<String> names;
    final List<FrameColumn> levels;
    private volatile @Nullable Order last;

    /** Rows that are merely counted have no levels. */
    public FrameIndex(long[] lines, List<String> names, List<FrameColumn> levels) {
        this.lines = lines;
        this.names = names;
        this.levels = levels;
    }

    int rows() {
        return lines.length;
    }

    public boolean isCounted() {
        return levels.isEmpty();
    }

    Timeline timeline(Dialect dialect, Consumer<String> notes) {
        Order order = last;
        if (order == null || !order.dialect.equals(dialect)) {
            List<String> noted = new ArrayList<>();
            order = new Order(dialect, find(dialect, noted::add), noted);
            last = order;
        }
        order.notes.forEach(notes);
        return order.timeline;
    }

    private Timeline find(Dialect dialect, Consumer<String> notes) {
        DateOptions options = dialect.dates();
        if (levels.isEmpty() && options.zone() == null && options.pattern() == null) {
            return Timeline.ofRows(lines, null, options.repeated());
        }
        if (levels.size() == 1
                && levels.get(0) instanceof FrameColumn.Times times
                && options.zone() == null
                && options.calendar() == null) {
            return ofTimes(times, options);
        }
        // The readers find the dates among the labels. A number beside them keeps a row without a label from passing
        // for a blank line.
        Frame labels = new Frame(
                this, List.of(List.of("value")), List.of(new FrameColumn.Mixed(Collections.nCopies(rows(), 0.5))));
        Table table = RowTable.read(
                Frame.SOURCE, labels.lines(), Selection.of(List.of(), List.of(), Recipe.PLAIN, dialect), notes);
        return table.timeline(table.columns.get(table.columns.size() - 1));
    }

    private Timeline ofTimes(FrameColumn.Times times, DateOptions options) {
        Source source = Frame.SOURCE;
        Dates dates = new Dates(source, 0);
        for (int row = 0; row < rows(); row++) {
            Timestamp stamp = times.stamp(row);
            if (stamp == null) {
                throw source.refusal(source.line(lines[row]) + " has no date; correct or remove the row");
            }
            dates.add(stamp, lines[row], 0);
        }
        Timeline timeline = Timeline.ofRows(lines, dates, options.repeated());
        Table.refuseRepeat(timeline, source, 0);
        return timeline;
    }
}
