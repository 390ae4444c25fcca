package org.tailfit.internal.data;

import java.util.List;
import org.tailfit.internal.message.Notice;

/**
 * Where a fit's sample lies in other data.
 *
 * @param begin the index at which the filter begins with the fit's start-up values
 * @param resume the index at which it takes up the fit's last state; -1 if it does not
 */
public record Placement(int begin, int resume, List<Notice> warnings) {}
