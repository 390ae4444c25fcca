package org.tailfit.internal.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.law.ShockMoments;
import org.tailfit.internal.message.Notice;
import org.tailfit.internal.model.MeanModel;
import org.tailfit.internal.model.Simulator;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.model.Stepper;
import org.tailfit.internal.parameter.LagPolynomial;
import org.tailfit.internal.recursion.LongRun;
import org.tailfit.internal.recursion.NormalAutoregression;

/**
 * Brings a simulation to the model's stationary law, with the regressors held at their first row.
 *
 * <p>It starts at the long-run mean and a typical variance, and burns in until that start is forgotten. A part of the model whose
 * memory is too long for the shortest burn-in starts from a draw of about its stationary law, so that the burn-in can be limited at
 * any persistence. A part that has no such law gets no burn-in, which would only blow it up.
 */
public final class StationaryStart {
    /** The burn-in shrinks the start's effect by exp(-12). */
    private static final double MEMORIES = 12;

    private static final int SHORTEST = 500;

    /** The longest burn-in, and the longest where an in-mean term or a varying shape makes the draw rougher. */
    private static final int LONGEST = 10_000;

    private static final int LONGEST_IF_ROUGH = 200_000;

    public final List<Notice> warnings;

    private final Dynamics dynamics;
    private final double[] regressors;
    private final LongRun.StationaryLaw variance;

    /** The rate at which the autoregression forgets, and the spread of its lags for shocks of variance 1 if it does. */
    private final double meanForgetting;

    private final @Nullable NormalAutoregression lagSpread;
    private final int burnIn;

    public StationaryStart(Dynamics dynamics, double[] firstRegressors) {
        this.dynamics = dynamics;
        regressors = firstRegressors.clone();
        Specification specification = dynamics.specification;
        Stepper stepper = stepper();
        stepper.predict(regressors);
        double[] shape = stepper.shape;
        ShockMoments law = new ShockMoments(specification.family(), shape);
        double persistence = specification.variancePart().persistence(dynamics.theta, () -> Stream.of(law));
        double intercept = stepper.varianceIntercept(regressors);
        if (!specification.variance().dynamic()) {
            variance = LongRun.StationaryLaw.atRest(Double.POSITIVE_INFINITY, intercept);
        } else if (intercept == 0 && !specification.step().scale().isLog()) {
            variance = new LongRun.StationaryLaw(0, 1, new double[] {1}, random -> new double[] {1});
        } else {
            variance = specification.variancePart().longRun(dynamics.theta).stationaryLaw(intercept, law);
        }

        double[] ar = specification.mean().autoregression(dynamics.theta);
        boolean stationary = LagPolynomial.stationary(ar);
        meanForgetting = stationary ? -Math.log(LagPolynomial.decay(ar)) : Double.POSITIVE_INFINITY;
        lagSpread = stationary ? new NormalAutoregression(ar) : null;

        int longest = specification.mean().inMean() || specification.shape().varies() ? LONGEST_IF_ROUGH : LONGEST;
        burnIn = explosive()
                ? 0
                : (int) Math.max(
                        SHORTEST, Math.min(longest, MEMORIES / Math.min(variance.forgetting(), meanForgetting)));

        List<Notice> all = new ArrayList<>(specification.warnings(dynamics.theta, persistence));
        if (explosive()) {
            all.add(
                    variance.forgetting() == 0 && intercept == 0
                            ? Notice.Code.NONSTATIONARY_VARIANCE.with(
                                    "the variance has no intercept, and so no level of its own: a series starts at the variance 1 without burn-in, and in time dies away")
                            : Notice.Code.EXPLOSIVE.with(
                                    "the variance is explosive: it has no stationary law, so a series starts without burn-in and grows without limit"));
        }
        warnings = List.copyOf(all);
    }

    private boolean explosive() {
        return !(variance.forgetting() > 0);
    }

    private static boolean slow(double forgetting) {
        return forgetting * SHORTEST < MEMORIES;
    }

    private Stepper stepper() {
        return new Stepper(
                dynamics.specification,
                dynamics.theta,
                dynamics.specification.variancePart().coefficients(dynamics.theta));
    }

    /** A simulator that has done its burn-in. */
    public Simulator simulator(UniformRandomProvider random) {
        Stepper stepper = stepper();
        stepper.setPushed(
                slow(variance.forgetting()) && !explosive() ? variance.sampler().apply(random) : variance.typical());
        double[] past = new double[dynamics.specification.mean().ar()];
        if (lagSpread != null) {
            // With its lags at 0, the stepper predicts the mean's intercept.
            stepper.predict(regressors);
            Arrays.fill(
                    past,
                    stepper.mean
                            / (1
                                    - Arrays.stream(dynamics.specification
                                                    .mean()
                                                    .autoregression(dynamics.theta))
                                            .sum()));
            if (slow(meanForgetting)) {
                double shockVariance =
                        variance.forgetting() < meanForgetting ? stepper.variance : variance.usualVariance();
                // The series is the mean's moving average of a pure autoregression.
                MeanModel mean = dynamics.specification.mean();
                double[] drawn = lagSpread.draw(mean.historySize(), random);
                for (int i = 0; i < past.length; i++) {
                    for (int lag = 0; lag <= mean.residualLags(); lag++) {
                        double weight = lag == 0 ? 1 : dynamics.theta[mean.residualLagsAt() + lag - 1];
                        past[i] += weight * Math.sqrt(shockVariance) * drawn[i + lag];
                    }
                }
            }
            stepper.setPast(past);
        }
        Simulator simulator = new Simulator(dynamics.specification, stepper, random);
        for (int t = 0; t < burnIn; t++) {
            simulator.next(regressors);
            if (lagSpread == null) {
                stepper.setPast(past);
            }
        }
        return simulator;
    }
}
