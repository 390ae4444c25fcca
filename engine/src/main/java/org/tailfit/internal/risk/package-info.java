/** Forecasts, their evaluation, and simulation. */
@NullMarked
package org.tailfit.internal.risk;

import org.jspecify.annotations.NullMarked;
