package org.tailfit.io.internal.time;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.cell.Cells;
import org.tailfit.io.internal.cell.Line;
import org.tailfit.io.internal.cell.TypedCells;
import org.tailfit.io.internal.date.CalendarSystem;
import org.tailfit.io.internal.date.DateOptions;
import org.tailfit.io.internal.date.DateParser;
import org.tailfit.io.internal.date.DatePattern;
import org.tailfit.io.internal.date.DigitDates;
import org.tailfit.io.internal.date.SpelledDates;
import org.tailfit.io.internal.date.TimeOfDay;
import org.tailfit.io.internal.date.Timestamp;
import org.tailfit.io.internal.date.UnixTimes;
import org.tailfit.io.internal.text.Text;

/** A column of dates with any column of times, and how their cells are read. */
public final class DateColumn {
    /** A long file repeats its dates for each series, and they are slow to read. */
    private static final int MOST_REMEMBERED = 50_000;

    /** The one column, or those of the year, the month and the day. */
    private final List<Integer> parts;

    private final DateParser parser;
    private final DateOptions options;

    /** Negative if there is none. */
    private final int time;

    /** The count of digits in a time like 093000. */
    private final int timeWidth;

    private final Map<String, Timestamp> remembered = new HashMap<>();

    DateColumn(List<Integer> parts, DateParser parser, DateOptions options) {
        this(parts, parser, options, -1, 0);
    }

    private DateColumn(List<Integer> parts, DateParser parser, DateOptions options, int time, int timeWidth) {
        this.options = options;
        this.parts = parts;
        this.parser = parser;
        this.time = time;
        this.timeWidth = timeWidth;
    }

    /** For rows that come without a table, and whose one cell is a date. */
    public static DateColumn of(List<Line> sample, DateOptions options) {
        return new ColumnSample(0, List.of(), sample).chosen(options);
    }

    DateColumn withTimes(ColumnSample times) {
        return new DateColumn(parts, parser, options, times.index, times.timeWidth());
    }

    /** Another column, whose cells are spelled like this one's. */
    DateColumn movedTo(int column) {
        return new DateColumn(List.of(column), parser, options, time < 0 ? -1 : time + column - index(), timeWidth);
    }

    /** Its place, from 0. */
    public int index() {
        return parts.get(0);
    }

    /** The place of its column of times; negative if there is none. */
    int timeIndex() {
        return time;
    }

    boolean uses(int column) {
        return column == time || parts.contains(column);
    }

    /** Whether its numbers order the rows and are no dates. */
    boolean isCounter() {
        return parser == DigitDates.COUNTER;
    }

    /** As {@link Dates} takes it. */
    public long counterUnit() {
        return isCounter() ? TimeOfDay.DAY : 0;
    }

    public boolean isYears() {
        return parser == DigitDates.YEAR;
    }

    /** Whether its cells could also be read as a series. */
    boolean isNumeric() {
        return parser instanceof DigitDates || parser instanceof UnixTimes;
    }

    /** Null if the row has no date that can be read. */
    public @Nullable Timestamp stamp(Line line) {
        String date = date(line);
        String clock = time < 0 ? "" : line.cell(time);
        Timestamp day = line.typed(index()) instanceof TypedCells.Temporal
                ? day(date, SpelledDates.WESTERN)
                : day(date, parser);
        if (clock.isEmpty()) {
            return day;
        }
        if (day == null) {
            return parser instanceof DatePattern ? parser.read(options.withIsoYear(date) + " " + clock) : null;
        }
        TimeOfDay at = timeOfDay(clock, timeWidth);
        return at == null ? null : day.at(at);
    }

    static @Nullable TimeOfDay timeOfDay(String cell, int width) {
        String digits = timeDigits(cell);
        return !digits.isEmpty()
                ? TimeOfDay.ofDigits(digits, width)
                : Double.isNaN(Cells.number(cell)) ? TimeOfDay.spelled(cell) : null;
    }

    /** The digits of a time like 93000, which a column of floats writes as 93000.0; empty for any other cell. */
    static String timeDigits(String cell) {
        String digits = cell.endsWith(".0") ? cell.substring(0, cell.length() - 2) : cell;
        return DigitDates.isDigits(digits) ? digits : "";
    }

    private @Nullable Timestamp day(String text, DateParser first) {
        Timestamp day = remembered.get(text);
        if (day != null) {
            return day;
        }
        String iso = options.withIsoYear(text);
        day = first.read(iso);
        // Files that were joined from several may spell their dates in two ways.
        if (day == null && !(parser instanceof DatePattern) && !isCounter()) {
            day = (DigitDates.isDigits(iso) ? DigitDates.DAY : SpelledDates.WESTERN).read(iso);
        }
        if (day != null && remembered.size() < MOST_REMEMBERED) {
            remembered.put(text, day);
        }
        return day;
    }

    private String date(Line line) {
        return parts.size() == 1
                ? line.cell(index())
                : parts.stream().map(line::cell).collect(Collectors.joining("-"));
    }

    /** Why a row has no {@link #stamp}, and what can be done about it. */
    public String objection(Line line) {
        if (line.typed(index()) instanceof TypedCells.Formula) {
            return TypedCells.Formula.CAUSE;
        }
        String text = Text.quoted((date(line) + " " + (time < 0 ? "" : line.cell(time))).strip());
        return text
                + (parser instanceof DatePattern
                        ? " does not fit --date-format " + parser + "; correct or remove the row"
                        : " is not a date like 2008-09-15; correct or remove the row, or settle the dates with --date and"
                                + " --date-format")
                + CalendarSystem.advice(date(line));
    }
}
