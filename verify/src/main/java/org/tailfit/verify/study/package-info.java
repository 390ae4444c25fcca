/** The papers' studies, rerun. Each prints Markdown. */
@NullMarked
package org.tailfit.verify.study;

import org.jspecify.annotations.NullMarked;
