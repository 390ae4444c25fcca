/** The one likelihood that joins a mean, a variance and a law on a standardized series. */
@NullMarked
package org.tailfit.internal.likelihood;

import org.jspecify.annotations.NullMarked;
