package org.tailfit.io.internal.table;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.tailfit.io.internal.cell.Dialect;

/**
 * What to take from the files.
 *
 * @param columns the series wanted; empty for all
 * @param regressors columns that each series carries along
 * @param priceRegressors those of them whose returns are carried; the others are carried as they stand
 * @param from {@link LocalDate#MIN} for no limit
 * @param to {@link LocalDate#MAX} for no limit
 */
public record Selection(
        List<String> columns,
        List<String> regressors,
        Transform transform,
        Set<String> priceRegressors,
        LocalDate from,
        LocalDate to,
        Dialect dialect) {
    /** Returns or prices, with every regressor as it stands. */
    public Selection(
            List<String> columns,
            List<String> regressors,
            boolean prices,
            LocalDate from,
            LocalDate to,
            Dialect dialect) {
        this(columns, regressors, prices ? Transform.LOG_RETURNS : Transform.NONE, Set.of(), from, to, dialect);
    }

    Predicate<String> wanted() {
        Set<String> names = new HashSet<>(columns);
        names.addAll(regressors);
        return name -> columns.isEmpty() || names.contains(name);
    }

    public boolean limitsDates() {
        return !from.equals(LocalDate.MIN) || !to.equals(LocalDate.MAX);
    }
}
