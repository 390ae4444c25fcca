/** The engine on Spark: start with {@link org.tailfit.spark.SparkPanel}. */
@NullMarked
package org.tailfit.spark;

import org.jspecify.annotations.NullMarked;
