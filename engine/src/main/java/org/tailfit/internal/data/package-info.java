/** A series as the engine receives it, and the checks that it must pass. */
@NullMarked
package org.tailfit.internal.data;

import org.jspecify.annotations.NullMarked;
