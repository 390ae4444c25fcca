package org.tailfit.cli.read;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.nio.charset.CodingErrorAction;
import java.nio.charset.StandardCharsets;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns bytes into text: UTF-16 by its mark or its zero bytes, else UTF-8, else Windows-1252. */
final class Decoding {
    private Decoding() {}

    /** The text, past any byte-order mark. */
    static BufferedReader reader(InputStream in, @Nullable Charset given, Consumer<String> notes) throws IOException {
        Charset charset = given == null ? wide(in) : given;
        if (given == null && charset != null) {
            notes.accept("read as " + charset.name());
        }
        BufferedReader text = new BufferedReader(
                new InputStreamReader(in, charset == null ? new Lenient(notes) : charset.newDecoder()), 1 << 16);
        text.mark(1);
        if (text.read() != '\uFEFF') {
            text.reset();
        }
        return text;
    }

    private static @Nullable Charset wide(InputStream in) throws IOException {
        if (Bytes.startsWith(in, "\u00ff\u00fe")) {
            return Bytes.startsWith(in, "\u00ff\u00fe\0\0") ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
        }
        if (Bytes.startsWith(in, "\u00fe\u00ff")) {
            return StandardCharsets.UTF_16BE;
        }
        in.mark(512);
        byte[] head = in.readNBytes(512);
        in.reset();
        int[] zeros = new int[2];
        for (int i = 0; i < head.length; i++) {
            zeros[i % 2] += head[i] == 0 ? 1 : 0;
        }
        if (zeros[0] + zeros[1] == 0) {
            return null;
        }
        if (Math.abs(zeros[0] - zeros[1]) < head.length / 4) {
            throw new IOException("it is not text, gzip, xlsx or Parquet");
        }
        return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }

    /** Decides byte by byte, since the first that is not UTF-8 may come at the end of a long stream. */
    private static final class Lenient extends CharsetDecoder {
        private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();
        private final Consumer<String> notes;
        private boolean said;

        Lenient(Consumer<String> notes) {
            super(StandardCharsets.UTF_8, 1, 1);
            onMalformedInput(CodingErrorAction.REPLACE);
            this.notes = notes;
        }

        @Override
        protected CoderResult decodeLoop(ByteBuffer in, CharBuffer out) {
            CoderResult result = utf8.decode(in, out, false);
            while (result.isError()) {
                if (!out.hasRemaining()) {
                    return CoderResult.OVERFLOW;
                }
                out.put(new String(new byte[] {in.get()}, Charset.forName("windows-1252")));
                if (!said) {
                    notes.accept("not UTF-8, so read as Windows-1252; --encoding names another code page");
                    said = true;
                }
                result = utf8.decode(in, out, false);
            }
            return result;
        }
    }
}
