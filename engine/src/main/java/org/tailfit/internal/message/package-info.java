/** The wording of reasons and warnings. */
@NullMarked
package org.tailfit.internal.message;

import org.jspecify.annotations.NullMarked;
