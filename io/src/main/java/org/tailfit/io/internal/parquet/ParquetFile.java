package org.tailfit.io.internal.parquet;

import blue.strategic.parquet.ParquetReader;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.BlockMetaData;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Type;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.text.Bytes;

/** One open Parquet file, which gives the values of its flat columns row by row. */
final class ParquetFile implements Closeable {
    private final ParquetFileReader file;
    final FrameMetadata pandas;
    private final MessageType flat;
    private final List<Function<ColumnReader, Object>> values;
    private List<ColumnReader> columns = List.of();
    private long leftInGroup;

    ParquetFile(Path path) throws IOException {
        long size = Files.size(path);
        file = ParquetFileReader.open(
                ParquetReader.makeInputFile(path.toFile()),
                ParquetReadOptions.builder(new PlainParquetConfiguration())
                        .withCodecFactory(new ParquetCodecs(size))
                        .withUseHadoopVectoredIo(false)
                        .usePageChecksumVerification()
                        .build());
        try {
            Bytes.requireModest(
                    file.getRowGroups().stream()
                            .mapToLong(BlockMetaData::getTotalByteSize)
                            .sum(),
                    size);
            flat = new MessageType(
                    "flat", fields().stream().filter(ParquetFile::isFlat).toList());
            file.setRequestedSchema(flat);
            pandas = new FrameMetadata(file.getFileMetaData().getKeyValueMetaData());
            values = types().stream()
                    .map(type -> ParquetValues.reader(type, pandas))
                    .toList();
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    private List<Type> fields() {
        return file.getFileMetaData().getSchema().getFields();
    }

    private static boolean isFlat(Type type) {
        return type.isPrimitive() && !type.isRepetition(Type.Repetition.REPEATED);
    }

    /** Those of the columns that are read. */
    List<PrimitiveType> types() {
        return flat.getFields().stream().map(Type::asPrimitiveType).toList();
    }

    /** The names of the lists, maps and structures, which are not read. */
    List<String> nested() {
        return fields().stream()
                .filter(type -> !isFlat(type))
                .map(Type::getName)
                .toList();
    }

    long rows() {
        return file.getRecordCount();
    }

    /** Puts the next row's values into the cells, each column's at its place. There must be a row left. */
    void read(@Nullable Object[] cells, int[] places) throws IOException {
        while (leftInGroup == 0) {
            PageReadStore group = file.readNextRowGroup();
            if (group == null) {
                throw new IOException("it is damaged (it has fewer rows than it says)");
            }
            leftInGroup = group.getRowCount();
            ColumnReadStoreImpl store = new ColumnReadStoreImpl(
                    group,
                    new DummyRecordConverter(flat).getRootConverter(),
                    flat,
                    file.getFileMetaData().getCreatedBy());
            columns = flat.getColumns().stream().map(store::getColumnReader).toList();
        }
        for (int i = 0; i < places.length; i++) {
            ColumnReader column = columns.get(i);
            ColumnDescriptor descriptor = column.getDescriptor();
            if (column.getCurrentDefinitionLevel() == descriptor.getMaxDefinitionLevel()) {
                cells[places[i]] = values.get(i).apply(column);
            }
            column.consume();
        }
        leftInGroup--;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }
}
