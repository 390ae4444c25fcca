/** The variance models, one to a file. None of them knows a mean or a law. */
@NullMarked
package org.tailfit.internal.variance;

import org.jspecify.annotations.NullMarked;
