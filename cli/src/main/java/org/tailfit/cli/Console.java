package org.tailfit.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import org.tailfit.cli.write.Text;

/**
 * The process's streams. Results go to {@code out}; all else goes to {@code err}.
 *
 * @param interactive whether {@code err} is a terminal
 */
record Console(InputStream in, OutputStream out, PrintWriter err, boolean interactive) {

    /** Java cannot tell whether stderr is a terminal, so the launcher says. */
    static Console ofProcess() {
        return new Console(
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true),
                Boolean.getBoolean("tailfit.terminal"));
    }

    void note(String message) {
        err.println("tailfit: " + Text.printable(message));
    }

    void error(String message) {
        note("error: " + message);
    }
}
