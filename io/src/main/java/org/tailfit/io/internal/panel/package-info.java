/** Reads files into series of returns. */
@NullMarked
package org.tailfit.io.internal.panel;

import org.jspecify.annotations.NullMarked;
