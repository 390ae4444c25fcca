/** A mean, a variance and a law put together, and stepped one observation at a time. */
@NullMarked
package org.tailfit.internal.model;

import org.jspecify.annotations.NullMarked;
