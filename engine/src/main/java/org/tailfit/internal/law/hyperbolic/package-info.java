/** The hyperbolic law. */
@NullMarked
package org.tailfit.internal.law.hyperbolic;

import org.jspecify.annotations.NullMarked;
