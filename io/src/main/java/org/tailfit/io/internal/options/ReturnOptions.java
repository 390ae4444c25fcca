package org.tailfit.io.internal.options;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.table.Recipe;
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

    @Option(
            names = "--lag-x",
            split = ",",
            paramLabel = "COLUMN",
            description = "These regressors enter from the row before.")
    List<String> laggedRegressors = new ArrayList<>();

    @Option(names = "--from", paramLabel = "DATE", description = "The first return's date, as 2008-09-15.")
    @Nullable
    String from;

    @Option(names = "--to", paramLabel = "DATE", description = "The last return's date.")
    @Nullable
    String to;

    public Recipe recipe() {
        if (prices && differences) {
            throw new UsageException("give --prices or --differences, not both");
        }
        return new Recipe(
                prices ? Transform.LOG_RETURNS : differences ? Transform.DIFFERENCES : Transform.NONE,
                priceRegressors,
                laggedRegressors);
    }

    /** The same, once the regressors that it names have been found among those of the models. */
    public Recipe recipeAmong(List<String> regressors) {
        requireAmong("--prices-x", priceRegressors, regressors);
        requireAmong("--lag-x", laggedRegressors, regressors);
        return recipe();
    }

    private static void requireAmong(String option, List<String> names, List<String> regressors) {
        for (String name : names) {
            if (!regressors.contains(name)) {
                throw new UsageException(option + ": " + Text.quoted(name) + " is not a regressor; "
                        + (regressors.isEmpty() ? "there is none" : "there are " + Text.some(regressors)));
            }
        }
    }

    /** The note that a backtest needs, if it takes some regressors from the day that it forecasts. */
    public Optional<String> timingNote(List<String> regressors) {
        List<String> sameDay = regressors.stream()
                .filter(name -> !laggedRegressors.contains(name))
                .toList();
        return sameDay.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "warning: each forecast takes " + Text.some(sameDay)
                                + " from the row of the day that it forecasts, so a regressor must be known the day before; --lag-x takes it from the row before");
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
