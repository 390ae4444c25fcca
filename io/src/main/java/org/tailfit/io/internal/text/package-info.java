/** Bytes, encodings, and the wording of messages: what every reader and writer needs. */
@NullMarked
package org.tailfit.io.internal.text;

import org.jspecify.annotations.NullMarked;
