package org.tailfit.io.internal.table;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.cell.Cells;
import org.tailfit.io.internal.cell.Dialect;
import org.tailfit.io.internal.cell.Line;
import org.tailfit.io.internal.cell.Lines;
import org.tailfit.io.internal.cell.Schema;
import org.tailfit.io.internal.date.Timestamp;
import org.tailfit.io.internal.text.Source;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.text.UsageException;
import org.tailfit.io.internal.time.DateColumn;
import org.tailfit.io.internal.time.Dates;

/** A table that is read row by row, in which the dates and the numbers must be found. */
public abstract sealed class RowTable extends Table permits WideFormat, LongFormat {
    /** Null for text and workbooks. */
    final @Nullable Schema schema;

    /** The columns that are read and are no series: the long format's regressors. */
    final List<Column> carried = new ArrayList<>();

    private boolean unguarded;

    RowTable(Source source, Heading heading, Selection selection, @Nullable Schema schema) {
        super(
                source,
                heading,
                selection,
                heading.dates().isDated()
                        ? new Dates(source, heading.dates().columns().get(0).counterUnit())
                        : null);
        this.schema = schema;
    }

    /** Reads the series whose names are wanted. */
    public static Table read(Source source, Lines lines, Selection selection, Consumer<String> notes) {
        Dialect dialect = selection.dialect();

        TableScanner scanner = new TableScanner(source, lines);
        for (int passed = 1; passed < dialect.table(); passed++) {
            if (!scanner.skipTable(dialect)) {
                throw new UsageException("--table: " + source.name() + " has only " + Text.count(passed, "table"));
            }
        }
        Heading heading = scanner.begin(dialect, notes);
        RowTable table = dialect.pair().isEmpty()
                ? new WideFormat(source, heading, selection, lines.schema())
                : new LongFormat(source, heading, selection, lines.schema());
        scanner.scan(heading, table::accept, notes);
        if (table.dates != null) {
            table.dates.settle(dialect.dates(), notes);
        }
        table.rules.settle(
                Stream.concat(table.columns.stream(), table.carried.stream()).toList(), notes);
        table.rules.report(notes);
        if (table.unguarded) {
            notes.accept(
                    "an apostrophe that keeps a spreadsheet from running a name as a formula is not part of the name");
        }
        table.finish(notes);
        return table;
    }

    /** A series' name from its cell. */
    final String name(String cell) {
        String name = schema == null ? Cells.unguarded(cell) : cell;
        unguarded |= name.length() < cell.length();
        return name;
    }

    /** Takes a row of data, with its date in each column of dates, or null where it has none. */
    abstract void accept(Line line, @Nullable Timestamp[] stamps);

    /** Is called once all rows are in and their dates are settled. */
    abstract void finish(Consumer<String> notes);

    /** The refusal of a row whose date cannot be read. */
    UsageException undated(Line line, DateColumn column) {
        return source.refusal(line.number(), column.index(), column.objection(line));
    }
}
