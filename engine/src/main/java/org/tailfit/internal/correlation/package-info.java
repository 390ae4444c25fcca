/** Dynamic conditional correlations of standardized residuals: the target, the likelihoods and the filter. */
@NullMarked
package org.tailfit.internal.correlation;

import org.jspecify.annotations.NullMarked;
