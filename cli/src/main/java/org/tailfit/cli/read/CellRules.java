package org.tailfit.cli.read;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.tailfit.cli.UsageException;
import org.tailfit.cli.write.Text;

/** What holds for all the values of one table: its codes for a missing value, and its decimal mark. */
final class CellRules {
    private static final List<String> USUAL_CODES = List.of("-99.99", "-999", "-999.99", "-9999", "-99999");

    private final Dialect dialect;
    private final Set<String> words;
    private final double[] codes;
    private final Set<Double> codesMet = new TreeSet<>();
    private boolean percent;

    CellRules(Dialect dialect) {
        this.dialect = dialect;
        words = Set.copyOf(Objects.requireNonNullElse(dialect.missing(), USUAL_CODES));
        codes = codes(dialect);
    }

    /** The numbers that stand for no value. */
    static double[] codes(Dialect dialect) {
        return Objects.requireNonNullElse(dialect.missing(), USUAL_CODES).stream()
                .mapToDouble(Cells::number)
                .filter(Double::isFinite)
                .toArray();
    }

    boolean isMissing(String cell, @Nullable Numeral numeral) {
        if (numeral == null) {
            return Cells.isMissing(cell) || words.contains(cell);
        }
        for (double code : codes) {
            if (numeral.value() == code) {
                codesMet.add(code);
                return true;
            }
        }
        percent |= numeral.percent();
        return false;
    }

    /** Gives each column its decimal mark: the user's, else the one that it shows, else the one that the others show. */
    void settle(String source, List<Column> columns, Consumer<String> notes) {
        boolean points = columns.stream().anyMatch(column -> column.shows('.'));
        boolean commas = columns.stream().anyMatch(column -> column.shows(','));
        boolean grouped = false;
        for (Column column : columns) {
            Character given = dialect.decimal();
            if (given == null && points == commas) {
                column.doubt().ifPresent(doubt -> {
                    if (!points) {
                        throw new UsageException(source + ": " + doubt);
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
        if (percent) {
            notes.accept("percent signs are dropped: 1.5% is 1.5");
        }
        if (dialect.missing() == null && !codesMet.isEmpty()) {
            notes.accept("taken as missing: "
                    + Text.some(codesMet.stream().map(Text::exact).toList()) + "; --missing NA keeps such numbers");
        }
    }
}
