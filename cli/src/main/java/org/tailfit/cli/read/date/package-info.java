/** Reads dates and times of day from the text of cells. It is not API. */
@NullMarked
package org.tailfit.cli.read.date;

import org.jspecify.annotations.NullMarked;
