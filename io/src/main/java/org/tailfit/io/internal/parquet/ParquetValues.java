package org.tailfit.io.internal.parquet;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.time.Duration;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Objects;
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
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.cell.Cells;
import org.tailfit.io.internal.cell.TypedCells.Temporal;
import org.tailfit.io.internal.date.Ticks;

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
    static Function<ColumnReader, Object> reader(PrimitiveType type, FrameMetadata pandas) {
        // Parquet has no types for periods and durations, so pandas stores their counts.
        boolean counts = type.getPrimitiveTypeName() == PrimitiveType.PrimitiveTypeName.INT64
                && (type.getLogicalTypeAnnotation() == null
                        || type.getLogicalTypeAnnotation() instanceof IntLogicalTypeAnnotation);
        String own = counts ? pandas.type(type.getName()) : "";
        if (own.startsWith("period[")) {
            Ticks ticks = Ticks.of(own);
            return column -> Temporal.of(ticks.time(column.getLong()), null);
        }
        if (own.startsWith("timedelta64[")) {
            Ticks ticks = Ticks.of(own);
            return column -> duration(Duration.between(Ticks.EPOCH, ticks.time(column.getLong())));
        }
        ZoneId zone = Objects.requireNonNullElse(pandas.zone(type.getName()), ZoneOffset.UTC);
        return switch (type.getPrimitiveTypeName()) {
            case DOUBLE -> ColumnReader::getDouble;
            case FLOAT -> column -> Cells.widened(column.getFloat());
            case BOOLEAN -> column -> String.valueOf(column.getBoolean());
            case INT32 ->
                whole(
                        type,
                        zone,
                        isUnsigned(type)
                                ? column -> Integer.toUnsignedLong(column.getInteger())
                                : ColumnReader::getInteger);
            case INT64 ->
                isUnsigned(type)
                        ? column -> new BigDecimal(Long.toUnsignedString(column.getLong()))
                        : whole(type, zone, ColumnReader::getLong);
            case INT96 -> column -> oldTimestamp(column.getBinary(), zone);
            case BINARY, FIXED_LEN_BYTE_ARRAY -> bytes(type);
        };
    }

    private static boolean isUnsigned(PrimitiveType type) {
        return type.getLogicalTypeAnnotation() instanceof IntLogicalTypeAnnotation whole && !whole.isSigned();
    }

    private static Function<ColumnReader, Object> whole(
            PrimitiveType type, ZoneId zone, ToLongFunction<ColumnReader> number) {
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        if (meaning instanceof DateLogicalTypeAnnotation) {
            return column -> new Temporal(
                    LocalDate.ofEpochDay(number.applyAsLong(column)).toString());
        }
        if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
            return column -> BigDecimal.valueOf(number.applyAsLong(column), decimal.getScale());
        }
        if (meaning instanceof TimeLogicalTypeAnnotation time) {
            Ticks ticks = ticks(time.getUnit());
            return column -> new Temporal(
                    ticks.time(number.applyAsLong(column)).toLocalTime().toString());
        }
        if (meaning instanceof TimestampLogicalTypeAnnotation stamp) {
            Ticks ticks = ticks(stamp.getUnit());
            return column -> timestamp(ticks.time(number.applyAsLong(column)), stamp.isAdjustedToUTC() ? zone : null);
        }
        return number::applyAsLong;
    }

    private static Ticks ticks(TimeUnit unit) {
        return Ticks.of(unit == TimeUnit.MILLIS ? "ms" : unit == TimeUnit.MICROS ? "us" : "ns");
    }

    /** A duration is no series, but may be the time of day. */
    private static String duration(Duration span) {
        return span.isNegative() || span.toDays() > 0
                ? span.toString()
                : LocalTime.MIDNIGHT.plus(span).toString();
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
    private static Temporal oldTimestamp(Binary value, ZoneId zone) {
        ByteBuffer bytes = ByteBuffer.wrap(value.getBytes()).order(ByteOrder.LITTLE_ENDIAN);
        return timestamp(Ticks.EPOCH.plusNanos(bytes.getLong()).plusDays(bytes.getInt() - JULIAN_1970), zone);
    }

    /** A time in UTC on the clock of a zone, or a time without a zone as it stands. */
    private static Temporal timestamp(LocalDateTime time, @Nullable ZoneId zone) {
        ZoneOffset offset = zone == null ? null : zone.getRules().getOffset(time.toInstant(ZoneOffset.UTC));
        return Temporal.of(offset == null ? time : time.plusSeconds(offset.getTotalSeconds()), offset);
    }
}
