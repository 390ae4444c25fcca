package org.tailfit.cli.read;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tailfit.cli.UsageException;
import org.tailfit.cli.write.Text;

/** Finds the tables among a file's rows, and gives one table's data rows without its titles and footers. */
final class TableScanner {
    private static final int SAMPLE_ROWS = 200;
    private static final int SAMPLE_CELLS = 200_000;
    private static final int MOST_FOOTER_ROWS = 1000;

    private final String source;
    private final Lines lines;
    private final Deque<Line> ahead = new ArrayDeque<>();

    TableScanner(String source, Lines lines) {
        this.source = source;
        this.lines = lines;
    }

    /** Moves to the first data row of the next table. */
    Heading begin(Consumer<String> notes) {
        List<Line> sample = new ArrayList<>();
        long cells = 0;
        while (sample.size() < SAMPLE_ROWS && (cells < SAMPLE_CELLS || sample.size() < 12)) {
            Line line = next();
            if (line == null) {
                break;
            }
            sample.add(line);
            cells += line.cells().size();
        }
        Heading heading = sample.isEmpty() ? null : Heading.of(sample);
        if (heading == null) {
            throw new UsageException(source
                    + (sample.isEmpty()
                            ? " is empty"
                            : sample.size() == 1
                                    ? " has a header but no data"
                                    : " has no data in its first " + Text.count(sample.size(), "row") + ": line "
                                            + sample.get(1).number() + " starts with "
                                            + Text.quoted(sample.get(1).cell(0)) + ", not a date like 2008-09-15"));
        }
        putBack(sample.subList(heading.start(), sample.size()));
        Line header = heading.header();
        if (header == null) {
            notes.accept("no header, so the series are named by place, as in column"
                    + heading.titles().size());
        }
        if (heading.start() > (header == null ? 0 : 1)) {
            notes.accept((header == null ? "" : "the names are on line " + header.number() + ", and ")
                    + "the data start on line " + sample.get(heading.start()).number()
                    + "; other rows above are skipped");
        }
        if (heading.dates() > 0) {
            notes.accept("the dates are in column " + (heading.dates() + 1));
        }
        return heading;
    }

    /** Gives each data row with its date. Returns whether another table follows. */
    boolean scan(Heading heading, BiConsumer<Line, @Nullable Stamp> rows, Consumer<String> notes) {
        List<Line> others = new ArrayList<>();
        long last = 0;
        for (Line line = next(); line != null; line = next()) {
            Stamp stamp = heading.stamp(line);
            boolean data =
                    heading.dates() < 0 ? holdsValues(line) : stamp != null || FirstRow.mistyped(line, heading.dates());
            if (!data && others.size() < MOST_FOOTER_ROWS) {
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
                    give(heading, other, null, rows);
                }
            }
            others.clear();
            give(heading, line, stamp, rows);
            last = line.number();
        }
        for (Line other : others) {
            // A last row of values without a date, or a table of text alone, is no footer.
            if (last == 0
                    || (heading.dates() >= 0
                            && other.cell(heading.dates()).isEmpty()
                            && other.number() == last + 1
                            && other.hasNumberBeside(-1))) {
                give(heading, other, null, rows);
            }
        }
        if (!others.isEmpty() && last > 0) {
            notes.accept("skipped " + Text.count(others.size(), "footer row") + " from line "
                    + others.get(0).number() + ": " + Text.quoted(others.get(0).cell(0)));
        }
        return false;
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

    private void give(Heading heading, Line line, @Nullable Stamp stamp, BiConsumer<Line, @Nullable Stamp> rows) {
        Supplier<String> place = () -> source + ": line " + line.number();
        if (heading.dates() >= 0 && stamp == null) {
            throw new UsageException(
                    place.get() + ", column " + (heading.dates() + 1) + ": " + Text.quoted(line.cell(heading.dates()))
                            + " is not a date like 2008-09-15; correct or remove the row");
        }
        int width = heading.titles().size();
        int named = width;
        while (named > 0
                && heading.header() != null
                && heading.titles().get(named - 1).isEmpty()) {
            named--;
        }
        if (!lines.ragged() && (line.filled() > width || line.cells().size() < named)) {
            throw new UsageException(
                    place.get() + " has " + Text.count(line.cells().size(), "cell") + " where the table has " + width
                            + "; check its quotes, or name the separator with --separator");
        }
        rows.accept(line, stamp);
    }

    private @Nullable Line next() {
        if (!ahead.isEmpty()) {
            return ahead.removeFirst();
        }
        while (lines.iterator().hasNext()) {
            Line line = lines.iterator().next();
            if (line.cells().size() > Lines.MOST_COLUMNS) {
                throw new UsageException(source + ": line " + line.number() + " has more than 1,000,000 columns");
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
