package org.tailfit.internal.risk;

import org.tailfit.internal.law.ShockMoments;
import org.tailfit.internal.model.MeanModel;
import org.tailfit.internal.model.RegressorRows;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.model.Stepper;
import org.tailfit.internal.recursion.LongRun;

/** The moments of future returns that have closed forms. NaN marks one that has none, and infinity one that does not exist. */
final class ForecastMoments {
    /** By step, from 0: of that step's return, and of the sum up to it. */
    final double[][] means;

    final double[][] variances;

    /** Whether a step's return has a finite mean absolute value, and so an expected shortfall. */
    final boolean[] integrable;

    /** Each step's expected conditional variance. */
    final double[] expectedVariances;

    /** What a residual of 1 adds to a later step's return, and to the sum up to it, by the steps since. */
    final double[][] responses;

    /** The law of the first step's shock. */
    final ShockMoments law;

    ForecastMoments(Dynamics dynamics, Stepper origin, RegressorRows future, int horizon) {
        Specification specification = dynamics.specification;
        MeanModel mean = specification.mean();
        means = new double[2][horizon];
        variances = new double[2][horizon];
        integrable = new boolean[horizon];

        // The path on which every shock is 0. Shocks add to it through the impulse responses.
        double[] unshocked = new double[horizon];
        Stepper stepper = origin.copy(horizon);
        double[] shape = {};
        for (int s = 0; s < horizon; s++) {
            stepper.predict(future.at(s));
            shape = s == 0 ? stepper.shape.clone() : shape;
            unshocked[s] = stepper.variance;
            means[0][s] = mean.inMean() && s > 0 && specification.variance().dynamic() ? Double.NaN : stepper.mean;
            means[1][s] = means[0][s] + (s == 0 ? 0 : means[1][s - 1]);
            stepper.skip();
        }
        law = new ShockMoments(specification.family(), shape);
        LongRun.ExpectedVariances expected = origin.coefficients.longRun().expectedVariances(unshocked, law);
        responses = new double[][] {mean.responses(dynamics.theta, horizon), new double[horizon]};
        expectedVariances = expected.values();
        for (int s = 0; s < horizon; s++) {
            responses[1][s] = responses[0][s] + (s == 0 ? 0 : responses[1][s - 1]);
            // Past the second step, such a value would take the first step's shape for the later ones.
            boolean approximate =
                    s > 1 && expected.usesLaw() && specification.shape().varies();
            expectedVariances[s] =
                    approximate && Double.isFinite(expectedVariances[s]) ? Double.NaN : expectedVariances[s];
            for (int kind = 0; kind < 2; kind++) {
                double sum = spread(kind, s, expectedVariances);
                variances[kind][s] = Double.isInfinite(sum) || !Double.isNaN(means[0][s]) ? sum : Double.NaN;
            }
        }
        for (int s = 0; s < horizon; s++) {
            integrable[s] = expected.integrable().test(s);
            if (!integrable[s] && mean.inMean()) {
                means[0][s] = Math.copySign(Double.POSITIVE_INFINITY, dynamics.theta[mean.deltaAt()]);
                means[1][s] = means[0][s];
            }
        }
    }

    /** The variance that uncorrelated residuals with these variances give to a step's return or sum, through the mean's impulse responses. */
    double spread(int kind, int step, double[] ofResiduals) {
        double sum = 0;
        for (int earlier = 0; earlier <= step; earlier++) {
            double response = responses[kind][step - earlier];
            double term = response == 0 ? 0 : response * response * ofResiduals[earlier];
            if (Double.isInfinite(term)) {
                return term;
            }
            sum += term;
        }
        return sum;
    }
}
