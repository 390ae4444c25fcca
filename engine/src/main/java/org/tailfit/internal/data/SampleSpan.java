package org.tailfit.internal.data;

import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.message.Notice;

/**
 * What a fit remembers of its sample, in order to find it in other data. Dates decide where both have them. Otherwise the sample is
 * recognized by its first or its last values.
 *
 * @param firstValues a hash of the first values
 * @param lastValues a hash of the last values
 */
public record SampleSpan(
        int length, @Nullable String firstDate, @Nullable String lastDate, long firstValues, long lastValues) {
    /** The number of values in each hash. */
    private static final int HASHED = 20;

    /** The hashes ignore so many of a value's 52 bits, in which two programs that read one file can differ. */
    private static final int IGNORED_BITS = 28;

    /** Data follow a sample at once if they begin within so many of its mean steps, or within so many days. */
    private static final double LONGEST_BREAK = 5;

    public static SampleSpan of(Observations data) {
        int length = data.values.length;
        int hashed = Math.min(HASHED, length);
        IntFunction<String> dates = length == 0 ? null : data.dates;
        return new SampleSpan(
                length,
                dates == null ? null : dates.apply(0),
                dates == null ? null : dates.apply(length - 1),
                hash(data.values, 0, hashed),
                hash(data.values, length - hashed, hashed));
    }

    private static long hash(double[] values, int from, int count) {
        long hash = 0;
        for (int t = from; t < from + count; t++) {
            long rounded = (Double.doubleToLongBits(values[t] + 0.0) + (1L << (IGNORED_BITS - 1))) >>> IGNORED_BITS;
            hash = Long.rotateLeft((hash ^ rounded) * 0x9e3779b97f4a7c15L, 29) + 1;
        }
        return hash;
    }

    /** Whether the sample's first values stand at this index. */
    public boolean opensAt(double[] values, int index) {
        return hash(values, index, Math.min(HASHED, length)) == firstValues;
    }

    /** Where the sample lies in some data; nothing if they have no known relation to it. */
    public Optional<Placement> locate(Observations data) {
        IntFunction<String> dates = data.dates;
        if (dates == null || data.values.length == 0) {
            return byValues(data.values);
        }
        return byDates(dates, data.values.length)
                .or(() -> byValues(data.values))
                .or(() -> byCounter(dates, data.values.length));
    }

    private Optional<Placement> byDates(IntFunction<String> dates, int size) {
        DateLabel first = DateLabel.parse(firstDate).orElse(null);
        DateLabel last = DateLabel.parse(lastDate).orElse(null);
        DateLabel opening = DateLabel.parse(dates.apply(0)).orElse(null);
        DateLabel closing = DateLabel.parse(dates.apply(size - 1)).orElse(null);
        if (first == null || last == null || opening == null || closing == null) {
            return Optional.empty();
        }
        IntFunction<DateLabel> at = t -> DateLabel.parse(dates.apply(t)).orElse(opening);
        List<Notice> warnings = closing.since(last) < 0
                ? lookAhead("run to " + lastDate + ", and these data end at " + dates.apply(size - 1))
                : List.of();
        if (opening.since(first) <= 0 && closing.since(first) >= 0) {
            return Optional.of(new Placement(firstWhere(size, t -> at.apply(t).since(first) >= 0), -1, warnings));
        }
        if (!warnings.isEmpty()) {
            return Optional.of(new Placement(0, -1, warnings));
        }
        double step = last.since(first) / Math.max(1, length - 1);
        boolean unbroken = opening.since(last) <= LONGEST_BREAK * Math.max(DateLabel.SECONDS_A_DAY, step);
        return Optional.of(new Placement(
                0, firstWhere(size, t -> at.apply(t).since(last) > 0), unbroken ? List.of() : gap(dates.apply(0))));
    }

    private Optional<Placement> byValues(double[] values) {
        int hashed = Math.min(HASHED, length);

        IntPredicate closes = end -> hash(values, end - hashed, hashed) == lastValues;
        // Repeated values can match in many places, so the end of the sample must match too where the data reach it.
        OptionalInt begin = IntStream.rangeClosed(0, values.length - hashed)
                .filter(t -> opensAt(values, t) && (t > values.length - length || closes.test(t + length)))
                .findFirst();
        if (begin.isPresent()) {
            int held = values.length - begin.getAsInt();
            return Optional.of(new Placement(
                    begin.getAsInt(),
                    -1,
                    held >= length
                            ? List.of()
                            : lookAhead("are " + length + ", and these data end after " + held + " of them")));
        }
        return IntStream.rangeClosed(hashed, values.length)
                .filter(closes)
                .mapToObj(end -> new Placement(0, end, List.<Notice>of()))
                .findFirst();
    }

    /** Many files count their rows from 1, so a counter is believed only where it runs on past the sample's. */
    private Optional<Placement> byCounter(IntFunction<String> dates, int size) {
        double last = count(lastDate);
        double opening = count(dates.apply(0));
        if (!(opening > count(firstDate) && count(dates.apply(size - 1)) > last)) {
            return Optional.empty();
        }
        double step = (last - count(firstDate)) / Math.max(1, length - 1);
        return Optional.of(new Placement(
                0,
                firstWhere(size, t -> count(dates.apply(t)) > last),
                opening - last <= LONGEST_BREAK * step ? List.of() : gap(dates.apply(0))));
    }

    private static double count(@Nullable String label) {
        return label != null && label.matches("-?[0-9]+([.][0-9]+)?") ? Double.parseDouble(label) : Double.NaN;
    }

    /** The first index at which a condition holds, if it then holds at all later ones; the size if there is none. */
    private static int firstWhere(int size, IntPredicate condition) {
        int low = 0;
        for (int high = size; low < high; ) {
            int middle = (low + high) >>> 1;
            if (condition.test(middle)) {
                high = middle;
            } else {
                low = middle + 1;
            }
        }
        return low;
    }

    private static List<Notice> lookAhead(String how) {
        return List.of(Notice.Code.LOOK_AHEAD.with(
                "the parameters come from later data, so this is no forecast out of sample: the returns of the fit "
                        + how));
    }

    private List<Notice> gap(String opening) {
        return List.of(Notice.Code.UNKNOWN_START.with("the fit ends at " + lastDate + " and these data begin at "
                + opening + "; the filter goes on from the fit's last state, and misses the returns between"));
    }
}
