package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Simulated bars, and the means to write them as a file and see what is read from it. */
final class Quotes {
    static final int DAYS = 300;

    /** Its record's unit-root test changes with the order of the values, so equal records mean an equal order. */
    static final String DESCRIBE = "describe - --prices --format jsonl";

    record Bar(double open, double high, double low, double close, double average, double previous) {}

    static final List<Bar> BARS = bars(1, 0.3);

    private Quotes() {}

    /** The overnight move has a standard deviation of {@code gap} times the day's. */
    static List<Bar> bars(long seed, double gap) {
        Random random = new Random(seed);
        List<Bar> bars = new ArrayList<>();
        double last = 100;
        for (int day = 0; day < DAYS; day++) {
            double[] path = new double[30];
            path[0] = last * Math.exp(0.012 * gap * random.nextGaussian());
            for (int i = 1; i < path.length; i++) {
                path[i] = path[i - 1] * Math.exp(0.012 * random.nextGaussian() / Math.sqrt(path.length));
            }
            var range = Arrays.stream(path).summaryStatistics();
            bars.add(new Bar(path[0], range.getMax(), range.getMin(), path[path.length - 1], range.getAverage(), last));
            last = path[path.length - 1];
        }
        return bars;
    }

    static double close(int day) {
        return BARS.get(day).close();
    }

    /** Weekdays over the turn of two years. */
    static LocalDateTime day(int index) {
        return LocalDateTime.of(2019, 11, 4, 0, 0).plusDays(index / 5 * 7L + index % 5);
    }

    /** Quarters of an hour over several midnights. */
    static LocalDateTime tick(int index) {
        return LocalDateTime.of(2021, 3, 13, 22, 0).plusMinutes(15L * index);
    }

    static String oldestFirst(String header, IntFunction<String> row) {
        return (header.isEmpty() ? "" : header + "\n")
                + IntStream.range(0, DAYS).mapToObj(i -> row.apply(i) + "\n").collect(Collectors.joining());
    }

    static String newestFirst(String header, IntFunction<String> row) {
        return oldestFirst(header, i -> row.apply(DAYS - 1 - i));
    }

    /** The records of a run without the series' names. */
    static List<String> unnamed(Run run) {
        return run.out()
                .lines()
                .map(line -> line.replaceFirst("\"series\":\"[^\"]*\"", ""))
                .toList();
    }

    /** The record of these prices in this order. */
    static String recordOf(int count, IntFunction<Double> price) {
        String file =
                IntStream.range(0, count).mapToObj(i -> price.apply(i) + "\n").collect(Collectors.joining());
        List<String> records = unnamed(Run.fed("A\n" + file, DESCRIBE));
        assertThat(records).singleElement().asString().contains("\"n\":" + (count - 1));
        return records.get(0);
    }

    /** Asserts that a file gives one series, which is that of the closes from the oldest on. */
    static Run assertCloses(String file, String options) {
        Run run = Run.fed(file, (DESCRIBE + " " + options).strip());
        assertThat(unnamed(run))
                .as("%s%n%s", file.substring(0, 200), run.err())
                .containsExactly(recordOf(DAYS, Quotes::close));
        return run;
    }
}
