package org.tailfit.io.internal.options;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.tailfit.ReturnModel;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.io.internal.table.Selection;
import org.tailfit.io.internal.text.Text;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** What to take from a table, and how to read it. */
public final class SelectionOptions {
    @Option(names = "--columns", split = ",", paramLabel = "NAME", description = "Only these series, in this order.")
    List<String> columns = new ArrayList<>();

    @Mixin
    ReturnOptions returns = new ReturnOptions();

    @Mixin
    DialectOptions dialect = new DialectOptions();

    /** {@code remembered} is the recipe of any saved fits. */
    public Selection selection(List<? extends ReturnModel> models, Recipe remembered) {
        List<String> regressors = ModelOptions.regressors(models);
        return new Selection(
                columns,
                regressors,
                ModelOptions.measures(models, returns.recipe().or(remembered)),
                returns.recipeAmong(regressors),
                remembered.among(regressors),
                returns.first(),
                returns.last(),
                dialect.dialect());
    }

    /** Says how a forecast's future values are taken, where that differs from the data's. */
    public void noteFuture(Recipe remembered, Consumer<String> notes) {
        Recipe recipe = returns.recipe().or(remembered);
        if (!returns.priceRegressors.isEmpty()) {
            notes.accept("the values in --future are taken as they stand, so for " + Text.some(returns.priceRegressors)
                    + " they must be returns in percent, not prices");
        }
        if (!recipe.laggedRegressors().isEmpty()) {
            notes.accept("the values in --future are not lagged again, so for " + Text.some(recipe.laggedRegressors())
                    + " its first row must hold the value of the data's last day");
        }
    }

    /** Says which regressors a backtest takes from the day that it forecasts. */
    public void noteTiming(List<String> regressors, Consumer<String> notes) {
        returns.timingNote(regressors).ifPresent(notes);
    }
}
