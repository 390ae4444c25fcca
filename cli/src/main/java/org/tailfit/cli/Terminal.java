package org.tailfit.cli;

import java.io.ByteArrayOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;

/** Keeps users' text from steering a terminal, in every format: each control character but a newline or a tab becomes a question mark. */
final class Terminal extends FilterOutputStream {
    /** In UTF-8, the controls U+0080 to U+009F are this byte and then their own number. */
    private static final int LEAD = 0xC2;

    private boolean afterLead;

    Terminal(OutputStream out) {
        super(out);
    }

    /** Whether a path leads to a terminal's device. */
    static boolean is(Path path) {
        try {
            return path.toRealPath().toString().matches("/dev/(pts/.*|tty.*|console)");
        } catch (IOException pipeOrAbsent) {
            return false;
        }
    }

    @Override
    public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) throws IOException {
        ByteArrayOutputStream safe = new ByteArrayOutputStream(length + 1);
        for (int i = offset; i < offset + length; i++) {
            int value = bytes[i] & 0xFF;
            boolean control =
                    afterLead ? value < 0xA0 : (value < ' ' && value != '\n' && value != '\t') || value == 0x7F;
            if (afterLead && !control) {
                safe.write(LEAD);
            }
            afterLead = value == LEAD;
            if (!afterLead) {
                safe.write(control ? '?' : value);
            }
        }
        safe.writeTo(out);
    }
}
