/** The form in which a variance model writes its step, and the driver that derives the filter and its derivatives from it. */
@NullMarked
package org.tailfit.internal.recursion;

import org.jspecify.annotations.NullMarked;
