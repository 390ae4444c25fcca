package org.tailfit.io.internal.time;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.date.DateOptions;
import org.tailfit.io.internal.date.Steps;
import org.tailfit.io.internal.date.TimeOfDay;
import org.tailfit.io.internal.date.Timestamp;
import org.tailfit.io.internal.text.Source;
import org.tailfit.io.internal.text.UsageException;

/** The dates of one table, each known by its index, and what only all of them together can settle. */
public final class Dates {
    /** Series that share a calendar share its entries. Beyond so many, a date that is met again may get a second one. */
    private static final int MOST_SHARED = 200_000;

    private final Source source;
    private final long counterUnit;
    private final Map<Timestamp, Integer> shared = new HashMap<>();

    // Where each date first stands.
    private long[] lines = new long[256];
    private int[] columns = new int[256];

    private int[] days = new int[256];
    private int[] daysMonthFirst = new int[256];
    private long[] nanos = new long[256];
    private int[] offsets = new int[256];
    private final BitSet absolute = new BitSet();
    private int[] ranks = new int[0];
    private int size;
    private boolean shortYears;

    /** Mere numbers that order the rows are kept as times, with so many nanoseconds for 1. For real dates that unit is 0. */
    public Dates(Source source, long counterUnit) {
        this.source = source;
        this.counterUnit = counterUnit;
    }

    /** The index of a date that other series may have too. */
    public int share(Timestamp stamp, long line, int column) {
        if (shared.size() > MOST_SHARED) {
            shared.clear();
        }
        return shared.computeIfAbsent(stamp, key -> add(key, line, column));
    }

    /** The index of a new date. */
    public int add(Timestamp stamp, long line, int column) {
        if (size == lines.length) {
            int length = size + size / 2;
            lines = Arrays.copyOf(lines, length);
            columns = Arrays.copyOf(columns, length);
            days = Arrays.copyOf(days, length);
            daysMonthFirst = Arrays.copyOf(daysMonthFirst, length);
            nanos = Arrays.copyOf(nanos, length);
            offsets = Arrays.copyOf(offsets, length);
        }
        lines[size] = line;
        columns[size] = column;
        days[size] = stamp.dayFirst();
        daysMonthFirst[size] = stamp.monthFirst();
        nanos[size] = stamp.time().nanos();
        offsets[size] = stamp.time().offset();
        absolute.set(size, stamp.time().absolute());
        shortYears |= stamp.shortYear();
        return size++;
    }

    /** Settles the order of day and month, and moves the times that have an offset to any zone that the user gave. */
    public void settle(DateOptions options, Consumer<String> notes) {
        shared.clear();
        boolean day = chooseOrder(options.dayFirst(), notes);
        days = day ? days : daysMonthFirst;
        daysMonthFirst = days;

        if (shortYears) {
            requireYearLast(day);
        }
        if (shortYears || (options.pattern() != null && options.pattern().hasShortYear())) {
            notes.accept(Timestamp.CENTURY_RULE);
        }
        if (options.calendar() == null && !isCounter() && size > 0) {
            requireUsualYears();
        }
        for (int i = 0; i < size; i++) {
            // 24:00 is the start of the next day.
            set(i, clockSeconds(i));
        }
        ZoneId zone = options.zone();
        if (zone != null) {
            absolute.stream().forEach(i -> move(i, zone));
            notes.accept(
                    absolute.isEmpty()
                            ? "--zone changes nothing, since no time is in UTC or has an offset"
                            : "times are read in the zone " + zone + "; --zone names another");
        } else if (!absolute.isEmpty() && absolute.stream().allMatch(i -> offsets[i] == 0)) {
            notes.accept("times are read in UTC, and so are their days; --zone names another zone, as in Asia/Tokyo");
        }
    }

    /** Refuses dates that all lie where the Taiwanese and the Thai calendar put our own time. */
    private void requireUsualYears() {
        int earliest = LocalDate.ofEpochDay(Arrays.stream(days, 0, size).min().orElseThrow())
                .getYear();
        int latest = LocalDate.ofEpochDay(Arrays.stream(days, 0, size).max().orElseThrow())
                .getYear();
        if ((earliest >= 50 && latest < 200) || (earliest >= 2450 && latest < 2650)) {
            throw refusal(
                    0,
                    "the dates lie in the years " + earliest + " to " + latest + "; give --calendar "
                            + (latest < 200 ? "minguo" : "thai") + ", or --calendar iso if that is meant");
        }
    }

    /** Whether the day comes first, by the user's word or by a date that only one order can read. */
    private boolean chooseOrder(@Nullable Boolean dayFirst, Consumer<String> notes) {
        int differs = first(i -> days[i] != daysMonthFirst[i]);
        if (differs < 0) {
            return true;
        }
        int notDayFirst = first(i -> days[i] == Timestamp.NONE);
        int notMonthFirst = first(i -> daysMonthFirst[i] == Timestamp.NONE);
        if (dayFirst == null && notDayFirst < 0 && notMonthFirst < 0) {
            throw refusal(
                    differs,
                    "the date could be " + LocalDate.ofEpochDay(days[differs]) + " or "
                            + LocalDate.ofEpochDay(daysMonthFirst[differs])
                            + ", and no other date decides; give --date-order dmy or mdy, or --date-format");
        }
        if (dayFirst == null && notDayFirst >= 0 && notMonthFirst >= 0) {
            throw refusal(
                    notDayFirst,
                    "the month comes first, but on " + source.line(lines[notMonthFirst])
                            + " the day does; correct one");
        }
        boolean day = dayFirst == null ? notDayFirst < 0 : dayFirst;
        if ((day ? notDayFirst : notMonthFirst) >= 0) {
            throw refusal(
                    day ? notDayFirst : notMonthFirst, "this is no date with --date-order " + (day ? "dmy" : "mdy"));
        }
        if (dayFirst == null) {
            notes.accept("dates have the " + (day ? "day" : "month") + " first, as "
                    + source.line(lines[day ? notMonthFirst : notDayFirst]) + " shows");
        }
        return day;
    }

