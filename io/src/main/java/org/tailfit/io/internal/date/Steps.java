package org.tailfit.io.internal.date;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** How a column's dates or values move from each row to the next. */
public record Steps(int count, int rises, int falls) {
    /** NaN values are passed over. */
    public static Steps of(double[] values) {
        int count = 0;
        int rises = 0;
        int falls = 0;
        double last = Double.NaN;
        for (double value : values) {
            if (!Double.isNaN(value)) {
                count += Double.isNaN(last) ? 0 : 1;
                rises += value > last ? 1 : 0;
                falls += value < last ? 1 : 0;
                last = value;
            }
        }
        return new Steps(count, rises, falls);
    }

    public static Steps of(List<Timestamp> stamps) {
        return of(seconds(stamps.toArray(Timestamp[]::new)));
    }

    /** The times of a sample, NaN for null, with the order of day and month that reads more of it or keeps it in better order. */
    public static double[] seconds(@Nullable Timestamp[] stamps) {
        double[] dayFirst = new double[stamps.length];
        double[] monthFirst = new double[stamps.length];
        for (int i = 0; i < stamps.length; i++) {
            Timestamp stamp = stamps[i];
            dayFirst[i] = stamp == null ? Double.NaN : stamp.seconds(true);
            monthFirst[i] = stamp == null ? Double.NaN : stamp.seconds(false);
        }
        Steps day = of(dayFirst);
        Steps month = of(monthFirst);
        return day.count > month.count || (day.count == month.count && day.reversals() <= month.reversals())
                ? dayFirst
                : monthFirst;
    }

    /** The steps against the main direction. */
    public int reversals() {
        return Math.min(rises, falls);
    }

    public boolean vary() {
        return rises + falls > 0;
    }

    /** Whether fewer than one step in ten goes back. A date may repeat. */
    public boolean runOneWay() {
        return vary() && 10 * reversals() <= count;
    }

    /** Whether nine steps in ten go on in one direction. */
    public boolean runStrictlyOneWay() {
        return vary() && 10 * Math.max(rises, falls) >= 9 * count;
    }
}
