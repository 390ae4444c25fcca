/** Slow, plain references written from the formulas. They share no code with the engine, which they exist to check. */
@NullMarked
package org.tailfit.verify;

import org.jspecify.annotations.NullMarked;
