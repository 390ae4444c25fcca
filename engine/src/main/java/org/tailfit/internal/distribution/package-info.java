/** The laws of the standardized shock z, each with mean 0 and variance 1. A law knows no recursion. */
@NullMarked
package org.tailfit.internal.distribution;

import org.jspecify.annotations.NullMarked;
