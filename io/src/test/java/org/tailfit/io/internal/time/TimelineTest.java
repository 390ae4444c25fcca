package org.tailfit.io.internal.time;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.TreeMap;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.tailfit.io.internal.date.DateOptions;
import org.tailfit.io.internal.date.DateOptions.Repeated;
import org.tailfit.io.internal.date.SpelledDates;
import org.tailfit.io.internal.text.Source;

/** Timelines and their runs against a sorted map and a plain list. */
class TimelineTest {
    @Property(tries = 300, seed = "13")
    void runsGiveBackTheirNumbers(@ForAll long seed) {
        Random random = new Random(seed);
        long[] numbers = new long[random.nextInt(60)];
        LongRuns runs = new LongRuns();
        long step = 0;
        for (int i = 0; i < numbers.length; i++) {
            step = random.nextInt(4) > 0 ? step : random.nextLong() >> random.nextInt(20, 64);
            numbers[i] = step + (i == 0 ? 0 : numbers[i - 1]);
            runs.add(numbers[i]);
        }
        assertThat(runs.toArray()).isEqualTo(numbers);
    }

    @Property(tries = 300, seed = "13")
    void rowsAreOrderedAndMatchedAsInASortedMap(@ForAll long seed, @ForAll boolean keepsLast) {
        Random random = new Random(seed);
        Dates dates = new Dates(new Source("test", String::valueOf), 0);
        List<Timeline.Builder> builders = List.of(new Timeline.Builder(), new Timeline.Builder());
        List<TreeMap<LocalDate, Integer>> maps = List.of(new TreeMap<>(), new TreeMap<>());
        double share = random.nextDouble();
        for (int line = 0; line < 200; line++) {
            int series = random.nextDouble() < share ? 0 : 1;
            LocalDate day = LocalDate.ofEpochDay(random.nextInt(-150, 150));
            int row = builders.get(series).size();
            builders.get(series).add(row, dates.add(SpelledDates.WESTERN.read(day.toString()), line, 0), line);
            maps.get(series).merge(day, row, (first, last) -> keepsLast ? last : first);
        }
        dates.settle(DateOptions.DETECTED, note -> {});
        Timeline one = builders.get(0).build(dates, keepsLast ? Repeated.LAST : Repeated.FIRST);
        Timeline other = builders.get(1).build(dates, keepsLast ? Repeated.LAST : Repeated.FIRST);

        assertThat(Arrays.stream(one.rows).boxed().toList())
                .isEqualTo(List.copyOf(maps.get(0).values()));
        assertThat(one.align(Arrays.stream(other.rows).asDoubleStream().toArray(), other))
                .isEqualTo(maps.get(0).keySet().stream()
                        .mapToDouble(day -> maps.get(1).containsKey(day)
                                ? (double) maps.get(1).get(day)
                                : Double.NaN)
                        .toArray());
    }
}
