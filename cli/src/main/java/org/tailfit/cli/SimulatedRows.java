package org.tailfit.cli;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.function.LongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailfit.Tailfit;
import org.tailfit.internal.shared.Watch;

/** A simulated panel, of which only some consecutive rows are held at a time. */
final class SimulatedRows {
    /** Eight megabytes of values: enough to keep the threads busy between two writes. */
    private static final int MOST_HELD = 1 << 20;

    private static final int JOBS_A_THREAD = 16;

    private final Tailfit engine;
    private final List<LongFunction<PrimitiveIterator.OfDouble>> columns;
    private final long seed;
    private final int length;
    private final int height;
    private final PrimitiveIterator.@Nullable OfDouble[] series;
    private final double[][] values;

    /** For each column, how many values it had before it broke off; the whole length until then. */
    private final int[] lengths;

    /** The rows that are held. */
    private int from;

    private int to;

    SimulatedRows(Tailfit engine, List<LongFunction<PrimitiveIterator.OfDouble>> columns, long seed, int length) {
        this.engine = engine;
        this.columns = columns;
        this.seed = seed;
        this.length = length;
        // A series under way takes as much memory as about a hundred values, so a short one is drawn whole.
        height = Math.min(length, Math.max(100, MOST_HELD / columns.size()));
        series = new PrimitiveIterator.OfDouble[columns.size()];
        values = new double[columns.size()][height];
        lengths = new int[columns.size()];
        Arrays.fill(lengths, length);
    }

    /** Draws the next rows, on the engine's threads, and returns the index after the last. */
    int advance() {
        from = to;
        to = (int) Math.min(length, (long) from + height);
        int jobs = Math.min(columns.size(), JOBS_A_THREAD * engine.threads());
        Watch.Stage stage = Watch.begin("series", columns.size());
        engine.map(IntStream.range(0, jobs).boxed().toList(), job -> {
                    for (int column = job; column < columns.size(); column += jobs) {
                        draw(column);
                        stage.advance();
                    }
                    return job;
                })
                .toList();
        return to;
    }

    private void draw(int column) {
        PrimitiveIterator.OfDouble source =
                series[column] == null ? columns.get(column).apply(seed) : Objects.requireNonNull(series[column]);
        for (int t = from; t < to; t++) {
            double value = source.nextDouble();
            values[column][t - from] = value;
            if (Double.isNaN(value) && t < lengths[column]) {
                lengths[column] = t;
            }
        }
        series[column] = source.hasNext() ? source : null;
    }

    /** A value of one of the rows that are held; NaN once its series has broken off. */
    double value(int column, int t) {
        return values[column][t - from];
    }

    int lengthOf(int column) {
        return lengths[column];
    }
}
