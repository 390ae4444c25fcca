/** Maximization within bounds. It knows nothing of the models. */
@NullMarked
package org.tailfit.internal.optimize;

import org.jspecify.annotations.NullMarked;
