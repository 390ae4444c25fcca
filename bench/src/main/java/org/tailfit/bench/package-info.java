/** JMH suites, and the report that turns one run of them into ratios against the targets. */
@NullMarked
package org.tailfit.bench;

import org.jspecify.annotations.NullMarked;
