/** The {@code tailfit} command. Its flags and output are the interface; these classes are not. */
@NullMarked
package org.tailfit.cli;

import org.jspecify.annotations.NullMarked;
