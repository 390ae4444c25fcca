package org.tailfit.internal.portfolio;

import java.util.List;
import java.util.stream.IntStream;
import org.tailfit.internal.data.DateLabel;

/** How often a series has returns. A week's return has about five times the variance of a day's, so the two cannot share a model. */
final class Frequency {
    /** A series is slower than a calendar if fewer than this share of its returns come on successive days of it. */
    private static final double LEAST_SUCCESSIVE = 0.25;

    /** It has become slower if none of so many last returns does. */
    private static final int RECENT = 20;

    private static final int FEWEST = 5;
    private static final int MINUTES_A_DAY = 1440;

    private Frequency() {}

    /** Whether a series with returns at these places of a calendar is slower than that. */
    static boolean isSlower(int[] places) {
        int[] successive = IntStream.range(1, places.length)
                .filter(k -> places[k] - places[k - 1] <= 1)
                .toArray();
        return places.length > FEWEST
                && (successive.length < LEAST_SUCCESSIVE * (places.length - 1)
                        || successive[successive.length - 1] < places.length - RECENT);
    }

    /** The frequency of the last of some days, in words. */
    static String of(int[] days, List<String> dates) {
        double[] steps = IntStream.range(Math.max(1, days.length - RECENT), days.length)
                .mapToDouble(k -> DateLabel.daysBetween(dates.get(days[k - 1]), dates.get(days[k])))
                .sorted()
                .toArray();
        double usual = steps.length == 0 ? Double.NaN : steps[steps.length / 2];
        if (Double.isNaN(usual)) {
            int from = Math.max(0, days.length - 1 - RECENT);
            long rows = Math.round((days[days.length - 1] - days[from]) / Math.max(1.0, days.length - 1 - from));
            return rows > 1 ? rows + " rows apart" : "on every row";
        }
        if (usual < 1) {
            return "about " + Math.round(usual * MINUTES_A_DAY) + " minutes apart";
        }
        return switch ((int) Math.round(usual)) {
            case 1 -> "daily";
            case 6, 7, 8 -> "weekly";
            case 28, 29, 30, 31, 32, 33 -> "monthly";
            case 89, 90, 91, 92, 93, 94 -> "quarterly";
            default -> "about " + Math.round(usual) + " days apart";
        };
    }
}
