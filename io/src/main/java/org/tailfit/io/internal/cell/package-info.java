/** Lines of cells, which every file format is turned into. */
@NullMarked
package org.tailfit.io.internal.cell;

import org.jspecify.annotations.NullMarked;
