package org.tailfit.cli;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailfit.cli.read.Panel;
import org.tailfit.cli.read.PanelReader;
import org.tailfit.cli.read.Selection;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which series to read. */
final class InputOptions {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description = "CSV with a column for each series and, if wanted, dates in the first; - for standard input.")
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

    Panel read(Console console, List<String> regressors) {
        LocalDate first = from == null ? LocalDate.MIN : Arguments.date("--from", from);
        LocalDate last = to == null ? LocalDate.MAX : Arguments.date("--to", to);
        if (first.isAfter(last)) {
            throw new UsageException("--from " + from + " is after --to " + to);
        }
        return new PanelReader(new Selection(columns, regressors, prices, first, last), console.in(), console::note)
                .read(files);
    }
}
