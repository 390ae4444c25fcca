/** The mixture and the sum of a normal and a Laplace law. */
@NullMarked
package org.tailfit.internal.law.gausslaplace;

import org.jspecify.annotations.NullMarked;
