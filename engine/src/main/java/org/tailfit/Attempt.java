package org.tailfit;

import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.tailfit.internal.model.UnusableSeriesException;

/** Work on one series, whose failure is a result: one bad series never stops a batch. */
interface Attempt<T> {
    T run() throws UnusableSeriesException;

    static <T> T orElse(Attempt<T> attempt, Function<String, T> failure) {
        try {
            return attempt.run();
        } catch (UnusableSeriesException e) {
            return failure.apply(String.valueOf(e.getMessage()));
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            return failure.apply("a fault in tailfit, not in the data: " + e);
        }
    }

    /** For a caller who asked about one series, to whom an unusable one is a bad argument. */
    static <T> T orReject(Attempt<T> attempt) {
        try {
            return attempt.run();
        } catch (UnusableSeriesException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        }
    }
}
