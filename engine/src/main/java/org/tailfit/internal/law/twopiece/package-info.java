/** The skewed t, the exponential power laws and the skewed generalized t. */
@NullMarked
package org.tailfit.internal.law.twopiece;

import org.jspecify.annotations.NullMarked;