    /** Refuses dates like 20/01/31 or Jan 31 if the file is in far better order with their last number as the day. */
    private void requireYearLast(boolean dayFirst) {
        Steps taken = steps(i -> days[i]);
        Steps yearFirst = steps(i -> {
            LocalDate date = LocalDate.ofEpochDay(days[i]);
            int first = dayFirst ? date.getDayOfMonth() : date.getMonthValue();
            int second = dayFirst ? date.getMonthValue() : date.getDayOfMonth();
            return 1e4 * first + 100 * second + date.getYear() % 100;
        });
        boolean couldBeDays = first(i -> (LocalDate.ofEpochDay(days[i]).getYear() + 99) % 100 >= 31) < 0;
        if (couldBeDays && 2 * yearFirst.reversals() < taken.reversals()) {
            throw refusal(
                    0,
                    "the dates are out of order if their last two digits are the year; give their pattern with"
                            + " --date-format, as in yy/MM/dd, or --date none for the file's order");
        }
    }

    private Steps steps(IntToDoubleFunction key) {
        return Steps.of(IntStream.range(0, size).mapToDouble(key).toArray());
    }

    private void move(int i, ZoneId zone) {
        long utc = seconds(i);
        offsets[i] = zone.getRules().getOffset(Instant.ofEpochSecond(utc)).getTotalSeconds();
        set(i, utc + offsets[i]);
    }

    private void set(int i, long clockSeconds) {
        days[i] = (int) Math.floorDiv(clockSeconds, TimeOfDay.SECONDS_A_DAY);
        nanos[i] =
                Math.floorMod(clockSeconds, TimeOfDay.SECONDS_A_DAY) * TimeOfDay.SECOND + nanos[i] % TimeOfDay.SECOND;
    }

    private long clockSeconds(int i) {
        return days[i] * TimeOfDay.SECONDS_A_DAY + nanos[i] / TimeOfDay.SECOND;
    }

    /** Seconds from 1970 in UTC, if the time has an offset, and else on its clock. */
    private long seconds(int i) {
        return clockSeconds(i) - offsets[i];
    }

    private long nanosOfSecond(int i) {
        return nanos[i] % TimeOfDay.SECOND;
    }

    private int first(IntPredicate test) {
        return IntStream.range(0, size).filter(test).findFirst().orElse(-1);
    }

    /** The order in time. */
    int compare(int one, int other) {
        int order = Long.compare(seconds(one), seconds(other));
        return order != 0 ? order : Long.compare(nanosOfSecond(one), nanosOfSecond(other));
    }

    /** Each date's place in time among all, which equal dates share. Many series are sorted faster by it. */
    synchronized int[] ranks() {
        if (ranks.length < size) {
            Integer[] order = IntStream.range(0, size).boxed().toArray(Integer[]::new);
            Arrays.sort(order, this::compare);
            ranks = new int[size];
            for (int i = 1; i < size; i++) {
                ranks[order[i]] = compare(order[i - 1], order[i]) == 0 ? ranks[order[i - 1]] : i;
            }
        }
        return ranks;
    }

    /** The order on the clock as written, which differs from that in time when the clocks go back. */
    int compareClocks(int one, int other) {
        return days[one] != days[other]
                ? Integer.compare(days[one], days[other])
                : Long.compare(nanos[one], nanos[other]);
    }

    /** Where a date meets those of other series: on its instant if some series has several times a day, and else on its day as written. */
    Moment moment(int index, boolean withTime) {
        return withTime || isCounter() ? new Moment(seconds(index), nanosOfSecond(index)) : new Moment(days[index], 0);
    }

    record Moment(long whole, long nanos) implements Comparable<Moment> {
        @Override
        public int compareTo(Moment other) {
            return whole != other.whole ? Long.compare(whole, other.whole) : Long.compare(nanos, other.nanos);
        }
    }

    /** Days from 1970. */
    int day(int index) {
        return days[index];
    }

    public boolean isCounter() {
        return counterUnit > 0;
    }

    /** The ISO form, or a counter's number. */
    String label(int index, boolean withTime, boolean withOffset) {
        if (isCounter()) {
            return BigDecimal.valueOf(days[index])
                    .multiply(BigDecimal.valueOf(TimeOfDay.DAY))
                    .add(BigDecimal.valueOf(nanos[index]))
                    .divide(BigDecimal.valueOf(counterUnit), 9, RoundingMode.HALF_EVEN)
                    .stripTrailingZeros()
                    .toPlainString();
        }
        LocalDate date = LocalDate.ofEpochDay(days[index]);
        return !withTime
                ? date.toString()
                : date.atStartOfDay().plusNanos(nanos[index])
                        + (withOffset && absolute.get(index)
                                ? ZoneOffset.ofTotalSeconds(offsets[index]).getId()
                                : "");
    }

    private UsageException refusal(int index, String cause) {
        return source.refusal(lines[index], columns[index], cause);
    }
}
