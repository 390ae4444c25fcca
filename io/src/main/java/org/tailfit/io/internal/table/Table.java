package org.tailfit.io.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.text.Source;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.text.UsageException;
import org.tailfit.io.internal.time.Dates;
import org.tailfit.io.internal.time.Timeline;

/** One table of a file, as a column of values and a timeline for each series. */
public abstract sealed class Table permits RowTable, NumberTable {
    static final String REPEAT_ADVICE =
            "--repeated first or last keeps one row, and --date names other columns of dates and times";

    private static final int FIRST_ROWS = 8;

    public final Source source;
    final Heading heading;
    public final Selection selection;
    public final CellRules rules;

    /** Null if the table has none. */
    public final @Nullable Dates dates;

    /** The names of all series, kept or not. */
    public final List<String> names = new ArrayList<>();

    public final List<Column> columns = new ArrayList<>();

    Table(Source source, Heading heading, Selection selection, @Nullable Dates dates) {
        this.source = source;
        this.heading = heading;
        this.selection = selection;
        this.dates = dates;
        rules = new CellRules(source, selection.dialect());
    }

    /** The order of a column's rows. It may be asked for on any thread. */
    public abstract Timeline timeline(Column column);

    /** The columns that are series when the user names none. */
    public List<Column> defaultSeries(Consumer<String> notes) {
        boolean ranges = selection.hasRange();
        List<Column> numeric = without(columns, this::whyNoSeries, notes);
        List<Column> series = (selection.transform() == Transform.NONE
                        ? numeric
                        : OhlcColumns.closes(this, numeric, notes))
                .stream()
                        .filter(column ->
                                !selection.carries(column.name) && !(ranges && OhlcColumns.isOfRange(this, column)))
                        .toList();
        // A table of volumes alone is meant to be fitted.
        return series.stream().allMatch(column -> whyNoAsset(column) != null)
                ? series
                : without(series, this::whyNoAsset, notes);
    }

    private List<Column> without(
            List<Column> all, Function<Column, @Nullable String> objection, Consumer<String> notes) {
        List<Column> kept = new ArrayList<>();
        for (Column column : all) {
            String why = objection.apply(column);
            // A comma at the end of each line makes a column with neither a name nor a value, which needs no word.
            if (why == null) {
                kept.add(column);
            } else if (!selection.carries(column.name)
                    && (column.hasNumber() || !heading.name(column.index).isEmpty())) {
                notes.accept("column " + Text.quoted(column.name) + " " + why + ", and is not a series");
            }
        }
        return kept;
    }

    @Nullable
    String whyNoSeries(Column column) {
        return column.isNumeric() ? null : column.isEmpty() ? "is empty" : "holds no numbers";
    }

    /** A volume or a market value is known by its title. So is a code, or by being one whole number that stands before the dates or is unlike a flat price. */
    private @Nullable String whyNoAsset(Column column) {
        int[] rows = timeline(column).rows;
        double first = Double.NaN;
        boolean whole = true;
        boolean constant = true;
        // Returns show a loss, and prices a fraction, within their first rows.
        for (int i = 0; i < rows.length && (whole || i < FIRST_ROWS); i++) {
            double value = column.get(rows[i]);
            if (value < 0) {
                return null;
            }
            first = Double.isNaN(first) ? value : first;
            whole &= value == Math.rint(value) || Double.isNaN(value);
            constant &= value == first || Double.isNaN(value);
        }
        if (Titles.isSize(column.name, whole || first > 1e6)
                && Arrays.stream(rows).noneMatch(row -> column.get(row) < 0)) {
            return "holds a volume or a market value";
        }
        // pandas writes its dates last.
        boolean leads = column.index < heading.dates().first()
                && heading.dates().first() < heading.titles().size() - 1;
        boolean codeLike = constant && first > 0 && (leads || first >= 1e5 || (first > 1000 && first % 100 != 0));
        return whole && (codeLike || Titles.isCode(column.name)) ? "holds a code" : null;
    }

    /** A regressor that has values of its own for each series; null if the table has none of this name. */
    public @Nullable Column regressor(Column series, String name) {
        return null;
    }

    /** Why a column cannot be a series because it has a date twice, if it has. */
    public Optional<String> repeatedDate(Column column, Timeline timeline) {
        return Optional.ofNullable(timeline.repeat)
                .map(repeat -> column.place(repeat.line()) + ": the series already has the date " + repeat.date()
                        + ", on " + source.line(repeat.earlierLine()) + "; " + REPEAT_ADVICE);
    }

    String title(int index) {
        return heading.name(index).isEmpty() ? "column" + (index + 1) : heading.name(index);
    }

    /** The titles of all the columns. */
    public List<String> titles() {
        return IntStream.range(0, heading.titles().size()).mapToObj(this::title).toList();
    }

    /** Throws if a date stands twice in a timeline that all series share. */
    public static void refuseRepeat(Timeline timeline, Source source, int column) {
        Timeline.Repeat repeat = timeline.repeat;
        if (repeat != null) {
            throw source.refusal(
                    repeat.line(),
                    column,
                    "the date " + repeat.date() + " is also on " + source.line(repeat.earlierLine()) + "; "
                            + REPEAT_ADVICE + "; give --long ID,VALUE if each row is of one series");
        }
    }

    /** The refusal of a name that two columns have. They count from 0. */
    UsageException namedTwice(String name, int earlier, int later) {
        return source.refusal("columns " + (earlier + 1) + " and " + (later + 1) + " are both named "
                + Text.quoted(name) + "; rename one");
    }
}
