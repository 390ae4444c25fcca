package org.tailfit.internal.message;

import java.util.List;

/** A warning: a sentence for people, and a code that programs can rely on. */
public record Notice(Code code, String message) {
    /** The kinds of warning. Their names in lower case are public, and are listed in the manual. */
    public enum Code {
        ON_BOUND,
        NO_EFFECT,
        NO_STANDARD_ERRORS,
        INFINITE_VARIANCE,
        NONSTATIONARY_VARIANCE,
        NONSTATIONARY_MEAN,
        NOT_INVERTIBLE,
        CANCELLING_ROOTS,
        HIGHER_POINT,
        WORK_LIMIT,
        HEAVY_TAILS,
        SATURATED_SHAPE,
        CUSP,
        MANY_ZEROS,
        FEWER_COMPONENTS,
        SMALL_COMPONENT,
        DOUBTFUL_B,
        SHORT_SAMPLE,
        UPPER_TAIL,
        FEW_DRAWS,
        MISSING_MOMENTS,
        OTHER_UNITS,
        EXPLOSIVE,
        LEFT_OUT,
        GAPS,
        UNDERSTATED_RISK,
        CONTRADICTED_RISK,
        LOOK_AHEAD,
        UNKNOWN_START,
        NO_LONG_RUN,
        FIXED_REGRESSORS,
        BROKEN_PATHS,
        MISSING_MEASURE,
        RUNAWAY_VARIANCE;

        public Notice with(String message) {
            return new Notice(this, message);
        }
    }

    public static List<String> messages(List<Notice> notices) {
        return notices.stream().map(Notice::message).toList();
    }
}
