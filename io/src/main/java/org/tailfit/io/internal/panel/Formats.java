package org.tailfit.io.internal.panel;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailfit.io.internal.cell.Dialect;
import org.tailfit.io.internal.cell.Line;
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
import org.tailfit.io.internal.workbook.Workbook;
import org.tailfit.io.internal.workbook.XlsWorkbook;
import org.tailfit.io.internal.workbook.XlsxWorkbook;

/** Opens a file, a folder or standard input, and tells its format by its first bytes, not its name. */
record Formats(InputStream stdin) implements Opener {
    /** The first bytes of the formats that are not read, each with its name. */
    private static final Map<Pattern, String> FOREIGN = Map.ofEntries(
            foreign("<stata_dta>|[\\x66-\\x73][\\x01\\x02]\\x01\\x00", "Stata"),
            foreign("\\x00{12}\\xc2\\xea\\x81\\x60|HEADER RECORD\\*{7}", "SAS"),
            foreign("\\$FL[23]", "SPSS"),
            foreign("RD[AX][23]\\n|X\\n\\x00", "R"),
            foreign("MATLAB \\d\\.\\d MAT", "MATLAB"),
            foreign("ARROW1\\x00|FEA1\\x00|\\xff{4}", "Arrow or Feather"),
            foreign("\\x89HDF", "HDF5"),
            foreign("\\x80[\\x02-\\x05]|\\x93NUMPY", "Python's pickle or NumPy"),
            foreign("SQLite format 3", "SQLite"),
            foreign("%PDF-", "PDF"),
            foreign("BZh\\d1AY|\\xfd7zXZ|\\(\\xb5/\\xfd|7z\\xbc", "bzip2, xz, zstd or 7-Zip"));

    private static Map.Entry<Pattern, String> foreign(String start, String name) {
        return Map.entry(Pattern.compile(start), name);
    }

    @Override
    public void open(
            String file, Dialect dialect, Pipeline.Workers workers, Consumer<String> notes, Consumer<Lines> reader)
            throws IOException {
        if (!file.equals("-") && Files.isDirectory(Path.of(file))) {
            ParquetTable.open(PartFiles.in(Path.of(file), notes), dialect, notes, reader);
            return;
        }
        try (InputStream in = Bytes.open(file, stdin)) {
            String head = Bytes.head(in, 32);
            if (Bytes.isParquet(in)) {
                ParquetTable.open(
                        List.of(new PartFiles.Part(seekable(file, in), "", Map.of())), dialect, notes, reader);
            } else if (head.startsWith("PK\u0003\u0004") || head.startsWith("\u00d0\u00cf\u0011\u00e0")) {
                Path path = seekable(file, in);
                try (Workbook book = head.startsWith("PK") ? new XlsxWorkbook(path) : new XlsWorkbook(path)) {
                    book.read(dialect.sheet(), notes, reader);
                }
            } else {
                for (Map.Entry<Pattern, String> format : FOREIGN.entrySet()) {
                    if (format.getKey().matcher(head).lookingAt()) {
                        throw new IOException(
                                "it is a file of " + format.getValue() + "; export its data as CSV or Parquet");
                    }
                }
                text(file, in, dialect, workers, notes, rows -> reader.accept(new Lines(rows, false, null, "")));
            }
        }
    }

    private static void text(
            String file,
            InputStream in,
            Dialect dialect,
            Pipeline.Workers workers,
            Consumer<String> notes,
            Consumer<Iterator<Line>> reader)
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
            reader.accept(DelimitedText.open(decoding.reader(in), separator, 0));
            return;
        }
        try (FileChannel channel =
                head.length == length && isPlainFile(file) ? FileChannel.open(Path.of(file)) : null) {
            Stream<Supplier<byte[]>> chunks = channel == null
                    ? LineChunks.of(in, ParallelText.CHUNK)
                    : LineChunks.of(channel, ParallelText.CHUNK);
            reader.accept(new ParallelText(chunks, separator, CellRules.codes(dialect), decoding, workers));
        }
    }

    /** Workbooks and Parquet are read from the end, so a pipe or a packed file goes through a temporary copy. */
    private static Path seekable(String file, InputStream in) throws IOException {
        return isPlainFile(file) ? Path.of(file) : Bytes.temporaryCopy(in);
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
