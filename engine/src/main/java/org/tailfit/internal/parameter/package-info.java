/** Parameters, their domains, and expressions of them. */
@NullMarked
package org.tailfit.internal.parameter;

import org.jspecify.annotations.NullMarked;
