package org.tailfit.verify;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.tailfit.Series;

/**
 * Seeded returns with GARCH variances and dynamic conditional correlations, whose target has a market factor and five sectors.
 *
 * <p>Q is a multiple of the target plus a weighted sum of past {@code z z'}. A draw from the target, plus each past z times a normal
 * number, therefore has the covariance Q, and no matrix needs factoring.
 */
public final class SimulatedPanel {
    private static final int SECTORS = 5;
    private static final double ON_SECTOR = 0.35;

    private SimulatedPanel() {}

    /** The series {@code S0}, {@code S1} and so on. */
    public static List<Series> of(int count, int days, double a, double b, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] onMarket = random.doubles(count, 0.4, 0.75).toArray();
        double[][] z = new double[days][];
        for (int t = 0; t < days; t++) {
            z[t] = draw(z, t, a, b, onMarket, random);
        }
        return IntStream.range(0, count)
                .mapToObj(i -> Series.of("S" + i, garch(z, i, random.nextDouble(0.5, 4))))
                .toList();
    }

    private static double[] draw(
            double[][] z, int day, double a, double b, double[] onMarket, SplittableRandom random) {
        double[] x = new double[onMarket.length];
        double[] diagonal = new double[x.length];
        double ofTarget = 1;
        double weight = a;
        for (int past = day - 1; past >= 0 && weight > 1e-8; past--, weight *= b) {
            double factor = Math.sqrt(weight) * random.nextGaussian();
            add(z[past], factor, weight, x, diagonal);
            ofTarget -= weight;
        }
        double market = random.nextGaussian();
        double[] sectors =
                DoubleStream.generate(random::nextGaussian).limit(SECTORS).toArray();
        for (int i = 0; i < x.length; i++) {
            double own = Math.sqrt(1 - onMarket[i] * onMarket[i] - ON_SECTOR * ON_SECTOR) * random.nextGaussian();
            x[i] = (x[i] + Math.sqrt(ofTarget) * (onMarket[i] * market + ON_SECTOR * sectors[i % SECTORS] + own))
                    / Math.sqrt(diagonal[i] + ofTarget);
        }
        return x;
    }

    private static void add(double[] z, double factor, double weight, double[] x, double[] diagonal) {
        for (int i = 0; i < x.length; i++) {
            x[i] += factor * z[i];
            diagonal[i] += weight * z[i] * z[i];
        }
    }

    private static double[] garch(double[][] z, int series, double level) {
        double[] returns = new double[z.length];
        double variance = level;
        for (int t = 0; t < returns.length; t++) {
            double error = Math.sqrt(variance) * z[t][series];
            returns[t] = 0.03 + error;
            variance = 0.03 * level + 0.08 * error * error + 0.89 * variance;
        }
        return returns;
    }
}
