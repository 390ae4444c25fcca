/** Normal mixtures, by Xu and Knight's continuous empirical characteristic function (CECF) and by likelihood. */
@NullMarked
package org.tailfit.internal.mixture;

import org.jspecify.annotations.NullMarked;
