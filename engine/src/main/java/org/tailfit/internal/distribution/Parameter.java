package org.tailfit.internal.distribution;

/**
 * One parameter of a law, a mean or a variance model.
 *
 * @param domain the values a user may give it
 * @param lower the least value that estimation tries, on standardized data
 * @param upper the greatest such value
 * @param reciprocal whether the optimizer moves its reciprocal, in which the likelihood is nearer a quadratic
 */
public record Parameter(String name, Domain domain, double lower, double upper, boolean reciprocal) {

    /** A parameter with no bounds. */
    public static Parameter free(String name) {
        return bounded(name, Domain.REAL, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    public static Parameter bounded(String name, Domain domain, double lower, double upper) {
        return new Parameter(name, domain, lower, upper, false);
    }

    /** Degrees of freedom, which must exceed 2 for the variance to exist. */
    static Parameter degreesOfFreedom(String name) {
        return new Parameter(name, Domain.above(2), 2.01, 500, true);
    }

    /** Throws if a value lies outside the domain. */
    public void check(double value) {
        if (!domain.contains(value)) {
            String rule = Double.isFinite(value) ? domain.inWords() : "finite";
            throw new IllegalArgumentException(name + " must be " + rule + ", not " + value);
        }
    }
}
