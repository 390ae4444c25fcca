/** Runs many independent jobs on a fork-join pool. */
@NullMarked
package org.tailfit.internal.batch;

import org.jspecify.annotations.NullMarked;
