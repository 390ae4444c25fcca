package org.tailfit.cli;

import java.util.List;
import java.util.function.Function;
import org.tailfit.io.internal.output.Format;
import org.tailfit.io.internal.output.Sink;
import org.tailfit.io.internal.text.Text;

/** Says once on stderr that risk numbers carry warnings, which are easily missed in a file or in a field far to the right. */
final class WarningTally<T> implements Sink<T> {
    private final Console console;
    private final Function<T, String> seriesOf;
    private final Function<T, List<String>> warningsOf;
    private long results;
    private long warned;
    private String first = "";

    WarningTally(Console console, Function<T, String> seriesOf, Function<T, List<String>> warningsOf) {
        this.console = console;
        this.seriesOf = seriesOf;
        this.warningsOf = warningsOf;
    }

    @Override
    public void accept(T result) {
        results++;
        List<String> warnings = warningsOf.apply(result);
        if (!warnings.isEmpty() && warned++ == 0) {
            first = seriesOf.apply(result) + ": " + warnings.get(0);
        }
    }

    /** Says nothing if the results were a table on standard output, which ends with all its warnings. */
    void report(Format format, OutputFiles files) {
        if (warned > 0 && !(format == Format.TABLE && files.toStandardOutput())) {
            console.note("warning: " + first + " (see the warnings of " + warned + " of "
                    + Text.count(results, "result") + ")");
        }
    }
}
