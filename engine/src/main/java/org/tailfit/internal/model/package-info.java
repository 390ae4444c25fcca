/** Means, variance recursions, and the one likelihood that joins them with a law. A variance model knows no law. */
@NullMarked
package org.tailfit.internal.model;

import org.jspecify.annotations.NullMarked;
