package org.tailfit.io.internal.options;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.table.Transform;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.text.UsageException;
import picocli.CommandLine.Option;

/** How the values become returns, and which dates count. */
public final class ReturnOptions {
    @Option(names = "--prices", description = "The data are prices: use 100 ln(P[t]/P[t-1]).")
    boolean prices;

    @Option(names = "--differences", description = "Use x[t] - x[t-1]: for rates, spreads and other levels.")
    boolean differences;

    @Option(
            names = "--prices-x",
            split = ",",
            paramLabel = "COLUMN",
            description = "These regressors are prices: use their returns.")
    List<String> priceRegressors = new ArrayList<>();

    @Option(names = "--from", paramLabel = "DATE", description = "The first return's date, as 2008-09-15.")
    @Nullable
    String from;

    @Option(names = "--to", paramLabel = "DATE", description = "The last return's date.")
    @Nullable
    String to;

    public Transform transform() {
        if (prices && differences) {
            throw new UsageException("give --prices or --differences, not both");
        }
        return prices ? Transform.LOG_RETURNS : differences ? Transform.DIFFERENCES : Transform.NONE;
    }

    public List<String> priceRegressors() {
        return priceRegressors;
    }

    /** The regressors that are prices, which must be among those of the models. */
    public Set<String> priceRegressorsAmong(List<String> regressors) {
        for (String name : priceRegressors) {
            if (!regressors.contains(name)) {
                throw new UsageException("--prices-x: " + Text.quoted(name) + " is not a regressor; "
                        + (regressors.isEmpty() ? "there is none" : "there are " + Text.some(regressors)));
            }
        }
        return Set.copyOf(priceRegressors);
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
