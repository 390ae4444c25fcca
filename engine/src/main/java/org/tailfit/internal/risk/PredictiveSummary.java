package org.tailfit.internal.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
import org.apache.commons.numbers.arrays.Selection;
import org.tailfit.internal.diagnostics.SeriesTests;
import org.tailfit.internal.law.Density;

/** The law of one future return, or of a sum of them. Each number has its simulation error, which is 0 if it is exact. */
public final class PredictiveSummary {
    /** A number and its standard error. */
    public record Figure(double value, double error) {
        static Figure exact(double value) {
            return new Figure(value, 0);
        }
    }

    public final Figure mean;
    public final Figure variance;

    /** By level. */
    public final List<Figure> valueAtRisk;

    public final List<Figure> shortfall;

    private PredictiveSummary(Figure mean, Figure variance, List<Figure> valueAtRisk, List<Figure> shortfall) {
        this.mean = mean;
        this.variance = variance;
        this.valueAtRisk = valueAtRisk;
        this.shortfall = shortfall;
    }

    static PredictiveSummary exact(
            double mean, double variance, Tail tail, DoubleUnaryOperator quantile, DoubleUnaryOperator shortfall) {
        return new PredictiveSummary(
                Figure.exact(mean),
                Figure.exact(variance),
                tail.levels().stream()
                        .map(level -> Figure.exact(quantile.applyAsDouble(level)))
                        .toList(),
                tail.levels().stream()
                        .map(level -> Figure.exact(shortfall.applyAsDouble(level)))
                        .toList());
    }

    /** A law of which only these two moments are known. */
    public static PredictiveSummary ofMoments(double mean, double variance, Tail tail) {
        return exact(mean, variance, tail, level -> Double.NaN, level -> Double.NaN);
    }

    /** The law of z. Its mean is 0, so the integral of z above a point is minus that below. */
    static PredictiveSummary of(Density law, Tail tail) {
        List<Figure> quantiles = new ArrayList<>();
        List<Figure> shortfalls = new ArrayList<>();
        for (double level : tail.levels()) {
            double z = law.quantile(tail.upper() ? 1 - level : level);
            quantiles.add(Figure.exact(z));
            shortfalls.add(Figure.exact(tail.sign() * law.partialMean(z) / level));
        }
        return new PredictiveSummary(Figure.exact(0), Figure.exact(1), quantiles, shortfalls);
    }

    /** The law of {@code shift + sqrt(factor) x}, where x has this law. */
    PredictiveSummary scaled(double shift, double factor) {
        return moved(shift, Math.sqrt(factor), factor);
    }

    private PredictiveSummary moved(double shift, double slope, double square) {
        UnaryOperator<Figure> move = figure -> new Figure(shift + slope * figure.value, Math.abs(slope) * figure.error);
        return new PredictiveSummary(
                move.apply(mean),
                new Figure(square * variance.value, square * variance.error),
                valueAtRisk.stream().map(move).toList(),
                shortfall.stream().map(move).toList());
    }

    /** The law of these draws, which it overwrites. */
    static PredictiveSummary of(double[] draws, Tail tail) {
        Arrays.setAll(draws, i -> tail.sign() * draws[i]);
        return ofLowerTail(draws, tail.levels()).moved(0, tail.sign(), 1);
    }

    private static PredictiveSummary ofLowerTail(double[] values, List<Double> levels) {
        int n = values.length;
        double perRoot = 1 / Math.sqrt(n);
        double[] moments = SeriesTests.moments(values);
        // Only the lower tail is read, up to the highest level and the two standard errors above it.
        int last = rank(n, Collections.max(levels) + perRoot);
        Selection.select(values, last);
        Arrays.sort(values, 0, last);
        List<Figure> quantiles = new ArrayList<>();
        List<Figure> shortfalls = new ArrayList<>();
        for (double level : levels) {
            double quantile = quantile(values, level);
            double spread = Math.sqrt(level * (1 - level)) * perRoot;
            quantiles.add(new Figure(
                    quantile, (quantile(values, level + 2 * spread) - quantile(values, level - 2 * spread)) / 4));
            double sum = 0;
            double squares = 0;
            for (int i = 0; i < n && values[i] < quantile; i++) {
                sum += (values[i] - quantile) / n;
                squares += (values[i] - quantile) * (values[i] - quantile) / n;
            }
            shortfalls.add(new Figure(quantile + sum / level, Math.sqrt(squares - sum * sum) / level * perRoot));
        }
        return new PredictiveSummary(
                new Figure(moments[0], Math.sqrt(moments[1]) * perRoot),
                new Figure(moments[1], moments[1] * Math.sqrt(moments[3] - 1) * perRoot),
                quantiles,
                shortfalls);
    }

    static double quantile(double[] sorted, double level) {
        return sorted[rank(sorted.length, level)];
    }

    private static int rank(int count, double level) {
        return Math.max(0, Math.min(count - 1, (int) Math.ceil(level * count - 1e-9) - 1));
    }

    /** With a better variance, and with the exact mean unless that is NaN. An infinite moment does not exist. */
    PredictiveSummary knowing(double exactMean, Figure betterVariance, boolean shortfallExists, Tail tail) {
        return new PredictiveSummary(
                Double.isNaN(exactMean) ? mean : Figure.exact(exactMean),
                betterVariance,
                valueAtRisk,
                shortfallExists
                        ? shortfall
                        : Collections.nCopies(shortfall.size(), Figure.exact(tail.sign() * Double.NEGATIVE_INFINITY)));
    }
}
