package org.tailfit.io.internal.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.function.Function;
import java.util.function.ToLongFunction;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.Float16LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.IntLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimeUnit;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.tailfit.io.internal.cell.Cells;
import org.tailfit.io.internal.cell.TypedCells.Temporal;
import org.tailfit.io.internal.date.TimeOfDay;

/** Gives a Parquet column's values as {@link TypedCells} hold them, by its type in the schema. */
final class ParquetValues {
    private static final long JULIAN_1970 = 2_440_588;

    private ParquetValues() {}

    static boolean isText(PrimitiveType type) {
        return switch (type.getPrimitiveTypeName()) {
            case BINARY, FIXED_LEN_BYTE_ARRAY ->
                !(type.getLogicalTypeAnnotation() instanceof DecimalLogicalTypeAnnotation
                        || type.getLogicalTypeAnnotation() instanceof Float16LogicalTypeAnnotation);
            default -> false;
        };
    }

    /** What reads a column's current value, which must not be null. */
    static Function<ColumnReader, Object> reader(PrimitiveType type) {
        return switch (type.getPrimitiveTypeName()) {
            case DOUBLE -> ColumnReader::getDouble;
            case FLOAT -> column -> Cells.widened(column.getFloat());
            case BOOLEAN -> column -> String.valueOf(column.getBoolean());
            case INT32 ->
                whole(
                        type,
                        isUnsigned(type)
                                ? column -> Integer.toUnsignedLong(column.getInteger())
                                : ColumnReader::getInteger);
            case INT64 ->
                isUnsigned(type)
                        ? column -> new BigDecimal(Long.toUnsignedString(column.getLong()))
                        : whole(type, ColumnReader::getLong);
            case INT96 -> column -> oldTimestamp(column.getBinary());
            case BINARY, FIXED_LEN_BYTE_ARRAY -> bytes(type);
        };
    }

    private static boolean isUnsigned(PrimitiveType type) {
        return type.getLogicalTypeAnnotation() instanceof IntLogicalTypeAnnotation whole && !whole.isSigned();
    }

    private static Function<ColumnReader, Object> whole(PrimitiveType type, ToLongFunction<ColumnReader> number) {
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        if (meaning instanceof DateLogicalTypeAnnotation) {
            return column -> new Temporal(
                    LocalDate.ofEpochDay(number.applyAsLong(column)).toString());
        }
        if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
            return column -> BigDecimal.valueOf(number.applyAsLong(column), decimal.getScale());
        }
        if (meaning instanceof TimeLogicalTypeAnnotation time) {
            long tick = TimeOfDay.SECOND / perSecond(time.getUnit());
            return column -> new Temporal(LocalTime.MIDNIGHT
                    .plusNanos(number.applyAsLong(column) * tick)
                    .toString());
        }
        if (meaning instanceof TimestampLogicalTypeAnnotation stamp) {
            long perSecond = perSecond(stamp.getUnit());
            return column -> {
                long ticks = number.applyAsLong(column);
                return timestamp(
                        Math.floorDiv(ticks, perSecond),
                        Math.floorMod(ticks, perSecond) * (TimeOfDay.SECOND / perSecond),
                        stamp.isAdjustedToUTC());
            };
        }
        return number::applyAsLong;
    }

    private static long perSecond(TimeUnit unit) {
        return switch (unit) {
            case MILLIS -> 1_000;
            case MICROS -> 1_000_000;
            case NANOS -> 1_000_000_000;
        };
    }

    private static Function<ColumnReader, Object> bytes(PrimitiveType type) {
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
            return column -> new BigDecimal(new BigInteger(column.getBinary().getBytes()), decimal.getScale());
        }
        if (meaning instanceof Float16LogicalTypeAnnotation) {
            return column -> Cells.widened(Float.parseFloat(type.stringifier().stringify(column.getBinary())));
        }
        if (meaning != null) {
            return column -> type.stringifier().stringify(column.getBinary());
        }
        // Older writers leave text unmarked. Bytes that are no text are given in hexadecimal.
        return column -> {
            String text = column.getBinary().toStringUsingUTF8();
            return text.chars().anyMatch(c -> c == '\uFFFD' || (c < ' ' && !Character.isWhitespace(c)))
                    ? type.stringifier().stringify(column.getBinary())
                    : text;
        };
    }

    /** Spark's and Impala's: the nanoseconds of the day in UTC, then the Julian day. */
    private static Temporal oldTimestamp(Binary value) {
        ByteBuffer bytes = ByteBuffer.wrap(value.getBytes()).order(ByteOrder.LITTLE_ENDIAN);
        long nanos = bytes.getLong();
        return timestamp(
                (bytes.getInt() - JULIAN_1970) * TimeOfDay.SECONDS_A_DAY + Math.floorDiv(nanos, TimeOfDay.SECOND),
                Math.floorMod(nanos, TimeOfDay.SECOND),
                true);
    }

    private static Temporal timestamp(long seconds, long nanos, boolean inUtc) {
        return new Temporal(LocalDateTime.ofEpochSecond(seconds, (int) nanos, ZoneOffset.UTC) + (inUtc ? "Z" : ""));
    }
}
