/** Excel workbooks. */
@NullMarked
package org.tailfit.io.internal.workbook;

import org.jspecify.annotations.NullMarked;
