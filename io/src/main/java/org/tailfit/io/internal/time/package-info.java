/** Finds the columns that order a table's rows, and puts the rows in order. */
@NullMarked
package org.tailfit.io.internal.time;

import org.jspecify.annotations.NullMarked;
