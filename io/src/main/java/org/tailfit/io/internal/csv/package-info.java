/** Delimited text, read on all threads. */
@NullMarked
package org.tailfit.io.internal.csv;

import org.jspecify.annotations.NullMarked;
