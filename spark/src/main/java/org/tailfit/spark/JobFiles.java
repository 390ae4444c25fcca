package org.tailfit.spark;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;

import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.tailfit.cli.UsageException;
import org.tailfit.cli.options.ReturnOptions;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What the job reads and where it writes. */
final class JobFiles {
    private static final String MALFORMED = "_tailfit_malformed";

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
    ReturnOptions returns = new ReturnOptions();

    @Option(
            names = {"-o", "--output"},
            required = true,
            paramLabel = "FOLDER",
            description = "Where to write the results, as Parquet.")
    String output = "";

    @Option(names = "--overwrite", description = "Replace earlier results there.")
    boolean overwrite;

    SparkPanel read(SparkSession spark) throws IOException {
        String[] columns = pair.split(",", -1);
        if (columns.length != 2) {
            throw new UsageException("--long: '" + pair + "' should look like ticker,close");
        }
        LocalDate first = returns.first();
        String[] paths = inputs.toArray(String[]::new);
        Configuration hadoop = spark.sparkContext().hadoopConfiguration();
        String[] files =
                spark.read().option("recursiveFileLookup", true).text(paths).inputFiles();
        if (files.length == 0) {
            throw new UsageException("there are no data in " + String.join(", ", inputs));
        }
        checkOutput(files, hadoop);
        Dataset<Row> frame =
                isParquet(stored(files[0]), hadoop) ? spark.read().parquet(paths) : csv(spark, paths, columns[1]);
        SparkPanel panel = SparkPanel.of(frame, columns[0], date, columns[1]).withDates(first, returns.last());
        return returns.prices() ? panel.withPrices() : panel;
    }

    private static Path stored(String uri) {
        return new Path(URI.create(uri));
    }

    private static boolean isParquet(Path file, Configuration hadoop) throws IOException {
        try (InputStream in = file.getFileSystem(hadoop).open(file)) {
            return new String(in.readNBytes(4), StandardCharsets.ISO_8859_1).equals("PAR1");
        }
    }

    /** All cells stay text. A line with too many or too few stands in for its value, and so fails its series. */
    private Dataset<Row> csv(SparkSession spark, String[] paths, String value) {
        spark.conf().set("spark.sql.csv.parser.columnPruning.enabled", false);
        DataFrameReader reader = spark.read()
                .option("header", true)
                .option("enforceSchema", false)
                .option("escape", "\"")
                .option("sep", String.valueOf(separator))
                .option("columnNameOfCorruptRecord", MALFORMED);
        Dataset<Row> plain = reader.csv(paths);
        StructField field = LongTable.field(plain, value);
        return reader.schema(plain.schema().add(MALFORMED, DataTypes.StringType))
                .csv(paths)
                .withColumn(field.name(), coalesce(col(MALFORMED), col(LongTable.quoted(field))))
                .drop(MALFORMED);
    }

    /** Spark empties the folder before it writes, so that may hold nothing but earlier results. */
    private void checkOutput(String[] files, Configuration hadoop) throws IOException {
        FileSystem system = new Path(output).getFileSystem(hadoop);
        Path folder = system.makeQualified(new Path(output));
        if (!system.exists(folder)) {
            return;
        }
        if (Arrays.stream(files).anyMatch(file -> (stored(file) + "/").startsWith(folder + "/"))) {
            throw new UsageException("-o " + output + " holds the input; choose another folder");
        }
        if (!overwrite) {
            throw new UsageException("-o " + output + " exists; choose another folder, or give --overwrite");
        }
        if (!Arrays.stream(system.listStatus(folder))
                .allMatch(entry -> entry.getPath().getName().matches("part-.*\\.parquet|_.*"))) {
            throw new UsageException("-o " + output + " holds more than results, so it is left as it is");
        }
    }
}
