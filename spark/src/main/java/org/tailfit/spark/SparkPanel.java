package org.tailfit.spark;

import java.time.LocalDate;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.tailfit.BacktestPlan;
import org.tailfit.Bootstrap;
import org.tailfit.ForecastPlan;
import org.tailfit.MixtureModel;
import org.tailfit.Model;
import org.tailfit.ReturnModel;
import org.tailfit.io.internal.options.CellOptions;
import org.tailfit.io.internal.options.ModelOptions;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.io.internal.table.Transform;
import org.tailfit.io.internal.text.UsageException;

/**
 * Series in a DataFrame of the long format: a row for each id and date, in any order and partitioning.
 *
 * <pre>{@code
 * Dataset<Row> fits = SparkPanel.of(frame, "id", "date", "close").withPrices().fit(List.of(Model.of(Variance.GARCH, Law.T)));
 * }</pre>
 *
 * <p>A result has the fields of the command's JSON Lines, and the bits that {@link Tailfit} gives. A bad series gives rows whose
 * {@code status} is {@code failed}. The work is cut into {@code spark.sql.shuffle.partitions} tasks of one thread each. A model's
 * regressors and its measure are the columns of their names; a range comes from the columns high, low, open and close.
 *
 * <p>The methods that return results are lazy, and throw {@link IllegalArgumentException} at once if a column is absent or of the
 * wrong type.
 */
public final class SparkPanel {
    private final LongTable table;
    private final CellOptions cells;
    private final Recipe recipe;
    private final LocalDate from;
    private final LocalDate to;

    SparkPanel(LongTable table, CellOptions cells, Recipe recipe, LocalDate from, LocalDate to) {
        this.cells = cells;
        this.table = table;
        this.recipe = recipe;
        this.from = from;
        this.to = to;
    }

    /**
     * Returns the panel in three columns of a frame. The dates may be dates, timestamps, text or whole numbers, and the values
     * numbers or text. A null, NaN or a code like -99.99 is skipped.
     */
    public static SparkPanel of(Dataset<Row> frame, String id, String date, String value) {
        return new SparkPanel(
                new LongTable(frame, id, date, value, null),
                new CellOptions(),
                Recipe.PLAIN,
                LocalDate.MIN,
                LocalDate.MAX);
    }

    /** Returns this panel with its values taken as prices, which give the returns {@code 100 ln(P[t]/P[t-1])}. */
    public SparkPanel withPrices() {
        return new SparkPanel(table, cells, recipe.with(Transform.LOG_RETURNS), from, to);
    }

    /** Returns this panel with its values taken as levels of any sign, such as rates, which give {@code x[t] - x[t-1]}. */
    public SparkPanel withDifferences() {
        return new SparkPanel(table, cells, recipe.with(Transform.DIFFERENCES), from, to);
    }

    /** Returns this panel with these regressors taken as prices, so that a model sees their returns. Each must be a regressor of the models. */
    public SparkPanel withPriceRegressors(List<String> names) {
        return new SparkPanel(table, cells, new Recipe(recipe.transform(), names, recipe.laggedRegressors()), from, to);
    }

    /** Returns this panel with these regressors entering from the row before. Each must be a regressor of the models. */
    public SparkPanel withLaggedRegressors(List<String> names) {
        return new SparkPanel(table, cells, new Recipe(recipe.transform(), recipe.priceRegressors(), names), from, to);
    }

    /** Returns this panel with these cells taken as missing, in place of the codes like -99.99. An empty list keeps all numbers. */
    public SparkPanel withMissing(List<String> codes) {
        CellOptions own = new CellOptions();
        own.missing = codes.toArray(String[]::new);
        return new SparkPanel(table, own, recipe, from, to);
    }

    /** Returns this panel with only the returns of these dates, both included; {@link LocalDate#MIN} and {@link LocalDate#MAX} set no limit. */
    public SparkPanel withDates(LocalDate first, LocalDate last) {
        if (first.isAfter(last)) {
            throw new IllegalArgumentException("the first date, " + first + ", is after the last, " + last);
        }
        return new SparkPanel(table, cells, recipe, first, last);
    }

    /** Returns a row for each series and model, fitted by maximum likelihood. */
    public Dataset<Row> fit(List<Model> models) {
        return run(models, Work.FIT, Schemas.FIT);
    }

    /** Returns a row for each series and normal mixture. */
    public Dataset<Row> fitMixtures(List<MixtureModel> models) {
        return run(models, Work.FIT, Schemas.MIXTURE);
    }

    /** Fits each model to each series, and returns a row for each step of its forecast. */
    public Dataset<Row> forecast(List<? extends ReturnModel> models, ForecastPlan plan) {
        return run(models, Work.forecast(Portable.of(plan)), Schemas.FORECAST);
    }

    /** Returns a row for each series and model, with the tests of its one-step forecasts. */
    public Dataset<Row> backtest(List<? extends ReturnModel> models, BacktestPlan plan) {
        return backtest(models, plan, Bootstrap.seeded(1));
    }

    /** Returns the same, with another bootstrap for the model confidence set. */
    public Dataset<Row> backtest(List<? extends ReturnModel> models, BacktestPlan plan, Bootstrap bootstrap) {
        return run(models, Work.backtest(Portable.of(plan), Portable.of(bootstrap)), Schemas.BACKTEST);
    }

    private Dataset<Row> run(List<? extends ReturnModel> models, Work work, StructType schema) {
        List<String> regressors = ModelOptions.regressors(models);
        for (String name : recipe.laggedRegressors()) {
            if (!regressors.contains(name)) {
                throw new IllegalArgumentException("'" + name + "' is to be lagged, but is not a regressor");
            }
        }
        for (String name : recipe.priceRegressors()) {
            if (!regressors.contains(name)) {
                throw new IllegalArgumentException("'" + name + "' is to be taken as prices, but is not a regressor");
            }
        }
        Map<String, List<String>> measures = new LinkedHashMap<>();
        try {
            ModelOptions.measures(models, recipe).forEach(name -> measures.put(name, table.columnsOfMeasure(name)));
        } catch (UsageException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
        Assembler assembler = new Assembler(table.codec(), cells, regressors, measures, recipe, from, to);
        List<Portable<ReturnModel>> portable = models.stream().map(Portable::of).toList();
        return table.chunksById(assembler.columns, cells)
                .mapPartitions(new Task(assembler, portable, work, schema), Encoders.row(schema));
    }
}
