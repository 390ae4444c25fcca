package org.tailfit.spark;

import java.io.IOException;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.SparkSession;
import org.tailfit.io.internal.options.CellOptions;
import org.tailfit.io.internal.options.ReturnOptions;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.io.internal.text.UsageException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the job reads and where it writes. */
final class JobFiles {

    @Parameters(
            paramLabel = "INPUT",
            arity = "1..*",
            description = "Parquet or CSV files, folders or patterns, with a row for each id and date.")
    List<String> inputs = new ArrayList<>();

    @Option(
            names = "--long",
            paramLabel = "ID,VALUE",
            description = "The columns of ids and values (default: id,value).")
    String pair = "id,value";

    @Option(names = "--date", paramLabel = "COLUMN", description = "The column of dates (default: date).")
    String date = "date";

    @Option(names = "--separator", paramLabel = "CHAR", description = "Of CSV cells (default: a comma).")
    char separator = ',';

    @Mixin
    CellOptions cells = new CellOptions();

    @Mixin
    ReturnOptions returns = new ReturnOptions();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FOLDER",
            description = "Where to write the results, as Parquet.")
    String output = "";

    @Option(names = "--overwrite", description = "Replace earlier results of this job there.")
    boolean overwrite;

    /** Reads the input, once it is clear that the results can be written to their folder. */
    SparkPanel read(SparkSession spark, Storage storage, ResultFolder results) throws IOException {
        String[] columns = pair.split(",", -1);
        if (columns.length != 2) {
            throw new UsageException("--long: '" + pair + "' should look like ticker,close");
        }
        LocalDate first = returns.first();
        Recipe recipe = returns.recipe();
        // The options are checked here, and not on the executors.
        cells.dialect();
        InputFiles found = new InputFiles(spark, inputs);
        results.check(found.files);
        return new SparkPanel(
                found.read(columns[0], date, columns[1], separator, storage), cells, recipe, first, returns.last());
    }
}
