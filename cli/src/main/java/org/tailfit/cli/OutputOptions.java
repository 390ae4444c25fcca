package org.tailfit.cli;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.output.Format;
import org.tailfit.io.internal.text.UsageException;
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

    private final OutputPaths paths = new OutputPaths();

    /** Checks the options without touching the file, and returns the format. */
    Format check(List<String> inputs) throws IOException {
        if (toFile()) {
            Path results = Objects.requireNonNull(file);
            paths.add("-o", results, inputs);
            paths.reserve("the .resume file of -o", Journal.beside(results));
        } else if (resume) {
            throw new UsageException("--resume needs -o FILE");
        } else {
            paths.reserve("standard output", Path.of("/dev/stdout"));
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

    /** A hash of the command, its options and its data, by which a resumed run knows that it is the same. */
    long hash(long data) {
        CommandSpec spec = Objects.requireNonNull(command);
        String options = spec.commandLine().getParseResult().matchedOptionsSet().stream()
                .filter(option -> !NEUTRAL.contains(option.longestName()))
                .map(option -> option.longestName() + option.stringValues())
                .sorted()
                .collect(Collectors.joining(" ", spec.name() + chosen() + data, ""));
        return UUID.nameUUIDFromBytes(options.getBytes(StandardCharsets.UTF_8)).getLeastSignificantBits();
    }

    /** Checks another file that the command writes. */
    void checkOther(String option, @Nullable Path other, List<String> inputs) {
        if (other != null) {
            paths.add(option, other, inputs);
        }
    }

    /** Claims this file, a second one and a report's page for the run, once the options and the input have been checked. */
    OutputFiles claim(Console console, @Nullable Path second, @Nullable Path report) throws IOException {
        return claimAll(console, second, Stream.ofNullable(report).toList());
    }

    /** The same with any number of files that are written in one go. */
    OutputFiles claimAll(Console console, @Nullable Path second, List<Path> inOneGo) throws IOException {
        return OutputFiles.claim(console, resume, toFile() ? file : null, second, inOneGo);
    }
}
