package org.tailfit.cli.read;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/**
 * What to take from the files.
 *
 * @param columns the series wanted; empty for all
 * @param regressors columns that each series carries along, as they stand
 * @param from {@link LocalDate#MIN} for no limit
 * @param to {@link LocalDate#MAX} for no limit
 */
public record Selection(
        List<String> columns, List<String> regressors, boolean prices, LocalDate from, LocalDate to, Dialect dialect) {

    Predicate<String> wanted() {
        Set<String> names = new HashSet<>(columns);
        names.addAll(regressors);
        return name -> columns.isEmpty() || names.contains(name);
    }

    boolean limitsDates() {
        return !from.equals(LocalDate.MIN) || !to.equals(LocalDate.MAX);
    }
}
