/** The normal log-normal mixture, and the quadrature of its density. */
@NullMarked
package org.tailfit.internal.law.nln;

import org.jspecify.annotations.NullMarked;
