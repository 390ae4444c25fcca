/** The options that the command and the Spark job share. This is not API. */
@NullMarked
package org.tailfit.cli.options;

import org.jspecify.annotations.NullMarked;
