package org.tailfit.internal.likelihood;

import java.util.Arrays;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.data.SeriesChecks;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.model.Specification;

/** What stands for the time before the sample, in the user's units. */
public record Presample(double s2, double meanAbsolute) {

    /** The values that a fit of these data uses at these parameters. */
    public static Presample of(Specification specification, double[] parameters, Observations data, Resources resources)
            throws UnusableSeriesException {
        SeriesChecks.requireLength(
                Math.max(0, data.values.length - specification.mean().ar()), 0);
        if (specification.variance().p() == 0) {
            return new Presample(1, 1);
        }
        try {
            Design design = new Design(specification, data);
            Sample sample = new Sample(design, data.values, specification.mean().intercept(), resources);
            double[] theta =
                    new Units(specification, sample, design).toStandardized(parameters, new double[parameters.length]);
            double s2 = sample.meanSquare(
                    theta,
                    new double
                            [specification.mean().inMean()
                                    ? 0
                                    : specification.mean().linearCount()]);
            return new Presample(s2 * sample.scale() * sample.scale(), sample.meanAbsolute());
        } catch (UnusableSeriesException unfit) {
            // Known parameters can still filter what could not be fitted, such as a stretch of unchanged prices.
            double square = Arrays.stream(data.values).map(y -> y * y).sum() / data.values.length;
            if (!Double.isFinite(square)) {
                throw unfit;
            }
            return new Presample(Math.max(square, 1e-100), 0.8);
        }
    }
}
