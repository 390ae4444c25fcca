/** What every law provides, with the normal and the t. A law knows no mean and no variance model. */
@NullMarked
package org.tailfit.internal.law;

import org.jspecify.annotations.NullMarked;
