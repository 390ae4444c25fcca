package org.tailfit.internal.variance;

import java.util.List;
import java.util.Optional;
import org.tailfit.internal.parameter.JointCoordinates;

/** What helps the search to the maximum of a {@link VarianceModel}. None of it has a part in a likelihood, a path or a forecast. Only the starts must be given. */
public interface SearchHints {
    /** The place of a model's only beta, and the number of its first parameters that are best measured relative to 1 - beta. */
    record Memory(int betaAt, int relative) {}

    /**
     * Values to start estimation from, for data whose typical variance is {@code level}: first the one that suits daily
     * returns, then one near each other kind of maximum that the model is known to have.
     */
    List<double[]> starts(double level);

    /** How many of the first starts suffice where a fat-tailed law meets a giant outlier in a series that is not short. */
    default int startsBesideAnOutlier() {
        return Integer.MAX_VALUE;
    }

    /** The starts that lead to the highest maximum often enough to be tried on every series, given the best values so far. */
    default List<double[]> usualStarts(double[] best, double level) {
        return List.of();
    }

    /** For a model whose response to a shock can have a cusp at 0: starts at which that is sharpest. */
    default List<double[]> cuspStarts(double level) {
        return List.of();
    }

    /** What the first steps of a climb can use to make the likelihood more nearly quadratic. */
    default Optional<Memory> memory() {
        return Optional.empty();
    }

    /** The model in the form that the search is fastest for, if it has that form. A test holds the two likelihoods equal. */
    default Optional<FirstOrder> firstOrder() {
        return Optional.empty();
    }

    /**
     * The parameters in whose coordinates the persistence is linear, the one that usually carries most of it last. There are none if
     * the coordinates keep the persistence below 1 as they are.
     */
    default List<String> weights() {
        return List.of();
    }

    /** The optimizer's coordinates for several parameters at once, given all fixed values and the index of the model's first parameter. A model's {@link VarianceModel#region} brings its own. */
    default Optional<JointCoordinates> coordinates(double[] fixed, int at) {
        return Optional.empty();
    }

    /** Where several values give the same variances: the simplest of them, if these are not. */
    default Optional<double[]> simplest(double[] values) {
        return Optional.empty();
    }
}
