/** Writes results as tables, CSV or JSON Lines. */
@NullMarked
package org.tailfit.cli.write;

import org.jspecify.annotations.NullMarked;
