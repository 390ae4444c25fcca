package org.tailfit.io.internal.frame;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.cell.Dialect;
import org.tailfit.io.internal.cell.Line;
import org.tailfit.io.internal.cell.Lines;
import org.tailfit.io.internal.cell.Schema;
import org.tailfit.io.internal.cell.TypedCells;
import org.tailfit.io.internal.table.NumberTable;
import org.tailfit.io.internal.table.Numbers;
import org.tailfit.io.internal.table.RowTable;
import org.tailfit.io.internal.table.Selection;
import org.tailfit.io.internal.table.Table;
import org.tailfit.io.internal.text.Source;
import org.tailfit.io.internal.time.DateTitles;
import org.tailfit.io.internal.time.Timeline;

/**
 * A data frame in memory.
 *
 * @param titles each column's name, with a part for each level of names
 */
public record Frame(FrameIndex index, List<List<String>> titles, List<FrameColumn> columns) {
    public static final Source SOURCE = new Source("data", row -> row == 0 ? "its header" : "row " + row);

    public long cells() {
        return (long) index.rows() * columns.size();
    }

    /** Its rows, each with its labels first, which the readers take as they take those of a Parquet file that pandas wrote. */
    public Lines lines() {
        List<FrameColumn> all =
                Stream.concat(index.levels.stream(), columns.stream()).toList();
        List<Schema.Role> roles = new ArrayList<>(Collections.nCopies(index.levels.size(), Schema.Role.INDEX));
        columns.forEach(column -> roles.add(
                column instanceof FrameColumn.Mixed mixed && mixed.isText() ? Schema.Role.TEXT : Schema.Role.TYPED));
        Iterator<Line> rows = IntStream.range(0, index.rows())
                .mapToObj(row -> {
                    @Nullable Object[] cells = new Object[all.size()];
                    for (int i = 0; i < cells.length; i++) {
                        cells[i] = all.get(i).cell(row);
                    }
                    return new Line(index.lines[row], new TypedCells(cells));
                })
                .iterator();
        List<List<String>> names = Stream.concat(index.names.stream().map(List::of), titles.stream())
                .toList();
        return new Lines(rows, true, new Schema(names, roles, SOURCE.lines()), "");
    }

    public Table table(Selection selection, Consumer<String> notes) {
        return numbers(selection, notes).orElseGet(() -> RowTable.read(SOURCE, lines(), selection, notes));
    }

    /** The frame as a table that needs no reading. There is none unless it holds floats alone, with any dates in its index or in a first column so named. */
    private Optional<Table> numbers(Selection selection, Consumer<String> notes) {
        Dialect dialect = selection.dialect();
        if (!dialect.pair().isEmpty() || !dialect.dates().columns().isEmpty()) {
            return Optional.empty();
        }
        int first = index.isCounted() && columns.size() > 1 && isTitledAsDates(0) ? 1 : 0;
        List<Numbers> numbers = new ArrayList<>(columns.size());
        for (int i = first; i < columns.size(); i++) {
            if (!(columns.get(i) instanceof FrameColumn.Floats floats) || isTitledAsDates(i)) {
                return Optional.empty();
            }
            numbers.add(floats.numbers());
        }
        FrameIndex labels = first == 0 ? index : new FrameIndex(index.lines, titles.get(0), columns.subList(0, 1));
        List<String> noted = new ArrayList<>();
        Timeline timeline = labels.timeline(dialect, noted::add);
        if (first == 1 && timeline.labels.calendar() == null) {
            return Optional.empty();
        }
        noted.forEach(notes);
        return Optional.of(new NumberTable(SOURCE, titles.subList(first, titles.size()), numbers, timeline, selection));
    }

    private boolean isTitledAsDates(int column) {
        return titles.get(column).size() == 1
                && DateTitles.isDate(titles.get(column).get(0));
    }
}
