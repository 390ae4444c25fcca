package org.tailfit.io.internal.panel;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.tailfit.io.internal.cell.Dialect;
import org.tailfit.io.internal.cell.Lines;
import org.tailfit.io.internal.csv.DelimitedText;
import org.tailfit.io.internal.csv.LineChunks;
import org.tailfit.io.internal.csv.ParallelText;
import org.tailfit.io.internal.parquet.ParquetTable;
import org.tailfit.io.internal.parquet.PartFiles;
import org.tailfit.io.internal.table.CellRules;
import org.tailfit.io.internal.text.Bytes;
import org.tailfit.io.internal.text.Decoding;
import org.tailfit.io.internal.text.Pipeline;
import org.tailfit.io.internal.workbook.XlsWorkbook;
import org.tailfit.io.internal.workbook.XlsxWorkbook;

/** Opens a file, a folder or standard input, and tells its format by its first bytes, not its name. */
final class Formats {
    private Formats() {}

    static Lines lines(
            String file, InputStream stdin, Dialect dialect, Pipeline.Workers workers, Consumer<String> notes)
            throws IOException {
        if (!file.equals("-") && Files.isDirectory(Path.of(file))) {
            return ParquetTable.open(PartFiles.in(Path.of(file), notes), notes);
        }
        InputStream in = Bytes.open(file, stdin);
        try {
            if (Bytes.isParquet(in)) {
                return ParquetTable.open(List.of(new PartFiles.Part(seekable(file, in), "", Map.of())), notes);
            }
            if (Bytes.startsWith(in, "PK\u0003\u0004")) {
                return new XlsxWorkbook(seekable(file, in)).lines(dialect.sheet(), notes);
            }
            if (Bytes.startsWith(in, "\u00d0\u00cf\u0011\u00e0")) {
                return new XlsWorkbook(seekable(file, in)).lines(dialect.sheet(), notes);
            }
            return text(file, in, dialect, workers, notes);
        } catch (IOException | RuntimeException e) {
            in.close();
            throw e;
        }
    }

    private static Lines text(
            String file, InputStream in, Dialect dialect, Pipeline.Workers workers, Consumer<String> notes)
            throws IOException {
        Decoding decoding = new Decoding(in, dialect.encoding(), notes);
        // No encoding takes more than four bytes a character.
        int length = 4 * (DelimitedText.SAMPLE + 2);
        in.mark(length);
        byte[] head = in.readNBytes(length);
        in.reset();
        char separator =
                DelimitedText.separator(decoding.reader(new ByteArrayInputStream(head)), dialect.separator(), notes);
        if (!decoding.isBytewise()
                || !ParallelText.takes(separator)
                || IntStream.range(0, head.length).noneMatch(i -> head[i] == '\n')) {
            return DelimitedText.open(decoding.reader(in), separator, 0);
        }
        FileChannel channel = head.length == length && isPlainFile(file) ? FileChannel.open(Path.of(file)) : null;
        if (channel != null) {
            in.close();
        }
        Iterator<Supplier<byte[]>> chunks =
                channel == null ? LineChunks.of(in, ParallelText.CHUNK) : LineChunks.of(channel, ParallelText.CHUNK);
        return new Lines(
                new ParallelText(chunks, separator, CellRules.codes(dialect), decoding, workers),
                false,
                null,
                channel == null ? in : channel);
    }

    /** Workbooks and Parquet are read from the end, so a pipe or a packed file goes through a temporary copy. It closes the stream. */
    private static Path seekable(String file, InputStream in) throws IOException {
        try (in) {
            if (isPlainFile(file)) {
                return Path.of(file);
            }
            Path path = Bytes.temporaryFile();
            try (OutputStream copy = Files.newOutputStream(path)) {
                in.transferTo(copy);
            }
            return path;
        }
    }

    /** Whether it is neither a pipe nor packed. */
    private static boolean isPlainFile(String file) throws IOException {
        if (file.equals("-") || !Files.isRegularFile(Path.of(file))) {
            return false;
        }
        try (InputStream in = Files.newInputStream(Path.of(file))) {
            return in.read() != 0x1f;
        }
    }
}
