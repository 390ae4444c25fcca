/** Panels of series on one calendar, and the forecasts and backtests of portfolios of them. */
@NullMarked
package org.tailfit.internal.portfolio;

import org.jspecify.annotations.NullMarked;
