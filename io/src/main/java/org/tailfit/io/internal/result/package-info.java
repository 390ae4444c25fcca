/** The records and tables of each kind of result, and the reading of saved fits. */
@NullMarked
package org.tailfit.io.internal.result;

import org.jspecify.annotations.NullMarked;
