/** Statistical tests of a series and of a fit. None depends on the data's units. */
@NullMarked
package org.tailfit.internal.diagnostics;

import org.jspecify.annotations.NullMarked;
