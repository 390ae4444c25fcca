/** Maximum likelihood: the search over starts, the verdict on its result, and standard errors. */
@NullMarked
package org.tailfit.internal.estimate;

import org.jspecify.annotations.NullMarked;
