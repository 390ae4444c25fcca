/** The only internal classes that the io module may use. */
@NullMarked
package org.tailfit.internal.shared;

import org.jspecify.annotations.NullMarked;
