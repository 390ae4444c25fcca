package org.tailfit.spark;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.expr;

import java.time.ZoneId;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.util.SparkDateTimeUtils$;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.NumericType;
import org.apache.spark.sql.types.StringType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.shared.RangeMeasure;
import org.tailfit.io.internal.date.Ticks;
import org.tailfit.io.internal.options.CellOptions;
import org.tailfit.io.internal.text.Text;

/**
 * The user's frame and which of its columns are which.
 *
 * @param stored what a Parquet file says of dates that Spark has no type or no zone for; else null
 */
record LongTable(
        Dataset<Row> frame,
        String id,
        String date,
        String value,
        @Nullable DateCodec stored) {
    /** Spark's own default. */
    private static final int USUAL_TASKS = 200;

    private static final Set<DataType> WHOLE =
            Set.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType);

    DateCodec codec() {
        DataType type = field(date).dataType();
        if (stored != null) {
            return stored;
        }
        if (type.equals(DataTypes.TimestampType)) {

            return new DateCodec(Ticks.of("us"), zone(frame.sparkSession()));
        }
        if (type.equals(DataTypes.DateType) || type.equals(DataTypes.TimestampNTZType)) {
            return new DateCodec(Ticks.of(type.equals(DataTypes.DateType) ? "D" : "us"), null);
        }
        if (!WHOLE.contains(type) && !(type instanceof StringType)) {
            throw wrongType(date, "dates, timestamps, text or whole numbers");
        }
        return DateCodec.WRITTEN;
    }

    /** The rows as {@link Chunker} packs them, each series' chunks next to each other in one partition. */
    Dataset<Row> chunksById(List<String> regressors, CellOptions cells) {
        List<String> numeric =
                Stream.concat(Stream.of(value), regressors.stream()).toList();
        Column[] columns = Stream.concat(
                        Stream.of(col(quoted(id)).cast(DataTypes.StringType), time()),
                        numeric.stream().map(this::number))
                .toArray(Column[]::new);
        // A count is given because Spark would otherwise merge partitions by their bytes, whatever they cost to fit.
        return frame.select(columns)
                .mapPartitions(new Chunker(codec(), numeric, cells), Encoders.row(Chunk.SCHEMA))
                .repartition(tasks(frame.sparkSession().conf().get("spark.sql.shuffle.partitions")), col("id"))
                .sortWithinPartitions("id");
    }

    /** The one column of a realized measure, or else the prices that give it. */
    List<String> columnsOfMeasure(String name) {
        return RangeMeasure.named(name)
                .filter(range -> Stream.of(frame.columns()).noneMatch(name::equalsIgnoreCase))
                .map(RangeMeasure::prices)
                .orElse(List.of(name));
    }

    /** The number of tasks for a setting, which some platforms allow to be a word like "auto". */
    static int tasks(String partitions) {
        return partitions.strip().matches("[1-9]\\d{0,8}") ? Integer.parseInt(partitions.strip()) : USUAL_TASKS;
    }

    /** Times without a zone are left to {@link Chunker}, since Spark's functions take them through the session's zone. */
    private Column time() {
        String name = quoted(date);
        DataType type = field(date).dataType();
        return expr(
                type.equals(DataTypes.DateType)
                        ? "bigint(unix_date(" + name + "))"
                        : type.equals(DataTypes.TimestampType)
                                ? "unix_micros(" + name + ")"
                                : WHOLE.contains(type) ? "bigint(" + name + ")" : name);
    }

    /** Text is left to {@link Chunker}, since a cast would fail the job on one bad cell, or hide it. So are floats, which it reads as the command does. */
    private Column number(String name) {
        DataType type = field(name).dataType();
        boolean dummy = type.equals(DataTypes.BooleanType) && !name.equals(value);
        if (!(type instanceof StringType || type instanceof NumericType || dummy)) {
            throw wrongType(name, "numbers or text");
        }
        return type instanceof StringType || type.equals(DataTypes.FloatType)
                ? col(quoted(name))
                : col(quoted(name)).cast(DataTypes.DoubleType);
    }

    private String quoted(String name) {
        return quoted(field(name));
    }

    static String quoted(StructField field) {
        return "`" + field.name().replace("`", "``") + "`";
    }

    private StructField field(String name) {
        return field(frame, name);
    }

    static StructField field(Dataset<Row> frame, String name) {
        return field(frame.schema(), name);
    }

    static StructField field(StructType schema, String name) {
        List<StructField> fields = List.of(schema.fields());
        return fields.stream()
                .filter(field -> field.name().equals(name))
                .findFirst()
                .or(() -> fields.stream()
                        .filter(field -> field.name().equalsIgnoreCase(name))
                        .findFirst())
                .orElseThrow(() -> new IllegalArgumentException("no column is named " + Text.quoted(name)
                        + "; there are " + Text.some(List.of(schema.fieldNames()))));
    }

    private IllegalArgumentException wrongType(String name, String wanted) {
        return new IllegalArgumentException("the column " + Text.quoted(name) + " must hold " + wanted + ", not "
                + field(name).dataType().simpleString());
    }

    /** Spark takes more spellings of a zone than the JDK does. */
    static ZoneId zone(SparkSession spark) {
        return SparkDateTimeUtils$.MODULE$.getZoneId(spark.conf().get("spark.sql.session.timeZone"));
    }
}
