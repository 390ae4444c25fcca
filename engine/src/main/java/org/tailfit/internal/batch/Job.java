package org.tailfit.internal.batch;

import java.util.List;
import java.util.function.Supplier;

/**
 * One unit of a batch.
 *
 * @param cost its rough size, in any unit common to the batch
 * @param work computes its results, in order
 */
public record Job<T>(long cost, Supplier<List<T>> work) {}
