package org.tailfit.bench;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailfit.Series;

/** Named series of percent returns to time fits on. */
record Panel(String name, List<Series> series) {
    /** Each series' last so many values. */
    Panel last(int days) {
        return new Panel(
                name + ", last " + days,
                series.stream()
                        .map(s -> Series.of(
                                s.name(), Arrays.copyOfRange(s.values(), Math.max(0, s.size() - days), s.size())))
                        .toList());
    }

    /** At most so many series, evenly spread. */
    Panel sample(int most) {
        int count = Math.min(most, series.size());
        return new Panel(
                name,
                IntStream.range(0, count)
                        .mapToObj(i -> series.get((int) ((long) i * series.size() / count)))
                        .toList());
    }

    /** Writes a temporary file with a line of numbers for each series, which peers and other JVMs read. */
    Path write() throws IOException {
        Path file = Files.createTempFile("tailfit", ".txt");
        file.toFile().deleteOnExit();
        return Files.write(
                file,
                series.stream()
                        .map(s -> Arrays.stream(s.values())
                                .mapToObj(Double::toString)
                                .collect(Collectors.joining(" ")))
                        .toList());
    }

    static Panel read(String file) {
        try (Stream<String> lines = Files.lines(Path.of(file))) {
            return new Panel(
                    file, lines.map(line -> Series.of("", numbers(line))).toList());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The numbers of a line, in which any word for a value that is not finite is NaN. */
    static double[] numbers(String line) {
        return Stream.of(line.split(" ", -1))
                .mapToDouble(word -> word.matches("(?i)nan?|-?inf") ? Double.NaN : Double.parseDouble(word))
                .toArray();
    }
}
