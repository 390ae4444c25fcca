/** The HTML report. */
@NullMarked
package org.tailfit.cli.report;

import org.jspecify.annotations.NullMarked;
