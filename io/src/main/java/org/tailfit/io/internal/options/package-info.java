/** The options that the command and the Spark job share. */
@NullMarked
package org.tailfit.io.internal.options;

import org.jspecify.annotations.NullMarked;
