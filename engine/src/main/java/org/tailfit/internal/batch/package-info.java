/** Runs independent jobs, and the blocks of one long series, on a fork-join pool. */
@NullMarked
package org.tailfit.internal.batch;

import org.jspecify.annotations.NullMarked;
