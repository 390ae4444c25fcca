package org.tailfit.io.internal.text;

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
public final class Decoding {
    private final Consumer<String> notes;
    private final @Nullable Charset charset;
    private boolean said;

    /** Looks at the stream's first bytes, unless the encoding is given. */
    public Decoding(InputStream in, @Nullable Charset given, Consumer<String> notes) throws IOException {
        this.notes = notes;
        charset = given == null ? wide(in) : given;
        if (given == null && charset != null) {
            notes.accept("read as " + charset.name());
        }
    }

    /** Whether each byte below 128 is that ASCII character, whatever surrounds it. */
    public boolean isBytewise() {
        return charset == null;
    }

    /** The text, past any byte-order mark. */
    public BufferedReader reader(InputStream in) throws IOException {
        BufferedReader text = rest(in);
        text.mark(1);
        if (text.read() != '\uFEFF') {
            text.reset();
        }
        return text;
    }

    /** The text from the start of any line. */
    public BufferedReader rest(InputStream in) {
        return new BufferedReader(
                new InputStreamReader(in, charset == null ? new Lenient() : charset.newDecoder()), 1 << 16);
    }

    /** The length of UTF-8's byte-order mark, if the bytes start with it; else 0. */
    public static int markLength(byte[] bytes) {
        return new String(bytes, 0, Math.min(3, bytes.length), StandardCharsets.UTF_8).equals("\uFEFF") ? 3 : 0;
    }

    /** One cell of text that {@linkplain #isBytewise is bytewise}. */
    public String text(byte[] bytes, int from, int to) {
        String text = new String(bytes, from, to - from, StandardCharsets.UTF_8);
        if (text.indexOf('\uFFFD') < 0) {
            return text;
        }
        // The line feed ends any sequence that the cell's last bytes seem to begin.
        ByteBuffer in = ByteBuffer.allocate(to - from + 1)
                .put(bytes, from, to - from)
                .put((byte) '\n')
                .flip();
        CharBuffer out = CharBuffer.allocate(in.remaining());
        new Lenient().decode(in, out, true);
        return out.limit(out.position() - 1).rewind().toString();
    }

    private static @Nullable Charset wide(InputStream in) throws IOException {
        String head = Bytes.head(in, 512);
        if (head.startsWith("\u00ff\u00fe")) {
            return head.startsWith("\0\0", 2) ? Charset.forName("UTF-32LE") : StandardCharsets.UTF_16LE;
        }
        if (head.startsWith("\u00fe\u00ff")) {
            return StandardCharsets.UTF_16BE;
        }
        int[] zeros = new int[2];
        for (int i = 0; i < head.length(); i++) {
            zeros[i % 2] += head.charAt(i) == 0 ? 1 : 0;
        }
        if (zeros[0] + zeros[1] == 0) {
            return null;
        }
        if (Math.abs(zeros[0] - zeros[1]) < head.length() / 4) {
            throw new IOException("it is not text, gzip, a workbook or Parquet");
        }
        return zeros[0] > zeros[1] ? StandardCharsets.UTF_16BE : StandardCharsets.UTF_16LE;
    }

    /** Decides byte by byte, since the first that is not UTF-8 may come at the end of a long stream. */
    private final class Lenient extends CharsetDecoder {
        private final CharsetDecoder utf8 = StandardCharsets.UTF_8.newDecoder();

        Lenient() {
            super(StandardCharsets.UTF_8, 1, 1);
            onMalformedInput(CodingErrorAction.REPLACE);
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
