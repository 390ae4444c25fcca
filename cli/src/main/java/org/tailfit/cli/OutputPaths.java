package org.tailfit.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.tailfit.io.internal.output.FileLocks;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.text.UsageException;

/** Checks the files that a command is to write, against its inputs and each other, without touching any. */
final class OutputPaths {
    /** Every file that is written or kept free, by what it is for. */
    private final Map<Path, String> taken = new LinkedHashMap<>();

    /** Checks a file of results, which an option names. */
    void add(String option, Path output, List<String> inputs) {
        try {
            checkWritable(output);
            for (String input : inputs) {
                if (Files.isRegularFile(output) && same(output, Path.of(input.equals("-") ? "/dev/stdin" : input))) {
                    throw new UsageException(option + " " + output + " is an input file; choose another name");
                }
                if (Files.isDirectory(Path.of(input))
                        && FileLocks.real(output).startsWith(Path.of(input).toRealPath())) {
                    throw new UsageException(
                            option + " " + output + " is inside the input " + input + "; choose another folder");
                }
            }
            if (Journal.isOne(output)) {
                throw new UsageException(
                        option + " " + output + " is the .resume file of an unfinished run; choose another name");
            }
        } catch (IOException e) {
            throw new UsageException("cannot write " + output + ": " + Text.cause(e));
        }
        reserve(option, output);
    }

    /** Keeps a file for one purpose, under any name that leads to it. */
    void reserve(String purpose, Path path) {
        try {
            for (Map.Entry<Path, String> earlier : taken.entrySet()) {
                if (same(path, earlier.getKey())) {
                    throw new UsageException(purpose + " and " + earlier.getValue() + " name the same file");
                }
            }
        } catch (IOException e) {
            throw new UsageException("cannot write " + path + ": " + Text.cause(e));
        }
        taken.put(path, purpose);
    }

    private static boolean same(Path one, Path other) throws IOException {
        if (Files.exists(one) || Files.exists(other)) {
            // Two outputs may well share a device, as a terminal or /dev/null.
            return Files.isRegularFile(one) && Files.exists(other) && Files.isSameFile(one, other);
        }
        return FileLocks.real(one).equals(FileLocks.real(other));
    }

    private static void checkWritable(Path output) throws IOException {
        Path folder = FileLocks.real(output).getParent();
        if (Files.isDirectory(output) || folder == null || !Files.isDirectory(folder)) {
            throw new IOException(Files.isDirectory(output) ? "it is a folder" : "no such folder");
        }
        if (!Files.isWritable(Files.exists(output) ? output : folder)) {
            throw new IOException("permission denied");
        }
    }
}
