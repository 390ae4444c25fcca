/**
 * Fits return distributions and volatility models to one series or to thousands. Start at {@link org.tailfit.Tailfit}.
 *
 * <p>Every class here but {@link org.tailfit.Batch} is immutable and thread-safe. Arrays are copied on the way in and
 * out. An undefined number is NaN. Bad data give a failed {@link org.tailfit.Fit}, never an exception; a bad argument
 * gives an {@link java.lang.IllegalArgumentException}. Later releases may add constants to the enums.
 */
@NullMarked
package org.tailfit;

import org.jspecify.annotations.NullMarked;
