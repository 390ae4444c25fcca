package org.tailfit.io.internal.csv;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.tailfit.io.internal.cell.Dialect;
import org.tailfit.io.internal.cell.Line;
import org.tailfit.io.internal.cell.PlainNumber;
import org.tailfit.io.internal.date.DateOptions;
import org.tailfit.io.internal.panel.Panel;
import org.tailfit.io.internal.panel.PanelReader;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.io.internal.table.Selection;
import org.tailfit.io.internal.text.Decoding;
import org.tailfit.io.internal.text.Pipeline;
import org.tailfit.io.internal.text.UsageException;

/** The parallel reader against the general one, which a given encoding selects, and against the JDK's parser. */
class ParallelTextTest {
    private static final List<String> ODD = List.of(
            "",
            "NA",
            ".",
            "-",
            "x",
            " 1.5",
            "1.5 ",
            "\"2.25\"",
            "\"1,234.5\"",
            "\"\"",
            "1.234",
            "0.123",
            "-99.99",
            "1e3",
            "1e",
            "5.",
            "+.5",
            "inf",
            "é",
            "2%",
            "1.2.3",
            "12345678901234567890123",
            "-0",
            "3");
    private static final List<String> HARD = List.of("\"a\"\"b\"", "\"two\nlines\"", "5\"", "\"1\"2", "1\r");

    private static String table(Random random, int width, int rows) {
        String end = random.nextBoolean() ? "\n" : "\r\n";
        StringBuilder text = new StringBuilder(random.nextInt(4) == 0 ? "\uFEFFdate" : "\"date\"");
        IntStream.range(0, width).forEach(c -> text.append(",sé").append(c));
        double odd = Math.pow(random.nextDouble(), 4);
        int hardRow = random.nextInt(3 * rows);
        for (int row = 0; row < rows; row++) {
            text.append(end.repeat(random.nextInt(20) == 0 ? 2 : 1)).append(LocalDate.ofEpochDay(row));
            for (int c = 0; c < width; c++) {
                text.append(',')
                        .append(
                                row == hardRow && c == width - 1
                                        ? HARD.get(random.nextInt(HARD.size()))
                                        : random.nextDouble() < odd
                                                ? ODD.get(random.nextInt(ODD.size()))
                                                : c % 5 == 4
                                                        ? "1." + random.nextInt(100, 999)
                                                        : Double.toString(random.nextGaussian()));
            }
        }
        return text + (random.nextBoolean() ? end : "");
    }

    private static List<String> listed(Iterator<Line> lines) {
        List<String> all = new ArrayList<>();
        lines.forEachRemaining(
                line -> all.add(line.filled() == 0 ? "" : line.number() + ":" + String.join("|", line.cells())));
        all.removeIf(String::isEmpty);
        return all;
    }

    @Property(tries = 150, seed = "1")
    void anyCutGivesTheSameLines(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 400) int size, @ForAll boolean legacy)
            throws IOException {
        Random random = new Random(seed);
        byte[] bytes = table(random, 1 + random.nextInt(8), 30)
                .getBytes(legacy ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8);
        Decoding decoding = new Decoding(new ByteArrayInputStream(bytes), null, note -> {});
        List<String> expected = listed(DelimitedText.open(decoding.reader(new ByteArrayInputStream(bytes)), ',', 0));
        Path file = Files.write(Files.createTempFile("tailfit", ".csv"), bytes);
        Pipeline.Workers workers = new Pipeline.Workers(1 + size % 3);
        try (FileChannel channel = FileChannel.open(file)) {
            for (Stream<Supplier<byte[]>> chunks :
                    List.of(LineChunks.of(channel, size), LineChunks.of(new ByteArrayInputStream(bytes), size))) {
                assertThat(listed(new ParallelText(chunks, ',', new double[0], decoding, workers)))
                        .isEqualTo(expected);
            }
        } finally {
            Files.delete(file);
        }
    }

    @Property(tries = 200, seed = "2")
    void theSeriesAndNotesAreTheSame(@ForAll long seed, @ForAll boolean decimalComma) {
        Random random = new Random(seed);
        int width = 1 + random.nextInt(140);
        byte[] bytes = table(random, width, 1 + random.nextInt(25)).getBytes(StandardCharsets.UTF_8);
        List<String> columns = random.nextBoolean()
                ? List.of()
                : random.ints(width, 0, width)
                        .distinct()
                        .mapToObj(c -> "sé" + c)
                        .toList();
        assertThat(read(bytes, null, decimalComma, columns))
                .isEqualTo(read(bytes, StandardCharsets.UTF_8, decimalComma, columns));
    }

    private static List<String> read(byte[] bytes, Charset encoding, boolean decimalComma, List<String> columns) {
        List<String> seen = new ArrayList<>();
        Dialect dialect = Dialect.of(encoding, decimalComma ? ',' : null, null, DateOptions.DETECTED);
        try {
            Panel panel = new PanelReader(
                            Selection.of(columns, List.of(), Recipe.PLAIN, dialect),
                            new ByteArrayInputStream(bytes),
                            seen::add)
                    .read(List.of("-"), encoding == null ? 3 : 1);
            panel.series()
                    .forEach(
                            series -> seen.add(series.name() + Arrays.toString(series.values()) + panel.dates(series)));
        } catch (UsageException e) {
            seen.add(e.getMessage());
        }
        return seen;
    }

    @Test
    void numbersRoundAsTheJdksDo() {
        Random random = new Random(3);
        PlainNumber number = new PlainNumber();
        for (int i = 0; i < 300_000; i++) {
            double x = random.nextGaussian() * Math.pow(10, random.nextInt(-8, 18));
            // Half way between two doubles is the hardest place to round.
            BigDecimal exact = new BigDecimal(x).add(new BigDecimal(Math.ulp(x) / 2));
            String text = i % 3 == 0
                    ? Double.toString(x)
                    : exact.round(new MathContext(random.nextInt(1, 22))).toPlainString();
            int end = number.read((text + (i % 2 == 0 ? "" : ",123456789")).getBytes(StandardCharsets.US_ASCII), 0);
            assertThat(end).isEqualTo(text.length());
            assertThat(number.value).as(text).isEqualTo(Double.parseDouble(text));
        }
    }
}
