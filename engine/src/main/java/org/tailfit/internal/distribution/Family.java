package org.tailfit.internal.distribution;

import java.util.List;
import org.tailfit.internal.kernel.Kernels;

/** A law before its shape parameters have values. Implementations are immutable. */
public interface Family {

    List<Parameter> parameters();

    /** The law at shape values that lie in their domains. */
    Density density(double[] shape);

    /** One thread's evaluator of the log density, for arrays of the given length. */
    LawPass pass(Kernels kernels, int capacity);

    /** Shapes to start estimation from: first the one that suits daily returns, then those for a wider search. */
    default List<double[]> starts() {
        return List.of(new double[0]);
    }

    /** Whether shape parameter {@code index} has no effect at this shape. */
    default boolean unidentified(double[] shape, int index) {
        return false;
    }

    /** A start from the data's moments, where the law's paper gives one; else the usual start. */
    default double[] fromMoments(double skewness, double kurtosis) {
        return starts().get(0);
    }

    /** The laws that this one contains directly. */
    default List<Special> specialCases() {
        return List.of();
    }

    /** How smooth the log density is, at the shape that starts at {@code theta[at]}. */
    default Smoothness smoothness(double[] theta, int at) {
        return Smoothness.SMOOTH;
    }
}
