package org.tailfit.cli;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.tailfit.io.internal.text.Text;

/**
 * The process's streams. Results go to {@code out}; all else goes to {@code err}.
 *
 * @param interactive whether {@code err} is a terminal
 * @param onScreen whether {@code out} is one
 */
record Console(InputStream in, OutputStream out, PrintWriter err, boolean interactive, boolean onScreen) {
    /** Both streams are terminals, or neither is. */
    Console(InputStream in, OutputStream out, PrintWriter err, boolean terminal) {
        this(in, out, err, terminal, terminal);
    }

    /** Java cannot tell everywhere whether a stream is a terminal, so the launcher says. */
    static Console ofProcess() {
        return new Console(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true),
                Boolean.getBoolean("tailfit.terminal"),
                Boolean.getBoolean("tailfit.screen")
                        || (File.separatorChar == '/' ? Terminal.is(Path.of("/dev/stdout")) : windowsConsole()));
    }

    /** Java 22 to 24 offer a console also when the output is redirected, and then say so through a new method. */
    @SuppressWarnings("SystemConsoleNull") // the newer method is asked where it exists
    private static boolean windowsConsole() {
        Object console = System.console();
        try {
            return console != null
                    && (Runtime.version().feature() < 22
                            || Boolean.TRUE.equals(java.io.Console.class
                                    .getMethod("isTerminal")
                                    .invoke(console)));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError("this Java's console has no isTerminal", e);
        }
    }

    /** The same streams, with no progress shown on them. */
    Console unwatched() {
        return new Console(in, out, err, false, onScreen);
    }

    /** Standard output, for results. */
    OutputStream results() {
        return onScreen ? new Terminal(out) : out;
    }

    void note(String message) {
        err.println("tailfit: " + Text.printable(message));
    }

    void error(String message) {
        note("error: " + message);
    }
}
