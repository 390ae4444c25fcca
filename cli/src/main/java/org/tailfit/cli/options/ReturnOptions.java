package org.tailfit.cli.options;

import java.time.LocalDate;
import org.jspecify.annotations.Nullable;
import org.tailfit.cli.UsageException;
import picocli.CommandLine.Option;

/** How the values become returns, and which dates count. */
public final class ReturnOptions {
    @Option(names = "--prices", description = "The data are prices: use 100 ln(P[t]/P[t-1]).")
    boolean prices;

    @Option(names = "--from", paramLabel = "DATE", description = "The first return's date, as 2008-09-15.")
    @Nullable
    String from;

    @Option(names = "--to", paramLabel = "DATE", description = "The last return's date.")
    @Nullable
    String to;

    public boolean prices() {
        return prices;
    }

    /** {@link LocalDate#MIN} for no limit. */
    public LocalDate first() {
        LocalDate first = from == null ? LocalDate.MIN : Arguments.date("--from", from);
        if (first.isAfter(last())) {
            throw new UsageException("--from " + from + " is after --to " + to);
        }
        return first;
    }

    /** {@link LocalDate#MAX} for no limit. */
    public LocalDate last() {
        return to == null ? LocalDate.MAX : Arguments.date("--to", to);
    }
}
