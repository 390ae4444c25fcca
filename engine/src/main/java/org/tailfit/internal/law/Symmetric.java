package org.tailfit.internal.law;

/** A law that is symmetric about 0, given by its upper tail. */
public interface Symmetric extends Density {

    /** P(Z &gt; size), for a size of at least 0. */
    double upperTail(double size);

    @Override
    default double cdf(double z) {
        return z < 0 ? upperTail(-z) : 1 - upperTail(z);
    }

    @Override
    default double survival(double z) {
        return cdf(-z);
    }

    @Override
    default double fallShare() {
        return 0.5;
    }

    @Override
    default double skewness() {
        return 0;
    }
}
