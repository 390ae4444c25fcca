package org.tailfit.internal.risk;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.function.UnaryOperator;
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

    PredictiveSummary(Figure mean, Figure variance, List<Figure> valueAtRisk, List<Figure> shortfall) {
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
        double slope = Math.sqrt(factor);
        UnaryOperator<Figure> move = figure -> new Figure(shift + slope * figure.value, slope * figure.error);
        return new PredictiveSummary(
                move.apply(mean),
                new Figure(factor * variance.value, factor * variance.error),
                valueAtRisk.stream().map(move).toList(),
                shortfall.stream().map(move).toList());
    }

    static double quantile(double[] sorted, double level) {
        return sorted[rank(sorted.length, level)];
    }

    static int rank(int count, double level) {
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
