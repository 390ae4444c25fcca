package org.tailfit.io.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.date.Steps;
import org.tailfit.io.internal.text.Source;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.text.UsageException;
import org.tailfit.io.internal.time.Timeline;

/**
 * Finds bars among columns of any names and in any order. The high and the low enclose the other prices of a bar, and the open
 * lies near the last close.
 */
final class OhlcShape {
    /** A table with more columns is a panel of series. The search grows as the cube of their number. */
    private static final int MOST_COLUMNS = 64;

    private static final int FEWEST_ROWS = 10;

    /** Old data often repeat the close as the open, so the latest rows are the ones looked at. */
    private static final int MOST_ROWS = 1000;

    /** Real files have a few bad bars. */
    private static final double ENCLOSED_SHARE = 0.97;

    /**
     * A bar's range in mean absolute changes of its close. It is 2 for a random walk. The spread of quotes is far less, and the
     * gap between different series far more.
     */
    private static final double LEAST_RANGE = 0.6;

    private static final double GREATEST_RANGE = 8;

    /** A close changes sides in about half the steps, within its range and against its open. A yield between two others does not. */
    private static final double LEAST_CROSSINGS = 1.0 / 3;

    /** Among more columns than a file of one instrument has, some look a little like a bar by chance, and doubt means none. */
    private static final int MOST_COLUMNS_OF_ONE = 16;

    /** The sign test's z above which the data leave no doubt. */
    private static final double SURE = 3;

    /** So few rows cannot reach that z with an ordinary overnight gap, and three in four must agree instead. */
    private static final int FEW_VOTES = 36;

    private static final class Price {
        final Column column;
        private final double[] values;

        Price(Column column, double[] values) {
            this.column = column;
            this.values = values;
        }

        double at(int row) {
            return values[row];
        }
    }

    private final Source source;
    private final int rows;

    /** Each price's mean absolute change, which every range around it asks for. */
    private final Map<Price, Double> changes = new HashMap<>();

    private OhlcShape(Source source, int rows) {
        this.source = source;
        this.rows = rows;
    }

    /** The high, low and close of each set of bars by those names, and its open if it has one. It refuses bars whose close the data leave in doubt. */
    static List<Map<String, Column>> bars(Source source, List<Column> columns, Timeline timeline) {
        if (columns.size() < 3 || columns.size() > MOST_COLUMNS) {
            return List.of();
        }
        int[] latest = Arrays.copyOfRange(timeline.rows, Math.max(0, timeline.size() - MOST_ROWS), timeline.size());
        List<Price> prices = columns.stream()
                .map(column -> new Price(
                        column, Arrays.stream(latest).mapToDouble(column::get).toArray()))
                .toList();
        return new OhlcShape(source, latest.length).roles(prices);
    }

    /** The {@code range} is the mean distance of high and low, in the rows where they differ. */
    private record Bar(Price high, Price low, Price middle, List<Price> inside, double range) {}

    private List<Map<String, Column>> roles(List<Price> prices) {
        List<Bar> bars = bars(prices);
        // Price limits may enclose a bar in turn, so the narrowest comes first. In a short file, a close may
        // happen to stay above some average, so a range with both an open and a close comes before one with less.
        bars.sort(
                Comparator.<Bar, Boolean>comparing(bar -> bar.inside.size() < 2).thenComparingDouble(Bar::range));
        List<Price> used = new ArrayList<>();
        List<Map<String, Column>> found = new ArrayList<>();
        for (Bar bar : bars) {
            if (bar.inside.stream().anyMatch(used::contains) || used.contains(bar.high) || used.contains(bar.low)) {
                continue;
            }
            Price close = close(bar);
            if (close != null) {
                used.addAll(bar.inside);
                used.addAll(List.of(bar.high, bar.low));
                Map<String, Column> roles =
                        new HashMap<>(Map.of("high", bar.high.column, "low", bar.low.column, "close", close.column));
                bar.inside.stream()
                        .filter(price -> isSmaller(gap(price, close), gap(close, close)))
                        .min(Comparator.comparingDouble(price -> mean(gap(price, close))))
                        .ifPresent(open -> roles.put("open", open.column));
                found.add(roles);
            } else if (prices.size() <= MOST_COLUMNS_OF_ONE) {
                throw doubt(bar);
            }
        }
        found.sort(Comparator.comparingInt(roles -> Objects.requireNonNull(roles.get("close")).index));
        return found;
    }

    private UsageException doubt(Bar bar) {
        List<String> inside =
                bar.inside.stream().map(price -> Text.quoted(price.column.name)).toList();
        return source.refusal(Text.quoted(bar.high.column.name) + " and " + Text.quoted(bar.low.column.name)
                + " are a high and a low, but the data do not show the close among " + Text.some(inside)
                + "; name it with --columns");
    }

    private List<Bar> bars(List<Price> prices) {
        Map<Price, List<Price>> below = new HashMap<>();
        for (Price upper : prices) {
            below.put(
                    upper,
                    prices.stream()
                            .filter(lower -> lower != upper && isAbove(upper, lower))
                            .toList());
        }
        List<Bar> bars = new ArrayList<>();
        for (Price high : prices) {
            List<Price> lower = below.getOrDefault(high, List.of());
            for (Price low : lower) {
                List<Price> inside = lower.stream()
                        .filter(price -> below.getOrDefault(price, List.of()).contains(low))
                        .toList();
                if (!inside.isEmpty()) {
                    double[] middle = new double[rows];
                    Arrays.setAll(middle, row -> (high.at(row) + low.at(row)) / 2);
                    double range = mean(row -> high.at(row) > low.at(row) ? high.at(row) - low.at(row) : Double.NaN);
                    Bar bar = new Bar(high, low, new Price(high.column, middle), inside, range);
                    if (movesLikeOne(bar)) {
                        bars.add(bar);
                    }
                }
            }
        }
        return bars;
    }

