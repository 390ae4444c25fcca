package org.tailfit.internal.parameter;

import java.util.Arrays;
import java.util.stream.IntStream;

/** The places {@code [from, to)} that one part of a model has in the vector of all parameters. */
public record Slice(int from, int to) {
    /** The slice of so many places that follows this one. */
    public Slice next(int size) {
        return new Slice(to, to + size);
    }

    public int size() {
        return to - from;
    }

    public boolean contains(int index) {
        return index >= from && index < to;
    }

    public IntStream indexes() {
        return IntStream.range(from, to);
    }

    /** A copy of this part's values. */
    public double[] of(double[] theta) {
        return Arrays.copyOfRange(theta, from, to);
    }

    /** A copy of all parameters, in which this part begins with other values. */
    public double[] with(double[] theta, double... values) {
        double[] copy = theta.clone();
        System.arraycopy(values, 0, copy, from, values.length);
        return copy;
    }

    /** Whether two vectors agree in this part. */
    public boolean same(double[] theta, double[] other) {
        return Arrays.equals(theta, from, to, other, from, to);
    }
}
