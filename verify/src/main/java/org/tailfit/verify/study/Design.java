package org.tailfit.verify.study;

import java.util.List;
import org.tailfit.NormalMixture;
import org.tailfit.verify.NaiveCecf;

/**
 * One case of Xu and Knight's Table 1.
 *
 * @param truth the first weight, the two means and the two variances
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or hashed
public record Design(String name, int size, double... truth) {
    public static final List<Design> ALL = List.of(
            new Design("A1", 100, 0.5, -3, 3, 1, 3),
            new Design("A2", 200, 0.5, -3, 3, 1, 3),
            new Design("B1", 100, 0.5, 0, 4, 1, 1),
            new Design("B2", 100, 0.75, 0, 4, 1, 1),
            new Design("C1", 100, 0.5, 0, 6, 1, 1),
            new Design("C2", 100, 0.5, 0, 10, 1, 1),
            new Design("D1", 100, 0.5, 0, 0, 1, 5),
            new Design("D2", 100, 0.5, 0, 0, 1, 10));

    public NormalMixture mixture() {
        return NaiveCecf.mixture(truth);
    }

    /** An estimate with its components labelled as the design's: by mean, or by variance where the means are equal. */
    double[] labelled(double[] estimate) {
        boolean inOrder = truth[1] == truth[2] ? estimate[3] <= estimate[4] : estimate[1] <= estimate[2];
        return inOrder ? estimate : new double[] {1 - estimate[0], estimate[2], estimate[1], estimate[4], estimate[3]};
    }
}
