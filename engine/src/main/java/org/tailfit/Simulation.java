package org.tailfit;

import java.util.List;
import java.util.NoSuchElementException;
import java.util.PrimitiveIterator;
import org.tailfit.internal.law.Randoms;
import org.tailfit.internal.message.Notice;
import org.tailfit.internal.model.RegressorRows;
import org.tailfit.internal.model.Simulator;
import org.tailfit.internal.risk.StationaryStart;

/**
 * Series of one length from one model, drawn value by value so that none need be held. Get one from {@link
 * FittedModel#simulation}.
 */
public final class Simulation {
    private final int length;
    private final RegressorRows regressors;
    private final StationaryStart start;

    Simulation(int length, RegressorRows regressors, StationaryStart start) {
        this.length = length;
        this.regressors = regressors;
        this.start = start;
    }

    /** Returns what a user should know of the series, such as that their variance is explosive. */
    public List<String> warnings() {
        return Notice.messages(start.warnings);
    }

    /** Returns the same warnings with their codes. */
    public List<Warning> codedWarnings() {
        return Warning.all(start.warnings);
    }

    /**
     * Returns the values of one series, which starts in the model's stationary law if there is one. The same seed and stream give
     * the same series, and other streams of a seed give independent ones. From where the series overflows or its variance turns
     * negative, every value is NaN. An iterator belongs to one thread at a time.
     */
    public PrimitiveIterator.OfDouble series(long seed, long stream) {
        return draw(seed, stream, false);
    }

    /** Returns the {@linkplain Model#withMeasure measures} of the {@link #series} with this seed and stream. They are NaN if the model has none. */
    public PrimitiveIterator.OfDouble measures(long seed, long stream) {
        return draw(seed, stream, true);
    }

    private PrimitiveIterator.OfDouble draw(long seed, long stream, boolean measures) {
        Simulator simulator = start.simulator(Randoms.seeded(seed, stream));
        RegressorRows rows = regressors.copy();
        return new PrimitiveIterator.OfDouble() {
            private int next;
            private boolean broken;

            @Override
            public boolean hasNext() {
                return next < length;
            }

            @Override
            public double nextDouble() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                double value = simulator.next(rows.at(next++));
                broken |= !Double.isFinite(value);
                return broken ? Double.NaN : measures ? simulator.measure() : value;
            }
        };
    }
}
