package org.tailfit.internal.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.tailfit.internal.law.Normal;
import org.tailfit.internal.shared.Watch;

/** Tests of one sequence of numbers: raw returns, or a fit's standardized residuals. */
public final class SeriesTests {
    private SeriesTests() {}

    /** The mean, variance (divisor n), skewness and kurtosis. */
    public static double[] moments(double[] x) {
        double mean = Arrays.stream(x).sum() / x.length;
        double variance = Arrays.stream(x).map(v -> (v - mean) * (v - mean)).sum() / x.length;
        double perDeviation = 1 / Math.sqrt(variance);
        double third = 0;
        double fourth = 0;
        for (double v : x) {
            double z = (v - mean) * perDeviation;
            third += z * z * z;
            fourth += z * z * z * z;
        }
        return new double[] {mean, variance, third / x.length, fourth / x.length};
    }

    static double[] standardized(double[] x) {
        Watch.check();
        double[] moments = moments(x);
        double deviation = Math.sqrt(moments[1]);
        return Arrays.stream(x).map(v -> (v - moments[0]) / deviation).toArray();
    }

    /** The tests before any fit. The levels are the running sum of the returns: the log price. */
    public static List<Statistic> ofReturns(double[] returns, int lags) {
        double[] moments = moments(returns);
        double[] z = standardized(returns);
        double[] levels = new double[z.length + 1];
        for (int t = 0; t < z.length; t++) {
            levels[t + 1] = levels[t] + z[t];
        }
        List<Statistic> tests = new ArrayList<>();
        tests.add(Statistic.normal("mean", moments[0] / Math.sqrt(moments[1] / z.length)));
        tests.addAll(normality(z));
        tests.add(kolmogorovSmirnov(Arrays.stream(z).map(Normal.FAMILY::cdf).toArray(), true));
        tests.add(DickeyFuller.test("dickey_fuller_levels", levels));
        tests.add(DickeyFuller.test("dickey_fuller_returns", z));
        tests.addAll(dependence(z, lags, 0));
        return tests;
    }

    /** Skewness and excess kurtosis over their errors under normality, and Jarque and Bera's sum of their squares. */
    public static List<Statistic> normality(double[] x) {
        double[] moments = moments(x);
        double skewness = moments[2] / Math.sqrt(6.0 / x.length);
        double kurtosis = (moments[3] - 3) / Math.sqrt(24.0 / x.length);
        return List.of(
                Statistic.normal("skewness", skewness),
                Statistic.normal("kurtosis", kurtosis),
                Statistic.chiSquared("jarque_bera", skewness * skewness + kurtosis * kurtosis, 2));
    }

    /** ARCH-LM, and Ljung-Box on z and its powers. A short series gets fewer lags; {@code ar} were spent on the mean. */
    public static List<Statistic> dependence(double[] z, int wanted, int ar) {
        int lags = Math.max(1, Math.min(wanted, z.length / 4));
        double[] squares = Arrays.stream(z).map(v -> v * v).toArray();
        List<double[]> lagged = IntStream.rangeClosed(1, lags)
                .mapToObj(lag -> Arrays.copyOfRange(squares, lags - lag, z.length - lag))
                .toList();
        double share = Regression.rSquared(Arrays.copyOfRange(squares, lags, z.length), lagged);
        return List.of(
                Statistic.chiSquared("arch_lm", (z.length - lags) * share, lags),
                ljungBox("ljung_box", z, Math.min(Math.max(lags, ar + 1), z.length - 1), ar),
                ljungBox("ljung_box_2", squares, lags, 0),
                ljungBox("ljung_box_3", Arrays.stream(z).map(v -> v * v * v).toArray(), lags, 0),
                ljungBox("ljung_box_4", Arrays.stream(squares).map(v -> v * v).toArray(), lags, 0));
    }

    private static Statistic ljungBox(String name, double[] x, int lags, int spent) {
        double[] z = standardized(x);
        int n = z.length;
        double sum = 0;
        for (int lag = 1; lag <= lags; lag++) {
            Watch.check();
            double products = 0;
            for (int t = lag; t < n; t++) {
                products += z[t] * z[t - lag];
            }
            sum += products / n * products / n / (n - lag);
        }
        return lags > spent
                ? Statistic.chiSquared(name, n * (n + 2.0) * sum, lags - spent)
                : Statistic.undefined(name, "the series is too short for its lags");
    }

    /** The distance from uniform of probability integral transforms. */
    public static Statistic kolmogorovSmirnov(double[] transforms, boolean estimated) {
        double[] sorted = transforms.clone();
        Arrays.sort(sorted);
        int n = sorted.length;
        double distance = 0;
        for (int i = 0; i < n; i++) {
            distance = Math.max(distance, Math.max((i + 1.0) / n - sorted[i], sorted[i] - (double) i / n));
        }
        return new Statistic(
                "kolmogorov_smirnov",
                distance,
                Nulls.kolmogorov(distance, n),
                Double.NaN,
                estimated ? "the parameters were estimated from these data, so the p-value is too large" : null);
    }
}
