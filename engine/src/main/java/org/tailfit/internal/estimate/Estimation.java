package org.tailfit.internal.estimate;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.likelihood.FilterState;
import org.tailfit.internal.message.Notice;

/** The outcome of one maximum likelihood fit, in the user's units. Undefined numbers are NaN. */
public final class Estimation {
    /** Whether the estimates can be trusted. */
    public enum Verdict {
        CONVERGED,
        BOUNDARY,
        NOT_CONVERGED,
        FAILED,
        FAULT
    }

    public final Verdict verdict;

    /** Why the fit is not a success; null if it is one. */
    public final @Nullable String reason;

    public final List<Notice> warnings;
    public final double logLikelihood;

    /** A realized measure's part of that; 0 if there is none. */
    public final double ofMeasure;

    public final LongRunFigures longRun;
    public final double[] estimates;
    public final boolean[] onBound;
    public final Covariances covariances;

    /** What the fit keeps for other data; null unless it is a whole fit and a success. */
    public final @Nullable FilterState filterState;

    Estimation(
            Verdict verdict,
            @Nullable String reason,
            List<Notice> warnings,
            double logLikelihood,
            double ofMeasure,
            LongRunFigures longRun,
            double[] estimates,
            boolean[] onBound,
            Covariances covariances,
            @Nullable FilterState filterState) {
        this.filterState = filterState;
        this.verdict = verdict;
        this.reason = reason;
        this.warnings = List.copyOf(warnings);
        this.logLikelihood = logLikelihood;
        this.ofMeasure = ofMeasure;
        this.longRun = longRun;
        this.estimates = estimates;
        this.onBound = onBound;
        this.covariances = covariances;
    }

    /** A fit with no estimates of its {@code count} parameters. */
    public static Estimation none(int count, Verdict verdict, String reason) {
        double[] none = new double[count];
        Arrays.fill(none, Double.NaN);
        return new Estimation(
                verdict,
                reason,
                List.of(),
                Double.NaN,
                0,
                LongRunFigures.NONE,
                none,
                new boolean[count],
                new Covariances(count),
                null);
    }
}
