package org.tailfit.cli;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tailfit.cli.write.Format;
import org.tailfit.cli.write.Text;
import picocli.CommandLine.Option;

/** Where results go, and in which format. */
final class OutputOptions {
    @Option(
            names = "--format",
            paramLabel = "FORMAT",
            description = "table, csv or jsonl. Default: by the extension of -o, else table.")
    @Nullable
    String format;

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FILE",
            description = "Write the results here, not to standard output.")
    @Nullable
    Path file;

    /** Checks the options without touching the file, and returns the format. */
    Format check(List<String> inputs) {
        if (toFile()) {
            checkWritable("-o", Objects.requireNonNull(file), inputs);
        }
        if (format == null) {
            return Format.ofFile(String.valueOf(file));
        }
        String label = format;
        return Format.named(label)
                .orElseThrow(() ->
                        new UsageException("--format: unknown format '" + label + "'; choose from table, csv, jsonl"));
    }

    boolean toFile() {
        return file != null && !file.toString().equals("-");
    }

    /** Opens the destination. It is called last, so that a mistyped command cannot empty earlier results. */
    Writer open(Console console) {
        return toFile() ? open(Objects.requireNonNull(file)) : buffered(console.out());
    }

    /** Opens a second file, or nothing. */
    static Writer openOther(@Nullable Path path) {
        return path == null ? Writer.nullWriter() : open(path);
    }

    private static Writer open(Path path) {
        try {
            return buffered(Files.newOutputStream(path));
        } catch (IOException e) {
            throw new UsageException("cannot write " + path + ": " + Text.cause(e));
        }
    }

    private static Writer buffered(OutputStream stream) {
        return new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16);
    }

    /** Checks a second file that the command writes. */
    void checkOther(String option, @Nullable Path other, List<String> inputs) {
        if (other == null) {
            return;
        }
        checkWritable(option, other, inputs);
        if (file != null
                && file.toAbsolutePath()
                        .normalize()
                        .equals(other.toAbsolutePath().normalize())) {
            throw new UsageException(option + " and -o name the same file");
        }
    }

    private static void checkWritable(String option, Path output, List<String> inputs) {
        Path folder = output.toAbsolutePath().getParent();
        if (Files.isDirectory(output) || folder == null || !Files.isDirectory(folder)) {
            throw new UsageException("cannot write " + output + ": "
                    + (Files.isDirectory(output) ? "it is a folder" : "no such folder"));
        }
        for (String input : inputs) {
            Path source = Path.of(input.equals("-") ? "/dev/stdin" : input);
            try {
                if (Files.isRegularFile(output) && Files.exists(source) && Files.isSameFile(output, source)) {
                    throw new UsageException(option + " " + output + " is an input file; choose another name");
                }
            } catch (IOException e) {
                throw new UsageException("cannot compare " + output + " with " + input + ": " + Text.cause(e));
            }
        }
    }
}