    private boolean isAbove(Price upper, Price lower) {
        int both = 0;
        int against = 0;
        for (int row = 0; row < rows && against <= (1 - ENCLOSED_SHARE) * rows; row++) {
            double gap = upper.at(row) - lower.at(row);
            both += Double.isNaN(gap) ? 0 : 1;
            against += gap < 0 ? 1 : 0;
        }
        return both >= FEWEST_ROWS && against <= (1 - ENCLOSED_SHARE) * both;
    }

    /** Whether two prices that fill the range keep crossing, or a lone one runs ahead of the range or behind it. */
    private boolean movesLikeOne(Bar bar) {
        List<Price> filling =
                bar.inside.stream().filter(price -> fills(bar, price)).toList();
        return filling.stream()
                .anyMatch(price -> bar.inside.stream().anyMatch(other -> keepCrossing(price, other))
                        || (rows >= FEW_VOTES
                                && (isSmaller(gap(bar.middle, price), gap(price, bar.middle))
                                        || isSmaller(gap(price, bar.middle), gap(bar.middle, price)))));
    }

    /** Whether a price moves about as far as the range, and goes from one half of it to the other. */
    private boolean fills(Bar bar, Price price) {
        double change = changes.computeIfAbsent(price, key -> mean(gap(key, key)));
        return bar.range > LEAST_RANGE * change
                && bar.range < GREATEST_RANGE * change
                && keepCrossing(price, bar.middle);
    }

    private boolean keepCrossing(Price one, Price other) {
        Steps sides = Steps.of(IntStream.range(0, rows)
                .mapToDouble(row -> Math.signum(one.at(row) - other.at(row)))
                .filter(side -> side != 0)
                .toArray());
        return sides.count() >= FEWEST_ROWS - 2
                && sides.rises() + sides.falls()
                        >= (sides.count() < FEW_VOTES ? LEAST_CROSSINGS / 2 : LEAST_CROSSINGS) * sides.count();
    }

    /** Null if the data leave doubt. */
    private @Nullable Price close(Bar bar) {
        List<Price> distinct = new ArrayList<>();
        for (Price price : bar.inside) {
            if (distinct.stream()
                    .noneMatch(other -> mean(row -> price.at(row) == other.at(row) ? 1 : 0) > ENCLOSED_SHARE)) {
                distinct.add(price);
            }
        }
        // Without an open, the middle of the range stands in for it: it too lies near the last close.
        Price open = bar.middle;
        Price close = distinct.get(0);
        double least = Double.POSITIVE_INFINITY;
        for (Price first : distinct) {
            for (Price last : distinct) {
                double gap = first == last ? Double.NaN : mean(gap(first, last));
                if (gap < least) {
                    least = gap;
                    open = first;
                    close = last;
                }
            }
        }
        return isSure(open, close, distinct) || isShortAndUsual(bar, open, close) ? close : null;
    }

    /** Whether the open follows this close more nearly than the reverse, and more nearly than it follows any other price. */
    private boolean isSure(Price open, Price close, List<Price> inside) {
        return isSmaller(gap(open, close), gap(close, open))
                && inside.stream()
                        .allMatch(other ->
                                other == open || other == close || isSmaller(gap(open, close), gap(open, other)));
    }

    /** Whether there are too few rows to be sure, but they point to the usual order of open, high, low and close. */
    private boolean isShortAndUsual(Bar bar, Price open, Price close) {
        return rows < FEW_VOTES
                && open.column.index + 1 == bar.high.column.index
                && bar.high.column.index + 1 == bar.low.column.index
                && bar.low.column.index + 1 == close.column.index;
    }

    private static IntToDoubleFunction gap(Price open, Price close) {
        return row -> row == 0 ? Double.NaN : Math.abs(open.at(row) - close.at(row - 1));
    }

    /** A sign test, in which equal rows have no vote. */
    private boolean isSmaller(IntToDoubleFunction one, IntToDoubleFunction other) {
        int votes = 0;
        int ayes = 0;
        for (int row = 0; row < rows; row++) {
            double excess = other.applyAsDouble(row) - one.applyAsDouble(row);
            votes += Math.abs(excess) > 0 ? 1 : 0;
            ayes += excess > 0 ? 1 : 0;
        }
        return votes < FEW_VOTES
                ? votes >= FEWEST_ROWS - 2 && 4 * ayes >= 3 * votes
                : 2 * ayes - votes >= SURE * Math.sqrt(votes);
    }

    /** Over the rows where the term is defined; NaN if there is none. */
    private double mean(IntToDoubleFunction term) {
        double sum = 0;
        int count = 0;
        for (int row = 0; row < rows; row++) {
            double value = term.applyAsDouble(row);
            if (!Double.isNaN(value)) {
                sum += value;
                count++;
            }
        }
        return sum / count;
    }
}
