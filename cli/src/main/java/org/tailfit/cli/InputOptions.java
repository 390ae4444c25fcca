package org.tailfit.cli;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tailfit.Series;
import org.tailfit.cli.read.Dialect;
import org.tailfit.cli.read.Panel;
import org.tailfit.cli.read.PanelReader;
import org.tailfit.cli.read.Selection;
import org.tailfit.cli.write.Text;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which series to read. */
final class InputOptions {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description =
                    "CSV or other delimited text, gzip, xlsx or Parquet, with a column for each series and, if wanted, one of dates; - for standard input.")
    List<String> files = new ArrayList<>();

    @Option(names = "--columns", split = ",", paramLabel = "NAME", description = "Only these series, in this order.")
    List<String> columns = new ArrayList<>();

    @Option(names = "--prices", description = "The data are prices: use 100 ln(P[t]/P[t-1]).")
    boolean prices;

    @Option(names = "--from", paramLabel = "DATE", description = "The first return's date, as 2008-09-15.")
    @Nullable
    String from;

    @Option(names = "--to", paramLabel = "DATE", description = "The last return's date.")
    @Nullable
    String to;

    @Mixin
    DialectOptions dialect = new DialectOptions();

    Panel read(Console console, List<String> regressors) {
        LocalDate first = from == null ? LocalDate.MIN : Arguments.date("--from", from);
        LocalDate last = to == null ? LocalDate.MAX : Arguments.date("--to", to);
        if (first.isAfter(last)) {
            throw new UsageException("--from " + from + " is after --to " + to);
        }
        return new PanelReader(
                        new Selection(columns, regressors, prices, first, last, dialect.dialect()),
                        console.in(),
                        console::note)
                .read(files);
    }

    /** The first {@code length} values of each regressor, from the file of the option --future. */
    static Map<String, double[]> future(@Nullable String file, List<String> regressors, int length, Console console) {
        Map<String, double[]> columns = new LinkedHashMap<>();
        if (regressors.isEmpty()) {
            return columns;
        }
        if (file == null) {
            throw new UsageException("the model has regressors: give --future FILE, with " + Text.count(length, "row")
                    + " of " + String.join(", ", regressors));
        }
        Selection selection =
                new Selection(regressors, regressors, false, LocalDate.MIN, LocalDate.MAX, Dialect.DETECTED);
        Panel panel = new PanelReader(selection, console.in(), note -> {}).read(List.of(file));
        for (Series column : panel.series()) {
            if (column.size() < length || !panel.startsWithoutGaps(column, length)) {
                throw new UsageException("--future: " + file
                        + " needs a finite value of every regressor in each of its first " + Text.count(length, "row"));
            }
            columns.put(column.name(), Arrays.copyOf(column.values(), length));
        }
        return columns;
    }
}
