package org.tailfit.internal.law;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.parameter.Expression;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.parameter.Smoothness;

/** A law before its shape parameters have values. Implementations are immutable. */
public interface Family {

    List<Parameter> parameters();

    /** The law at shape values that lie in their domains. */
    Density density(double[] shape);

    /** One thread's evaluator of the log density, for arrays of the given length. */
    LawPass pass(Kernels kernels, int capacity);

    /** The same for a likelihood of so many observations, over which it can spread work that each shape needs once. */
    default LawPass pass(Kernels kernels, int capacity, int observations) {
        return pass(kernels, capacity);
    }

    /** About the nanoseconds that the scalar kernels take for one observation, besides any {@link LawPass#quadratureWork}. */
    int cost();

    /** Shapes to start estimation from: first the one that suits daily returns, then those for a wider search. */
    default List<double[]> starts() {
        return List.of(new double[0]);
    }

    /** The law under which a search looks for this one's maxima. A law can save a step or two by saying how its shape follows from that one's. */
    default SurrogateLaw surrogate() {
        return SurrogateLaw.of(this);
    }

    /**
     * A version of this law that is far cheaper on so many observations, and nearly the same. A search then runs on that, and
     * only its last climb on this.
     */
    default Optional<Family> rough(int observations) {
        return Optional.empty();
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
    default List<SpecialCase> specialCases() {
        return List.of();
    }

    /** How smooth the log density is, at the shape that starts at {@code theta[at]}. */
    default Smoothness smoothness(double[] theta, int at) {
        return Smoothness.SMOOTH;
    }

    /** Whether the density can have a kink at a z other than 0. */
    default boolean kinkMoves() {
        return false;
    }

    /** Whether the shape that starts at {@code theta[at]} has run to the end of its range at which the density is a spike. */
    default boolean spiked(double[] theta, int at) {
        return smoothness(theta, at) == Smoothness.CUSPED
                && theta[at] <= parameters().get(0).lower();
    }

    /** For a law that can have a cusp: the shape of its sharpest spike at z = 0, its power first, with NaN for a parameter that has no part in it. */
    default double[] spike() {
        return new double[0];
    }

    /** Whether the law can put outliers in its tails, so that the fitted variance follows the bulk of the data. */
    default boolean fatTailed() {
        return true;
    }

    /** The parameters that can vary over time, each with the least and the greatest value that it takes by default. */
    default Map<String, List<Double>> varyingRanges() {
        return Map.of();
    }

    /** One thread's evaluator with a shape for each observation. A law that has {@link #varyingRanges} must give one. */
    default VaryingLawPass varyingPass(Kernels kernels, int capacity) {
        throw new UnsupportedOperationException("no parameter of this law can vary");
    }

    /**
     * The formula of {@code -z g'(z)/g(z)}, which is 1 more than the score of the log of the scale. A law whose density has no closed form, or
     * whose score can be infinite, gives none.
     */
    default Optional<Expression> elasticity(Expression z, List<Expression> shape) {
        return Optional.empty();
    }

    /** The quantities that the law's paper reports besides the parameters. */
    default List<DerivedQuantity> derived() {
        return List.of();
    }
}
