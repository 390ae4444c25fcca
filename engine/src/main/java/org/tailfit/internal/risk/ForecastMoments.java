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

    ForecastMoments(Dynamics dynamics, Stepper origin, RegressorRows future, int horizon) {
        Specification specification = dynamics.specification;
        MeanModel mean = specification.mean();
        means = new double[2][horizon];
        variances = new double[2][horizon];
        integrable = new boolean[horizon];

        // The path on which every shock is 0. Shocks add to it through the impulse responses.
        double[] calm = new double[horizon];
        Stepper stepper = origin.copy(horizon);
        double[] shape = {};
        for (int s = 0; s < horizon; s++) {
            stepper.predict(future.at(s));
            shape = s == 0 ? stepper.shape.clone() : shape;
            calm[s] = stepper.variance;
            means[0][s] = mean.inMean() && s > 0 && specification.variance().dynamic() ? Double.NaN : stepper.mean;
            means[1][s] = means[0][s] + (s == 0 ? 0 : means[1][s - 1]);
            stepper.observe(stepper.mean);
        }
        LongRun.ExpectedVariances expected = specification
                .longRun(dynamics.theta)
                .expectedVariances(calm, new ShockMoments(specification.family(), shape));
        setVariances(
                mean.responses(dynamics.theta, horizon),
                expected.values(),
                expected.usesLaw() && specification.shape().varies());
        for (int s = 0; s < horizon; s++) {
            integrable[s] = expected.integrable().test(s);
            if (!integrable[s] && mean.inMean()) {
                means[0][s] = Math.copySign(Double.POSITIVE_INFINITY, dynamics.theta[mean.deltaAt()]);
                means[1][s] = means[0][s];
            }
        }
    }

    /** The residuals are uncorrelated, and reach later returns through the mean's impulse responses. */
    private void setVariances(double[] ofStep, double[] expected, boolean approximate) {
        double[][] responses = {ofStep, new double[ofStep.length]};
        for (int s = 0; s < ofStep.length; s++) {
            responses[1][s] = ofStep[s] + (s == 0 ? 0 : responses[1][s - 1]);
            for (int kind = 0; kind < 2; kind++) {
                double sum = 0;
                for (int earlier = 0; earlier <= s; earlier++) {
                    double response = responses[kind][s - earlier];
                    sum += response == 0 ? 0 : response * response * expected[earlier];
                }
                boolean closed = s == 0 || Double.isInfinite(sum) || !(approximate || Double.isNaN(means[0][s]));
                variances[kind][s] = closed ? sum : Double.NaN;
            }
        }
    }
}
