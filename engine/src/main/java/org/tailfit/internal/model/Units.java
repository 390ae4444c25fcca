package org.tailfit.internal.model;

import java.util.Arrays;

/** Maps parameters between standardized data and the user's: {@code user = factor * standardized + offset}. */
public final class Units {
    private final double[] factor;
    private final double[] offset;

    Units(int count) {
        factor = new double[count];
        offset = new double[count];
        Arrays.fill(factor, 1);
    }

    void set(int index, double factor, double offset) {
        this.factor[index] = factor;
        this.offset[index] = offset;
    }

    public double factor(int index) {
        return factor[index];
    }

    public double toUser(int index, double standardized) {
        return factor[index] * standardized + offset[index];
    }

    public double toStandardized(int index, double user) {
        return (user - offset[index]) / factor[index];
    }
}
