/** Turns files into series. */
@NullMarked
package org.tailfit.cli.read;

import org.jspecify.annotations.NullMarked;
