package org.tailfit.io.internal.table;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.cell.Cells;
import org.tailfit.io.internal.cell.Dialect;
import org.tailfit.io.internal.cell.Line;
import org.tailfit.io.internal.cell.Numeral;
import org.tailfit.io.internal.text.Source;
import org.tailfit.io.internal.text.Text;

/** What holds for all the values of one table: its codes for a missing value, and its decimal mark. */
public final class CellRules {
    private static final List<String> USUAL_CODES = List.of("-99.99", "-999", "-999.99", "-9999", "-99999");

    private final Source source;
    private final Dialect dialect;
    private final Set<String> words;
    private final double[] codes;
    private final double highestCode;

    private final Set<Double> codesMet = new ConcurrentSkipListSet<>();

    private boolean percent;

    // Whether a number shows that mark to be decimal, in any series, wanted or not.
    private boolean points;
    private boolean commas;

    public CellRules(Source source, Dialect dialect) {
        this.source = source;
        this.dialect = dialect;
        words = Set.copyOf(Objects.requireNonNullElse(dialect.missing(), USUAL_CODES));
        codes = codes(dialect);
        highestCode = Arrays.stream(codes).max().orElse(Double.NaN);
    }

    /** The numbers that stand for no value. */
    public static double[] codes(Dialect dialect) {
        return Objects.requireNonNullElse(dialect.missing(), USUAL_CODES).stream()
                .mapToDouble(Cells::number)
                .filter(Double::isFinite)
                .toArray();
    }

    public boolean isMissing(String cell, @Nullable Numeral numeral) {
        return numeral == null
                ? Cells.isMissing(cell) || words.contains(cell)
                : isMissing(numeral.value(), numeral.percent());
    }

    /** Whether a number is NaN or a code. It may have been written with a percent sign. */
    boolean isMissing(double value, boolean inPercent) {
        if (isCode(value)) {
            codesMet.add(value);
            return true;
        }
        percent |= inPercent;
        return Double.isNaN(value);
    }

    /** The number, or NaN if it is a code. Any thread may call this. */
    double unlessCode(double value) {
        if (value <= highestCode && isCode(value)) {
            codesMet.add(value);
            return Double.NaN;
        }
        return value;
    }

    /** The same for each of these, in place. */
    public void clearCodes(double[] values) {
        double highest = highestCode;
        for (int i = 0; i < values.length; i++) {
            if (values[i] <= highest) {
                values[i] = unlessCode(values[i]);
            }
        }
    }

    private boolean isCode(double value) {
        for (double code : codes) {
            if (value == code) {
                return true;
            }
        }
        return false;
    }

    /** Learns the decimal mark from a cell of a series that is not wanted, so that the wanted ones are read as they would be with it. */
    void observe(Line line, int column) {
        Object typed = line.typed(column);
        if (dialect.decimal() != null || (typed != null && !(typed instanceof String))) {
            return;
        }
        String cell = line.cell(column);
        // A repeated mark groups, and so shows the other.
        int point = cell.indexOf('.');
        int comma = cell.indexOf(',');
        if ((!points && (point >= 0 || comma != cell.lastIndexOf(',')))
                || (!commas && (comma >= 0 || point != cell.lastIndexOf('.')))) {
            Numeral numeral = Numeral.of(cell);
            if (numeral != null && !numeral.ambiguous() && !isCode(numeral.value())) {
                observe(numeral.mark());
            }
        }
    }

    void observe(char decimalMark) {
        points |= decimalMark == '.';
        commas |= decimalMark == ',';
    }

    /** Gives each column its decimal mark: the user's, else the one that it shows, else the one that the others show. */
    void settle(List<Column> columns, Consumer<String> notes) {
        points |= columns.stream().anyMatch(column -> column.shows('.'));
        commas |= columns.stream().anyMatch(column -> column.shows(','));
        boolean grouped = false;
        for (Column column : columns) {
            Character given = dialect.decimal();
            if (given == null && points == commas) {
                column.doubt().ifPresent(doubt -> {
                    if (!points) {
                        throw source.refusal(doubt);
                    }
                    column.fault(doubt);
                });
            }
            boolean comma = !column.shows('.') && (column.shows(',') || (commas && !points));
            grouped |= column.settle(given != null ? given : comma ? ',' : '.');
        }
        if (dialect.decimal() == null && (commas || grouped)) {
            notes.accept(
                    (commas ? "numbers have decimal commas" : "commas group thousands") + "; --decimal says otherwise");
        }
    }

    /** Says what was not taken as it stands, which is known once all values have been read. */
    public void report(Consumer<String> notes) {
        if (percent) {
            notes.accept("percent signs are dropped: 1.5% is 1.5");
        }
        if (dialect.missing() == null && !codesMet.isEmpty()) {
            notes.accept("taken as missing: "
                    + Text.some(codesMet.stream().map(Text::exact).toList()) + "; --missing NA keeps such numbers");
        }
    }
}
