/** The output formats. */
@NullMarked
package org.tailfit.io.internal.output;

import org.jspecify.annotations.NullMarked;
