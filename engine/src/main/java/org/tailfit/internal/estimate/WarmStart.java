package org.tailfit.internal.estimate;

import java.util.List;

/** What one fit of a moving window leaves for the next: the local maxima that it knew, best first, in the user's units. */
public final class WarmStart {
    List<double[]> maxima = List.of();

    /** Counts the fits, so that each can try another of the usual starts. */
    int turn;
}
