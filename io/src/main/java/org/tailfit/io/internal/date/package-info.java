/** Parsers of single dates and times. */
@NullMarked
package org.tailfit.io.internal.date;

import org.jspecify.annotations.NullMarked;
