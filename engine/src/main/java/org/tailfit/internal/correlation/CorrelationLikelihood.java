package org.tailfit.internal.correlation;

import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.kernel.ArrayKernels;

/** The log-likelihood of the correlations alone, as a function of a and b. One thread at a time may ask it. */
public interface CorrelationLikelihood {
    // Places in an evaluation: the value, its derivatives, and the sums of the products of the scores.
    int VALUE = 0;
    int BY_A = 1;
    int BY_B = 2;
    int A_A = 3;
    int A_B = 4;
    int B_B = 5;
    int SUMS = 6;

    /** The most series for the full likelihood, whose cost grows with their cube. */
    int MOST_FOR_FULL = 200;

    static CorrelationLikelihood of(Residuals residuals, double[][] target, boolean full, Resources resources)
            throws UnusableSeriesException {
        requireFeasible(residuals.series(), full);
        return full
                ? new FullLikelihood(residuals, target, resources)
                : new CompositeLikelihood(residuals, target, resources);
    }

    static void requireFeasible(int series, boolean full) throws UnusableSeriesException {
        if (full && series > MOST_FOR_FULL) {
            throw new UnusableSeriesException("the full likelihood takes at most " + MOST_FOR_FULL
                    + " series, and there are " + series + "; use the composite one");
        }
    }

    /** The sums over all days and all {@link #parts}. */
    double[] evaluate(double a, double b);

    /** How many likelihoods are summed, of which results give the mean. */
    int parts();

    default double mean(double a, double b) {
        return evaluate(a, b)[VALUE] / parts();
    }

    /** Adds what some scores along S and D contribute to the derivatives and the products. */
    static void addScores(ArrayKernels arrays, double a, double[] alongS, double[] alongD, int length, double[] sums) {
        sums[BY_A] += arrays.sum(alongS, 0, length);
        sums[BY_B] += a * arrays.sum(alongD, 0, length);
        sums[A_A] += arrays.dot(alongS, alongS, 0, length);
        sums[A_B] += a * arrays.dot(alongS, alongD, 0, length);
        sums[B_B] += a * a * arrays.dot(alongD, alongD, 0, length);
    }
}
