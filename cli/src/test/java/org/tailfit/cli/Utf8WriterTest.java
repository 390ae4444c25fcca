package org.tailfit.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class Utf8WriterTest {
    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final Utf8Writer writer = new Utf8Writer(out);

    @Test
    void keepsPlainAndEncodedTextInOrderPastItsBuffer() throws IOException {
        StringBuilder all = new StringBuilder();
        for (int i = 0; i < 300; i++) {
            String plain = "é😀" + i;
            String encoded = "日本".repeat(i);
            writer.write(plain);
            writer.writeEncoded(encoded.getBytes(UTF_8));
            all.append(plain).append(encoded);
        }
        writer.flush();
        assertThat(out.toString(UTF_8)).isEqualTo(all.toString());
    }

    @Test
    void skipsARowWithALineBreakInQuotes() throws IOException {
        writer.skipRow();
        writer.write("a,\"b\nc\",");
        writer.writeEncoded("d\n1,2,3\n".getBytes(UTF_8));
        writer.flush();
        assertThat(out.toString(UTF_8)).isEqualTo("1,2,3\n");
    }
}
