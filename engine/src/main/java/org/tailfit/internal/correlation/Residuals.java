package org.tailfit.internal.correlation;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.Stream;

/** The standardized residuals of a panel. A series that has none on a day has 0 there. */
public final class Residuals {
    /** A row for each day. */
    public final double[][] byDay;

    /** For each series, the days on which it has a residual. */
    final BitSet[] present;

    /** Without any residual yet. */
    public Residuals(int days, int series) {
        this(
                new double[days][series],
                Stream.generate(BitSet::new).limit(series).toArray(BitSet[]::new));
    }

    private Residuals(double[][] byDay, BitSet[] present) {
        this.byDay = byDay;
        this.present = present;
    }

    public int days() {
        return byDay.length;
    }

    public int series() {
        return present.length;
    }

    /** Threads may set different series at once. */
    public void set(int day, int series, double z) {
        byDay[day][series] = z;
        present[series].set(day);
    }

    public boolean has(int day, int series) {
        return present[series].get(day);
    }

    /** The first days alone. */
    public Residuals first(int days) {
        return new Residuals(
                Arrays.copyOf(byDay, days),
                Arrays.stream(present).map(bits -> bits.get(0, days)).toArray(BitSet[]::new));
    }
}
