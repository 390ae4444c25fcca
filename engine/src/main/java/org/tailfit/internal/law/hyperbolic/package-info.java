/** Two generalized hyperbolic laws: the hyperbolic and the normal inverse Gaussian. */
@NullMarked
package org.tailfit.internal.law.hyperbolic;

import org.jspecify.annotations.NullMarked;
