/**
 * The loops that run once per observation.
 *
 * <p>Each group of kernels is a scalar class and a Vector API subclass. The subclass takes the whole groups of eight
 * elements and leaves the rest to its parent. Both do the same operations in the same order, and sums go through
 * {@link org.tailfit.internal.kernel.Lanes}, so the bits do not depend on the class or on the vector width.
 *
 * <p>No method takes or returns a vector, since one that is not inlined would allocate. Ranges are {@code [from, to)}.
 */
@NullMarked
package org.tailfit.internal.kernel;

import org.jspecify.annotations.NullMarked;
