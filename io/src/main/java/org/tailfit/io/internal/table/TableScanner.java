package org.tailfit.io.internal.table;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.cell.Cells;
import org.tailfit.io.internal.cell.Dialect;
import org.tailfit.io.internal.cell.Line;
import org.tailfit.io.internal.cell.Lines;
import org.tailfit.io.internal.cell.Schema;
import org.tailfit.io.internal.date.SpelledDates;
import org.tailfit.io.internal.date.Timestamp;
import org.tailfit.io.internal.text.Source;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.text.UsageException;
import org.tailfit.io.internal.time.DateFinder;
import org.tailfit.io.internal.time.DateLayout;

/** Finds the tables among a file's rows, and gives one table's data rows without its titles and footers. */
final class TableScanner {
    private static final int SAMPLE_ROWS = 200;
    private static final int SAMPLE_CELLS = 200_000;
    private static final int FEWEST_SAMPLE_ROWS = 12;

    private final Source source;
    private final Lines lines;
    private final Deque<Line> ahead = new ArrayDeque<>();

    /** Whether a row's first cell cannot be an id, so that a word for a total there makes it a footer. */
    private boolean wide;

    TableScanner(Source source, Lines lines) {
        this.source = source;
        this.lines = lines;
    }

    /** Moves past a table, to which the user's word on the dates does not apply. Returns whether another follows. */
    boolean skipTable(Dialect dialect) {
        List<Line> sample = sample();
        DateLayout dates;
        try {
            dates = new DateFinder(source, sample, lines.schema() != null, dialect).find();
        } catch (UsageException notOfThisTable) {
            dates = new DateFinder(source, sample, lines.schema() != null, Dialect.DETECTED).find();
        }
        return scan(heading(sample, dates), (line, stamps) -> {}, note -> {});
    }

    /** Moves to the first data row of the next table. */
    Heading begin(Dialect dialect, Consumer<String> notes) {
        wide = dialect.pair().isEmpty();
        List<Line> sample = sample();
        Heading heading = heading(sample, new DateFinder(source, sample, lines.schema() != null, dialect).find());
        Line header = heading.header();
        if (header == null) {
            notes.accept("no header, so the series are named by place, as in column"
                    + heading.titles().size());
        }
        if (heading.start() > (header == null ? 0 : 1)) {
            notes.accept((header == null ? "" : "the names are on line " + header.number() + ", and ")
                    + "the data start on line " + sample.get(heading.start()).number()
                    + "; other rows above are skipped");
            Line last = sample.get(heading.start() - 1);
            if (heading.dates().isDated() && !last.equals(header) && last.hasNumberBeside(-1)) {
                notes.accept("line " + last.number() + " has numbers but "
                        + Text.quoted(last.cell(heading.dates().first())) + " for a date, and is skipped");
            }
        }
        heading.dates().note().ifPresent(notes);
        return heading;
    }

    /** The next rows: any titles, and enough data to tell their form. A schema's names come first. */
    private List<Line> sample() {
        List<Line> sample = new ArrayList<>();
        Schema schema = lines.schema();
        if (schema != null) {
            sample.add(schema.header());
        }
        int rows = 0;
        long cells = 0;
        while (rows < SAMPLE_ROWS && (cells < SAMPLE_CELLS || rows < FEWEST_SAMPLE_ROWS)) {
            Line line = next();
            if (line == null) {
                break;
            }
            sample.add(line);
            cells += line.cells().size();
            rows += schema != null || line.cells().size() > SAMPLE_ROWS || mayBeData(line) ? 1 : 0;
            if (sample.size() - rows > Lines.MOST_PROSE_ROWS + FEWEST_SAMPLE_ROWS) {
                if (rows > 1) {
                    break;
                }
                throw new UsageException(
                        source.name() + " has no numbers in its first 5,000 rows, which is the limit for"
                                + " rows above the data; remove them, or say how it is written with --separator");
            }
        }
        if (sample.isEmpty()) {
            throw new UsageException(source.name() + " is empty");
        }
        return sample;
    }

    private static boolean mayBeData(Line line) {
        return holdsValues(line) || (line.filled() > 1 && SpelledDates.WESTERN.read(line.cell(0)) != null);
    }

    private Heading heading(List<Line> sample, DateLayout dates) {
        Schema schema = lines.schema();
        Heading heading = schema == null ? Heading.of(sample, dates) : Heading.named(sample, dates, schema);
        if (heading == null || heading.start() == sample.size()) {
            throw new UsageException(source.name()
                    + (sample.size() == 1
                            ? " has a header but no data"
                            : " has no data in its first " + Text.count(sample.size(), "row")));
        }
        putBack(sample.subList(heading.start(), sample.size()));
        return heading;
    }

