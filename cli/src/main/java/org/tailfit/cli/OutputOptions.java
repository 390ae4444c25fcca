package org.tailfit.cli;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tailfit.cli.write.Format;
import org.tailfit.cli.write.Text;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** Where results go, and in which format. */
final class OutputOptions {
    /** Options that change no byte of the results, or whose effect is hashed otherwise. */
    private static final Set<String> NEUTRAL =
            Set.of("--threads", "--kernel", "--resume", "--output", "--format", "--report");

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

    @Option(names = "--resume", description = "Complete the file of -o that the same command left unfinished.")
    boolean resume;

    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec command;

    /** Every file that the command writes, by its option. */
    private final Map<Path, String> written = new HashMap<>();

    /** Checks the options without touching the file, and returns the format. */
    Format check(List<String> inputs) {
        if (toFile()) {
            checkOther("-o", file, inputs);
        } else if (resume) {
            throw new UsageException("--resume needs -o FILE");
        }
        return chosen();
    }

    Format chosen() {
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

    /** Where the run starts. A table cannot skip series, since it ends with remarks on all of them. */
    Journal.Entry resumePoint(long data, boolean separable) throws IOException {
        CommandSpec spec = Objects.requireNonNull(command);
        String options = spec.commandLine().getParseResult().matchedOptionsSet().stream()
                .filter(option -> !NEUTRAL.contains(option.longestName()))
                .map(option -> option.longestName() + option.stringValues())
                .sorted()
                .collect(Collectors.joining(" ", spec.name() + chosen() + data, ""));
        long run =
                UUID.nameUUIDFromBytes(options.getBytes(StandardCharsets.UTF_8)).getLeastSignificantBits();
        return resume
                ? Checkpoints.find(Objects.requireNonNull(file), run, separable && chosen() != Format.TABLE)
                : Journal.Entry.start(run);
    }

    /** Opens the file, if there is one. It is called last, so that a mistyped command cannot empty earlier results. */
    @Nullable
    Checkpoints checkpoints(Journal.Entry start) throws IOException {
        return toFile() ? new Checkpoints(Objects.requireNonNull(file), resume, start) : null;
    }

    /** Opens the destination of a command that keeps no journal. */
    Writer open(Console console) {
        return toFile() ? openOther(file) : buffered(console.out());
    }

    /** Opens a second file, or nothing. */
    Writer openOther(@Nullable Path path) {
        return path == null ? Writer.nullWriter() : buffered(Destination.open(path, resume));
    }

    static Writer buffered(OutputStream stream) {
        return new BufferedWriter(new OutputStreamWriter(stream, StandardCharsets.UTF_8), 1 << 16);
    }

    /** Checks a file that the command writes. */
    void checkOther(String option, @Nullable Path other, List<String> inputs) {
        if (other == null) {
            return;
        }
        checkWritable(option, other, inputs);
        String earlier = written.put(other.toAbsolutePath().normalize(), option);
        if (earlier != null) {
            throw new UsageException(option + " and " + earlier + " name the same file");
        }
    }

    private static void checkWritable(String option, Path output, List<String> inputs) {
        Path folder = output.toAbsolutePath().getParent();
        if (Files.isDirectory(output) || folder == null || !Files.isDirectory(folder)) {
            throw new UsageException("cannot write " + output + ": "
                    + (Files.isDirectory(output) ? "it is a folder" : "no such folder"));
        }
        if (!Files.isWritable(Files.exists(output) ? output : folder)) {
            throw new UsageException("cannot write " + output + ": permission denied");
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
