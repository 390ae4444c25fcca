/** Saves fits and loads them again, in the format that the command writes. This is the only package of its module that is API. */
@NullMarked
package org.tailfit.io;

import org.jspecify.annotations.NullMarked;
