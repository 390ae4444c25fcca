package org.tailfit.internal.risk;

import java.util.Arrays;
import java.util.Optional;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.data.RealizedMeasure;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.estimate.Estimator;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.message.MessageNumbers;

/**
 * Notices parameters that were estimated on data in other units, as on percent returns when these are decimal.
 *
 * <p>The evidence is that the parameters have a higher likelihood once the data are rescaled. Estimates from these very data never
 * do, since rescaling the data is the same as moving the intercepts.
 */
public final class UnitCheck {
    /** Within this factor between the model's typical variance and the data's, the likelihoods are not even compared. */
    private static final double ALIKE = 25;

    /** The gain in log-likelihood that counts as evidence. */
    private static final double EVIDENCE = 2;

    private UnitCheck() {}

    /** The warning, if there is cause for one. */
    public static Optional<String> warning(Dynamics dynamics, Observations data, Resources resources)
            throws UnusableSeriesException {
        double[] values = data.values;
        double meanSquare = Kernels.create(false).arrays().dot(values, values, 0, values.length) / values.length;
        double ratio =
                dynamics.specification.variancePart().longRun(dynamics.theta).typicalVariance() / meanSquare;
        if (ratio < ALIKE && ratio > 1 / ALIKE) {
            return ofMeasure(dynamics, data, meanSquare);
        }
        double best = 1;
        double highest = logLikelihood(dynamics, data, 1, resources) + EVIDENCE;
        for (double factor : new double[] {100, 0.01, Math.pow(10, Math.rint(Math.log10(ratio) / 2))}) {
            double value = logLikelihood(dynamics, data, factor, resources);
            if (value > highest) {
                highest = value;
                best = factor;
            }
        }
        return best == 1
                ? Optional.empty()
                : Optional.of(
                        "the parameters seem to be in other units than the data, as with percent and decimal returns: they suit data that are about "
                                + MessageNumbers.number(Math.max(best, 1 / best)) + " times "
                                + (best > 1 ? "larger" : "smaller")
                                + ". Refit, or rescale the data");
    }

    /** The same doubt of a realized measure, beside returns of this mean square that are in the right units. */
    private static Optional<String> ofMeasure(Dynamics dynamics, Observations data, double meanSquare)
            throws UnusableSeriesException {
        RealizedMeasure measure = dynamics.specification.measureIn(data);
        double excess = measure == null
                ? 0
                : measure.mean
                        - dynamics.specification
                                .variancePart()
                                .coefficients(dynamics.theta)
                                .meanLogMeasure(Math.log(meanSquare));
        return Math.abs(excess) > Math.log(ALIKE)
                ? Optional.of("the measure seems to be in other units than that of the fit: it is about "
                        + MessageNumbers.number(Math.pow(10, Math.rint(Math.abs(excess) / Math.log(10)))) + " times "
                        + (excess > 0 ? "larger" : "smaller") + " than these returns imply. Refit, or rescale it")
                : Optional.empty();
    }

    /** Of the data, if the model describes them times a factor; NaN if there is none. */
    private static double logLikelihood(Dynamics dynamics, Observations data, double factor, Resources resources) {
        Observations scaled = data.with(
                Arrays.stream(data.values).map(value -> factor * value).toArray());
        try {
            return new Estimator(dynamics.specification, scaled, 0, resources.scalar())
                            .evaluate(dynamics.theta, new double[dynamics.theta.length])
                    + (data.values.length - dynamics.specification.mean().conditioned()) * Math.log(factor);
        } catch (UnusableSeriesException e) {
            return Double.NaN;
        }
    }
}
