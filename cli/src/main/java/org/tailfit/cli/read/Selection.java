package org.tailfit.cli.read;

import java.time.LocalDate;
import java.util.List;

/**
 * What to take from the files.
 *
 * @param columns the series wanted; empty for all
 * @param regressors columns that each series carries along, as they stand
 * @param from {@link LocalDate#MIN} for no limit
 * @param to {@link LocalDate#MAX} for no limit
 */
public record Selection(List<String> columns, List<String> regressors, boolean prices, LocalDate from, LocalDate to) {

    boolean limitsDates() {
        return !from.equals(LocalDate.MIN) || !to.equals(LocalDate.MAX);
    }
}
