package org.tailfit.internal.parameter;

import java.util.List;

/**
 * One parameter of a law, a mean or a variance model.
 *
 * @param domain the values a user may give it
 * @param lower the least value that estimation tries, on standardized data; for a coordinate with a partner, the least
 *     value of that coordinate
 * @param upper the greatest such value
 * @param partner how many places earlier the parameter that the coordinate refers to stands; 0 if there is none
 * @param scanRange for a threshold that few observations pass, so that the likelihood ripples in it: the two values between
 *     which it is scanned closely, the least first. It is empty for any other parameter
 */
public record Parameter(
        String name,
        Domain domain,
        double lower,
        double upper,
        Coordinate coordinate,
        int partner,
        List<Double> scanRange) {
    public Parameter(String name, Domain domain, double lower, double upper, Coordinate coordinate, int partner) {
        this(name, domain, lower, upper, coordinate, partner, List.of());
    }

    /** What the optimizer moves in a parameter's place, to make the likelihood more quadratic or a constraint a bound. */
    public enum Coordinate {
        PLAIN,
        RECIPROCAL,
        /** (1 - value)^4, for a parameter whose effect vanishes to that order at 1. */
        QUARTIC,
        /** The value over its partner's, which must lie between -1 and 1. */
        SHARE,
        /** The value plus its partner's, which must not be negative. */
        SUM,
        /** The value times its partner's, for a parameter that acts only through that product. */
        PRODUCT
    }

    /** A parameter with no bounds. */
    public static Parameter free(String name) {
        return bounded(name, Domain.REAL, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    public static Parameter bounded(String name, Domain domain, double lower, double upper) {
        return new Parameter(name, domain, lower, upper, Coordinate.PLAIN, 0);
    }

    /** Degrees of freedom, which must exceed 2 for the variance to exist. */
    public static Parameter degreesOfFreedom(String name) {
        return new Parameter(name, Domain.above(2), 2.01, 500, Coordinate.RECIPROCAL, 0);
    }

    public boolean countsDegreesOfFreedom() {
        return coordinate == Coordinate.RECIPROCAL && domain.lower() == 2;
    }

    /** The power of |x| in a density: 1 is the Laplace law's and 2 the normal's. */
    public static Parameter power(String name) {
        return bounded(name, Domain.above(0), 0.2, 50);
    }

    /** A weight from 0 to 1. */
    public static Parameter share(String name) {
        return bounded(name, Domain.closed(0, 1), 0, 1);
    }

    public static Parameter skew() {
        return bounded("lambda", Domain.open(-1, 1), -0.995, 0.995);
    }

    /** Throws if a value lies outside the domain. */
    public void check(double value) {
        if (!domain.contains(value)) {
            String rule = Double.isFinite(value) ? domain.inWords() : "finite";
            throw new IllegalArgumentException(name + " must be " + rule + ", not " + value);
        }
    }

    /** Throws unless the values lie in their domains and agree with their partners. NaN stands for a value not given. */
    public static void checkGiven(List<Parameter> parameters, double[] values) {
        for (int i = 0; i < values.length; i++) {
            Parameter parameter = parameters.get(i);
            double other = values[i - parameter.partner];
            String otherName = parameters.get(i - parameter.partner).name;
            if (!Double.isNaN(values[i])) {
                parameter.check(values[i]);
            }
            if (parameter.coordinate == Coordinate.SHARE && (Math.abs(values[i]) >= other)) {
                throw new IllegalArgumentException(
                        "|" + parameter.name + "| must be below " + otherName + " = " + other + ", not " + values[i]);
            }
            if (parameter.coordinate == Coordinate.SUM && values[i] + other < 0) {
                throw new IllegalArgumentException(
                        parameter.name + " must be at least -" + otherName + " = " + -other + ", not " + values[i]);
            }
        }
    }
}
