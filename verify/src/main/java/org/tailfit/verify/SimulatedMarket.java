package org.tailfit.verify;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.tailfit.Law;
import org.tailfit.Series;

/**
 * A seeded cross-section with the troubles of real stocks: volatility that clusters strongly in some and hardly at all in others, a level
 * that drifts, jumps on news, and prices in whole cents.
 */
public final class SimulatedMarket {
    private static final int DAYS_A_QUARTER = 63;

    /** The share of series with a split that was not adjusted for, where those are asked for. */
    private static final double WITH_SPLIT = 0.4;

    private SimulatedMarket() {}

    /** Daily log returns in percent. */
    public static List<Series> stocks(int count, int days, boolean splits) {
        return IntStream.range(0, count)
                .mapToObj(i -> Series.of("S" + i, stock(days, splits, i)))
                .toList();
    }

    private static double[] stock(int days, boolean splits, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double persistence = 1 - Math.exp(random.nextDouble(-5.3, -2));
        double alpha = random.nextDouble(0.01, 0.09);
        double asymmetry = random.nextDouble(0, 0.9);
        double logLevel = random.nextDouble(0, 1.5);
        double[] shocks = Law.T.distribution(random.nextDouble(5, 12)).sample(days, seed);
        int splitDay = splits && random.nextDouble() < WITH_SPLIT ? random.nextInt(days) : -1;
        double price = Math.exp(random.nextDouble(2.5, 5));
        double relative = 1;
        double[] returns = new double[days];
        for (int t = 0; t < days; t++) {
            double e = Math.sqrt(relative) * shocks[t];
            double news = t % DAYS_A_QUARTER == seed % DAYS_A_QUARTER ? 3 * random.nextGaussian() : 0;
            double next =
                    price * Math.exp((0.04 + Math.exp(logLevel / 2) * (e + news)) / 100) / (t == splitDay ? 2 : 1);
            returns[t] = 100 * Math.log(inCents(next) / inCents(price));
            price = next;
            relative = 1
                    - persistence
                    + alpha * (1 - asymmetry * Math.signum(e)) * e * e
                    + (persistence - alpha) * relative;
            logLevel += 0.01 * random.nextGaussian();
        }
        return returns;
    }

    private static double inCents(double price) {
        return Math.ceil(100 * price);
    }
}
