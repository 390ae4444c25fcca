/** Finds a table's names and data, and fills its columns. */
@NullMarked
package org.tailfit.io.internal.table;

import org.jspecify.annotations.NullMarked;
