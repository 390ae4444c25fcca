package org.tailfit.io.internal.table;

import java.time.LocalDate;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import org.tailfit.internal.shared.RangeMeasure;
import org.tailfit.io.internal.cell.Dialect;

/**
 * What to take from the files.
 *
 * @param columns the series wanted; empty for all
 * @param regressors columns that each series carries along
 * @param measures the realized measures that it carries too, which may have gaps
 * @param recipe how the user says that the values become returns
 * @param remembered how those of some saved fits did, which holds for whatever the user does not say
 * @param from {@link LocalDate#MIN} for no limit
 * @param to {@link LocalDate#MAX} for no limit
 */
public record Selection(
        List<String> columns,
        List<String> regressors,
        List<String> measures,
        Recipe recipe,
        Recipe remembered,
        LocalDate from,
        LocalDate to,
        Dialect dialect) {
    /** Of all dates, and with no saved fits. */
    public static Selection of(List<String> columns, List<String> regressors, Recipe recipe, Dialect dialect) {
        return new Selection(
                columns, regressors, List.of(), recipe, Recipe.PLAIN, LocalDate.MIN, LocalDate.MAX, dialect);
    }

    public Transform transform() {
        return recipe.or(remembered).transform();
    }

    Predicate<String> wanted() {
        Set<String> names = new HashSet<>(columns);
        names.addAll(regressors);
        boolean all = columns.isEmpty() || hasRange();
        return name -> all || names.contains(name) || Measures.holds(name, measures);
    }

    /** Whether some measure comes from bars of prices, which may have any names. */
    boolean hasRange() {
        return measures.stream().anyMatch(name -> RangeMeasure.named(name).isPresent());
    }

    /** Whether a column of this name is a regressor or a measure, and so is no series unless the user names it. */
    public boolean carries(String name) {
        return regressors.contains(name) || (!measures.isEmpty() && Measures.holds(name, measures));
    }

    public boolean limitsDates() {
        return !from.equals(LocalDate.MIN) || !to.equals(LocalDate.MAX);
    }
}