    /** Gives each data row with its date in each column of dates. Returns whether another table follows. */
    boolean scan(Heading heading, BiConsumer<Line, @Nullable Timestamp[]> rows, Consumer<String> notes) {
        DateLayout dates = heading.dates();
        List<Line> others = new ArrayList<>();
        long last = 0;
        for (Line line = next(); line != null; line = next()) {
            @Nullable Timestamp[] stamps = dates.stamps(line);
            boolean data = lines.schema() != null
                    || (dates.isDated()
                            ? DateLayout.any(stamps) || FirstRow.mistyped(line, dates)
                            : holdsValues(line) && !(wide && !line.holdsNumber(0) && Titles.isTotal(line.cell(0))));
            if (!data) {
                if (others.size() == Lines.MOST_PROSE_ROWS) {
                    throw tooLongAFooter(heading, others.get(0));
                }
                others.add(line);
                continue;
            }
            if (!others.isEmpty() && last > 0 && startsTable(heading, others, last)) {
                others.add(line);
                putBack(others);
                notes.accept("another table follows line " + last + "; --table N picks one");
                return true;
            }
            for (Line other : others) {
                if (!repeatsHeader(heading, other)) {
                    give(heading, other, rows);
                }
            }
            others.clear();
            requireWidth(heading, line, stamps);
            rows.accept(line, stamps);
            last = line.number();
        }
        for (Line other : others) {
            // A last row of values without a date, or a table of text alone, is no footer.
            if (last == 0
                    || (dates.isDated()
                            && other.cell(dates.first()).isEmpty()
                            && other.number() == last + 1
                            && other.hasNumberBeside(-1))) {
                give(heading, other, rows);
            }
        }
        if (!others.isEmpty() && last > 0) {
            notes.accept("skipped " + Text.count(others.size(), "footer row") + " from line "
                    + others.get(0).number() + ": " + Text.quoted(others.get(0).cell(0)));
        }
        return false;
    }

    private UsageException tooLongAFooter(Heading heading, Line first) {
        return source.refusal("from line " + first.number() + ", more than 5,000 rows have no "
                + (heading.dates().isDated() ? "date" : "number")
                + ", which is the limit for a footer; the first starts with "
                + Text.quoted(first.cell(0)));
    }

    private static boolean holdsValues(Line line) {
        return line.hasNumberBeside(-1)
                || line.cells().stream().map(String::strip).allMatch(Cells::isMissing);
    }

    private static boolean repeatsHeader(Heading heading, Line line) {
        Line header = heading.header();
        return header != null && header.cells().equals(line.cells());
    }

    /** Whether rows among the data are a header that a blank line or a title sets apart. */
    private static boolean startsTable(Heading heading, List<Line> others, long last) {
        boolean apart = others.get(0).number() > last + 1
                || others.get(0).filled() < Math.min(2, heading.titles().size());
        return apart
                && others.stream()
                        .anyMatch(line ->
                                line.filled() >= Math.min(2, heading.titles().size()) && !line.hasNumberBeside(0));
    }

    /** Gives a row that does not look like data but stands among them, for the table to take or refuse. */
    private void give(Heading heading, Line line, BiConsumer<Line, @Nullable Timestamp[]> rows) {
        @Nullable Timestamp[] stamps = heading.dates().stamps(line);
        requireWidth(heading, line, stamps);
        rows.accept(line, stamps);
    }

    /** A row without its date is left to the table, which refuses it for that. */
    private void requireWidth(Heading heading, Line line, @Nullable Timestamp[] stamps) {
        if (lines.ragged() || (stamps.length > 0 && !DateLayout.any(stamps))) {
            return;
        }
        int width = heading.titles().size();
        // A row may end with the last block that reaches so far down.
        int named = stamps.length > 1 ? 0 : width;
        while (named > 0
                && heading.header() != null
                && heading.titles().get(named - 1).isEmpty()) {
            named--;
        }
        if (line.filled() > width || line.cells().size() < named) {
            throw source.refusal(source.line(line.number()) + " has "
                    + Text.count(line.cells().size(), "cell") + " where the table has " + width
                    + "; check its quotes, or name the separator with --separator");
        }
    }

    /** The next row that is not blank. */
    @Nullable
    Line next() {
        if (!ahead.isEmpty()) {
            return ahead.removeFirst();
        }
        while (lines.iterator().hasNext()) {
            Line line = lines.iterator().next();
            if (line.cells().size() > Lines.MOST_COLUMNS) {
                throw source.refusal(source.line(line.number()) + " has more than 1,000,000 columns");
            }
            if (line.filled() > 0) {
                return line;
            }
        }
        return null;
    }

    private void putBack(List<Line> unread) {
        for (int i = unread.size() - 1; i >= 0; i--) {
            ahead.addFirst(unread.get(i));
        }
    }
}
