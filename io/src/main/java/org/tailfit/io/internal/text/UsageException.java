package org.tailfit.io.internal.text;

import java.util.function.Supplier;

/** Bad usage or unreadable input. The message names the cause and the place, and is all that the user sees. */
public final class UsageException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public UsageException(String message) {
        super(message);
    }

    /** Runs a call into the library, whose objection to an argument is an objection to the named option. */
    public static <T> T checking(String option, Supplier<T> call) {
        try {
            return call.get();
        } catch (IllegalArgumentException e) {
            throw new UsageException(option + ": " + e.getMessage());
        }
    }
}
