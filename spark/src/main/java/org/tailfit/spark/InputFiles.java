package org.tailfit.spark;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.lit;
import static org.apache.spark.sql.functions.nullif;
import static org.apache.spark.sql.functions.regexp_extract;
import static org.apache.spark.sql.functions.replace;
import static org.apache.spark.sql.functions.url_decode;

import java.io.IOException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.date.Ticks;
import org.tailfit.io.internal.parquet.FrameMetadata;
import org.tailfit.io.internal.text.UsageException;

/** Reads every file below the job's inputs as one table, with a column for each folder named like {@code key=value}. */
final class InputFiles {
    private static final String MALFORMED = "_tailfit_malformed";
    private static final Pattern KEY = Pattern.compile("/([^/=]+)=[^/]*(?=/)");

    /** The files, as URIs. */
    final String[] files;

    private final SparkSession spark;
    private final String[] paths;

    InputFiles(SparkSession spark, List<String> inputs) {
        this.spark = spark;
        paths = inputs.toArray(String[]::new);
        files = spark.read().option("recursiveFileLookup", true).text(paths).inputFiles();
        if (files.length == 0) {
            throw new UsageException("there are no data in " + String.join(", ", inputs));
        }
        Arrays.sort(files);
    }

    LongTable read(String id, String date, String value, char separator, Storage storage) throws IOException {
        if (!isParquet()) {
            return new LongTable(csv(id, value, separator), id, date, value, null);
        }
        // Spark has no type for the nanoseconds that pandas writes, and refuses the file unless it may take them as
        // numbers.
        spark.conf().set("spark.sql.legacy.parquet.nanosAsLong", true);
        Dataset<Row> frame = table(
                () -> spark.read().format("parquet").option("parquet.page.verify-checksum.enabled", true),
                id,
                UnaryOperator.identity());
        return new LongTable(frame, id, date, value, stored(LongTable.field(frame, date), storage));
    }

    /** Spark reads the first bytes, since the job itself may be on a machine that cannot. */
    private boolean isParquet() {
        String literal = Storage.path(files[0]).toString().replaceAll("[\\\\{}\\[\\]*?]", "\\\\$0");
        return spark.read().text(literal).limit(1).selectExpr("left(value, 4)").collectAsList().stream()
                .anyMatch(row -> "PAR1".equals(row.getString(0)));
    }

    /** What the first file says of its dates beyond what Spark reads: nanoseconds, and pandas' periods and zone. */
    private @Nullable DateCodec stored(StructField dates, Storage storage) throws IOException {
        boolean whole = dates.dataType().equals(DataTypes.LongType);
        if (!whole && !(dates.dataType().equals(DataTypes.TimestampType) && storage.shared())) {
            return null;
        }
        FileMetaData footer = storage.parquetFooter(Storage.path(files[0]));
        FrameMetadata pandas = new FrameMetadata(footer.getKeyValueMetaData());
        ZoneId zone = pandas.zone(dates.name());
        if (!whole) {
            return zone == null ? null : new DateCodec(Ticks.of("us"), zone);
        }
        if (footer.getSchema().containsField(dates.name())
                && footer.getSchema().getType(dates.name()).getLogicalTypeAnnotation()
                        instanceof TimestampLogicalTypeAnnotation stamp) {
            return new DateCodec(
                    Ticks.of("ns"), !stamp.isAdjustedToUTC() ? null : zone != null ? zone : LongTable.zone(spark));
        }
        return pandas.type(dates.name()).startsWith("period[")
                ? new DateCodec(Ticks.of(pandas.type(dates.name())), null)
                : null;
    }

    /** All cells stay text. A line with too many or too few stands in for its value, and so fails its series. */
    private Dataset<Row> csv(String id, String value, char separator) {
        spark.conf().set("spark.sql.csv.parser.columnPruning.enabled", false);
        Dataset<Row> frame = table(
                () -> spark.read()
                        .format("csv")
                        .option("header", true)
                        .option("enforceSchema", false)
                        .option("escape", "\"")
                        .option("sep", String.valueOf(separator))
                        .option("columnNameOfCorruptRecord", MALFORMED),
                id,
                schema -> schema.add(MALFORMED, DataTypes.StringType));
        StructField field = LongTable.field(frame.drop(MALFORMED), value);
        return frame.withColumn(field.name(), coalesce(col(MALFORMED), col(LongTable.quoted(field))))
                .drop(MALFORMED);
    }

    /**
     * Spark either finds partition columns or descends into other subfolders, never both. Its own way is the faster, and is taken
     * where it reaches every file. Elsewhere the columns are cut from each row's path.
     */
    private Dataset<Row> table(Supplier<DataFrameReader> reader, String id, UnaryOperator<StructType> extend) {
        List<String> keys = Arrays.stream(files)
                .flatMap(file -> KEY.matcher(Storage.path(file).toString()).results())
                .map(match -> match.group(1))
                .distinct()
                .toList();
        Optional<StructType> partitioned = keys.isEmpty() ? Optional.empty() : partitionedSchema(reader.get());
        StructType stored =
                reader.get().option("recursiveFileLookup", true).load(paths).schema();
        Predicate<String> inFiles = name -> Arrays.stream(stored.fieldNames()).anyMatch(name::equalsIgnoreCase);
        if (partitioned.isPresent()) {
            // Spark would take the folder id=007 for the number 7.
            StructType schema = new StructType(Arrays.stream(partitioned.get().fields())
                    .map(field -> field.name().equalsIgnoreCase(id)
                                    && (!inFiles.test(id)
                                            || LongTable.field(stored, id).dataType() instanceof StringType)
                            ? DataTypes.createStructField(field.name(), DataTypes.StringType, true)
                            : field)
                    .toArray(StructField[]::new));
            return reader.get().schema(extend.apply(schema)).load(paths);
        }
        Dataset<Row> frame = reader.get()
                .option("recursiveFileLookup", true)
                .schema(extend.apply(stored))
                .load(paths);
        Map<String, Column> fromPaths = new LinkedHashMap<>();
        // The path is a URI of a name in which the writer has already escaped its special characters.
        Column path = unescaped(frame.metadataColumn("_metadata").getField("file_path"));
        for (String key : keys) {
            if (!inFiles.test(key)) {
                Column text = unescaped(regexp_extract(path, ".*/" + Pattern.quote(key) + "=([^/]*)/", 1));
                fromPaths.put(key, nullif(nullif(text, lit("")), lit("__HIVE_DEFAULT_PARTITION__")));
            }
        }
        return frame.withColumns(fromPaths);
    }

    private static Column unescaped(Column text) {
        return url_decode(replace(text, lit("+"), lit("%2B")));
    }

    /** The schema with the partition columns that Spark finds; nothing unless it finds every file that way. */
    private Optional<StructType> partitionedSchema(DataFrameReader reader) {
        try {
            Dataset<Row> frame = reader.load(paths);
            return frame.inputFiles().length == files.length ? Optional.of(frame.schema()) : Optional.empty();
        } catch (Exception | AssertionError mixedLayout) {
            // Any other trouble comes up again when the files are read the other way.
            return Optional.empty();
        }
    }
}
