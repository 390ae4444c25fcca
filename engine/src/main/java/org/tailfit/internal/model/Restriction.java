package org.tailfit.internal.model;

/**
 * What estimation demands of the variance in the long run.
 *
 * @param targeting whether the intercept is not estimated, but set so that the long-run variance is the mean squared residual
 * @param stationary whether the persistence is kept below 1, as it also is with targeting
 */
public record Restriction(boolean targeting, boolean stationary) {
    public static final Restriction NONE = new Restriction(false, false);

    public boolean any() {
        return targeting || stationary;
    }
}
