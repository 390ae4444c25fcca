package org.tailfit;

import java.util.function.BiFunction;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.estimate.Estimation.Verdict;
import org.tailfit.internal.shared.Faults;

/** Work on one series, whose failure is a result: one bad series never stops a batch. */
interface Attempt<T> {
    T run() throws UnusableSeriesException;

    /** {@code failure} makes the result from a verdict, {@code FAILED} for the data or {@code FAULT} for a defect, and its reason. */
    static <T> T orElse(Attempt<T> attempt, BiFunction<Verdict, String, T> failure) {
        return Faults.guard(
                () -> {
                    try {
                        return attempt.run();
                    } catch (UnusableSeriesException e) {
                        return failure.apply(Verdict.FAILED, String.valueOf(e.getMessage()));
                    }
                },
                reason -> failure.apply(Verdict.FAULT, reason));
    }

    /** For a caller who asked about one series, to whom an unusable one is a bad argument. */
    static <T> T orReject(Attempt<T> attempt) {
        try {
            return attempt.run();
        } catch (UnusableSeriesException e) {
            throw new IllegalArgumentException(e.getMessage(), e);
        } catch (IllegalArgumentException e) {
            // The arguments were checked before, so this one must not pass for an objection to them.
            throw new IllegalStateException(e);
        }
    }
}
