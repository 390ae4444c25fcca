package org.tailfit.cli.read;

import blue.strategic.parquet.Hydrator;
import blue.strategic.parquet.HydratorSupplier;
import blue.strategic.parquet.ParquetReader;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.hadoop.metadata.ParquetMetadata;
import org.apache.parquet.schema.LogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DateLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.DecimalLogicalTypeAnnotation;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.tailfit.cli.write.Text;

/** The rows of a flat Parquet file, below a header of its column names. */
final class ParquetFile implements Hydrator<String[], List<String>> {
    /** The others would need Hadoop. */
    private static final Set<CompressionCodecName> CODECS =
            Set.of(CompressionCodecName.UNCOMPRESSED, CompressionCodecName.SNAPPY, CompressionCodecName.ZSTD);

    private static final long JULIAN_1970 = 2_440_588;

    private final List<Type> types;
    private final Map<String, Integer> places = new HashMap<>();

    private ParquetFile(List<Type> types) {
        this.types = types;
        types.forEach(type -> places.put(type.getName(), places.size()));
    }

    static Lines open(Path path) throws IOException {
        ParquetMetadata metadata = ParquetReader.readMetadata(path.toFile());
        Bytes.requireModest(
                metadata.getBlocks().stream()
                        .mapToLong(BlockMetaData::getTotalByteSize)
                        .sum(),
                Files.size(path));
        Optional<CompressionCodecName> codec = metadata.getBlocks().stream()
                .flatMap(block -> block.getColumns().stream())
                .map(column -> column.getCodec())
                .filter(name -> !CODECS.contains(name))
                .findFirst();
        if (codec.isPresent()) {
            throw new IOException("its pages are compressed with " + codec.get() + "; write it with snappy or zstd");
        }
        List<Type> types = metadata.getFileMetaData().getSchema().getFields();
        for (Type type : types) {
            if (!type.isPrimitive() || type.isRepetition(Type.Repetition.REPEATED)) {
                throw new IOException("its column " + Text.quoted(type.getName()) + " is nested; write a flat table");
            }
        }
        Stream<List<String>> rows =
                ParquetReader.streamContent(path.toFile(), HydratorSupplier.constantly(new ParquetFile(types)));
        AtomicLong number = new AtomicLong();
        return new Lines(
                Stream.concat(Stream.of(types.stream().map(ParquetFile::title).toList()), rows)
                        .map(cells -> new Line(number.incrementAndGet(), cells))
                        .iterator(),
                false,
                rows::close);
    }

    /** The name that pandas gives an unnamed index is none. */
    private static String title(Type type) {
        return type.getName().startsWith("__index_level_") ? "" : type.getName();
    }

    @Override
    public String[] start() {
        String[] cells = new String[types.size()];
        Arrays.fill(cells, "");
        return cells;
    }

    @Override
    public String[] add(String[] cells, String name, @Nullable Object value) {
        if (value != null) {
            int place = Objects.requireNonNull(places.get(name));
            cells[place] = text(types.get(place).asPrimitiveType(), value);
        }
        return cells;
    }

    @Override
    public List<String> finish(String[] cells) {
        return Arrays.asList(cells);
    }

    private static String text(PrimitiveType type, Object value) {
        LogicalTypeAnnotation meaning = type.getLogicalTypeAnnotation();
        if (value instanceof Double number) {
            return Text.exact(number);
        }
        if (value instanceof Float number) {
            return Text.exact(Cells.widened(number));
        }
        if (value instanceof Number number) {
            if (meaning instanceof DateLogicalTypeAnnotation) {
                return LocalDate.ofEpochDay(number.longValue()).toString();
            }
            if (meaning instanceof DecimalLogicalTypeAnnotation decimal) {
                return BigDecimal.valueOf(number.longValue(), decimal.getScale())
                        .toString();
            }
            if (meaning instanceof TimestampLogicalTypeAnnotation stamp) {
                long perSecond = switch (stamp.getUnit()) {
                    case MILLIS -> 1_000;
                    case MICROS -> 1_000_000;
                    case NANOS -> 1_000_000_000;
                };
                return time(
                        Math.floorDiv(number.longValue(), perSecond),
                        Math.floorMod(number.longValue(), perSecond) * (1_000_000_000 / perSecond));
            }
        }
        if (type.getPrimitiveTypeName() == PrimitiveType.PrimitiveTypeName.INT96) {
            // Spark's timestamps: nanoseconds of the day, then the Julian day. They arrive as hexadecimal text.
            ByteBuffer bytes = ByteBuffer.wrap(
                            HexFormat.of().parseHex(value.toString().substring(2)))
                    .order(ByteOrder.LITTLE_ENDIAN);
            long nanos = bytes.getLong();
            return time((bytes.getInt() - JULIAN_1970) * 86_400 + nanos / 1_000_000_000, nanos % 1_000_000_000);
        }
        return value.toString();
    }

    private static String time(long seconds, long nanos) {
        return LocalDateTime.ofEpochSecond(seconds, (int) nanos, ZoneOffset.UTC).toString();
    }
}
