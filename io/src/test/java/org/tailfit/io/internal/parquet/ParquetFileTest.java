package org.tailfit.io.internal.parquet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.airlift.compress.lz4.Lz4Compressor;
import io.airlift.compress.lz4.Lz4HadoopStreams;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.temporal.JulianFields;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.data.Group;
import org.apache.parquet.example.data.simple.NanoTime;
import org.apache.parquet.example.data.simple.SimpleGroup;
import org.apache.parquet.hadoop.ParquetWriter;
import org.apache.parquet.hadoop.example.ExampleParquetWriter;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.apache.parquet.io.LocalOutputFile;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.schema.MessageType;
import org.apache.parquet.schema.MessageTypeParser;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.tailfit.io.internal.cell.Dialect;
import org.tailfit.io.internal.panel.Panel;
import org.tailfit.io.internal.panel.PanelReader;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.io.internal.table.Selection;

/** The rarer types and codecs, and what pandas notes in a file. */
class ParquetFileTest {
    @TempDir
    Path folder;

    @Test
    void pandasNamesItsIndexAndItsZone() throws IOException {
        MessageType schema = MessageTypeParser.parseMessageType(
                "message m { required int96 at; required int64 key; required fixed_len_byte_array(2) half (FLOAT16); }");
        String pandas = """
                {"index_columns": ["key", {"kind": "range", "name": "half"}],
                 "columns": [{"name": "at", "metadata": {"timezone": "Asia/Tokyo"}}, {"name": "half", "metadata": null}]}""";
        Path file = folder.resolve("frame.parquet");
        try (ParquetWriter<Group> writer = ExampleParquetWriter.builder(new LocalOutputFile(file))
                .withConf(new PlainParquetConfiguration())
                .withType(schema)
                .withExtraMetaData(Map.of("pandas", pandas))
                .build()) {
            for (int day = 1; day <= 3; day++) {
                int julian = (int) LocalDate.of(2020, 1, day).getLong(JulianFields.JULIAN_DAY);
                // The half-precision numbers 1.25, 1.5 and 1.75, with the low byte first.
                writer.write(new SimpleGroup(schema)
                        .append("at", new NanoTime(julian, 15 * 3_600_000_000_000L))
                        .append("key", 7L * day)
                        .append("half", Binary.fromConstantByteArray(new byte[] {0, (byte) (0x3c + day)})));
            }
        }
        List<String> notes = new ArrayList<>();
        Selection all = Selection.of(List.of(), List.of(), Recipe.PLAIN, Dialect.DETECTED);
        Panel panel = new PanelReader(all, InputStream.nullInputStream(), notes::add).read(List.of(file.toString()));

        assertThat(panel.series()).hasSize(1);
        assertThat(panel.named("half").values()).containsExactly(1.25, 1.5, 1.75);
        assertThat(panel.dates(panel.named("half"))).containsExactly("2020-01-02", "2020-01-03", "2020-01-04");
        assertThat(notes).anyMatch(note -> note.contains("in the zone Asia/Tokyo"));
    }

    private static byte[] unpacked(CompressionCodecName codec, byte[] packed, int size) throws IOException {
        return new ParquetCodecs(packed.length)
                .getDecompressor(codec)
                .decompress(BytesInput.from(packed), size)
                .toInputStream()
                .readAllBytes();
    }

    @Test
    void theOldLz4IsReadWithHadoopsSizesAndWithout() throws IOException {
        Random random = new Random(1);
        byte[] page = new byte[600_000];
        for (int i = 0; i < page.length; i++) {
            page[i] = (byte) random.nextInt(3);
        }
        ByteArrayOutputStream framed = new ByteArrayOutputStream();
        try (OutputStream out = new Lz4HadoopStreams().createOutputStream(framed)) {
            out.write(page);
        }
        byte[] bare = new byte[new Lz4Compressor().maxCompressedLength(page.length)];
        int length = new Lz4Compressor().compress(page, 0, page.length, bare, 0, bare.length);

        assertThat(unpacked(CompressionCodecName.LZ4, framed.toByteArray(), page.length))
                .isEqualTo(page);
        assertThat(unpacked(CompressionCodecName.LZ4, Arrays.copyOf(bare, length), page.length))
                .isEqualTo(page);
    }

    @Test
    void anUnknownCodecAndAPageThatClaimsTooMuchAreRefused() {
        assertThatIOException()
                .isThrownBy(() -> unpacked(CompressionCodecName.LZO, new byte[9], 20))
                .withMessageContaining("compressed with LZO");
        assertThatIOException()
                .isThrownBy(() -> unpacked(CompressionCodecName.GZIP, new byte[9], Integer.MAX_VALUE))
                .withMessageContaining("more than the limit");
    }
}
