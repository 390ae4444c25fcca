/** Parquet files and folders. */
@NullMarked
package org.tailfit.io.internal.parquet;

import org.jspecify.annotations.NullMarked;
