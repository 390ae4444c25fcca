package org.tailfit.cli;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;

/** A buffered writer of UTF-8 that also takes text which other threads have encoded already. */
final class Utf8Writer extends Writer {
    private static final int BUFFER = 1 << 16;

    private final OutputStream out;
    private final byte[] buffer = new byte[BUFFER];
    private int used;

    /** Encodes into the buffer. Flushing it goes no further than that. */
    private final Writer chars = new BufferedWriter(new OutputStreamWriter(
            new OutputStream() {
                @Override
                public void write(int value) throws IOException {
                    append(new byte[] {(byte) value}, 0, 1);
                }

                @Override
                public void write(byte[] bytes, int offset, int length) throws IOException {
                    append(bytes, offset, length);
                }
            },
            StandardCharsets.UTF_8));

    private boolean holdsChars;
    private boolean inSkippedRow;
    private boolean quoted;

    Utf8Writer(OutputStream out) {
        this.out = out;
    }

    /** Drops the next row of CSV, as the header must be when an earlier run has written it. */
    void skipRow() {
        inSkippedRow = true;
    }

    void writeEncoded(byte[] text) throws IOException {
        encodeChars();
        append(text, 0, text.length);
    }

    @Override
    public void write(char[] text, int offset, int length) throws IOException {
        chars.write(text, offset, length);
        holdsChars = true;
    }

    private void encodeChars() throws IOException {
        if (holdsChars) {
            chars.flush();
            holdsChars = false;
        }
    }

    private void append(byte[] bytes, int offset, int length) throws IOException {
        int at = offset;
        int end = offset + length;
        for (; inSkippedRow && at < end; at++) {
            quoted ^= bytes[at] == '"';
            inSkippedRow = bytes[at] != '\n' || quoted;
        }
        while (at < end) {
            if (used == BUFFER) {
                drain();
            }
            int count = Math.min(end - at, BUFFER - used);
            System.arraycopy(bytes, at, buffer, used, count);
            used += count;
            at += count;
        }
    }

    private void drain() throws IOException {
        int count = used;
        used = 0;
        if (count > 0) {
            out.write(buffer, 0, count);
        }
    }

    @Override
    public void flush() throws IOException {
        encodeChars();
        drain();
        out.flush();
    }

    @Override
    public void close() throws IOException {
        try (out) {
            flush();
        }
    }
}
