package org.tailfit.internal.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.tailfit.internal.law.ShockMoments;
import org.tailfit.internal.message.Notice;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.model.VariancePart;
import org.tailfit.internal.variance.VarianceModel;

/**
 * What a fit implies for the long run of its variance.
 *
 * @param decay the factor by which the effect of a shock shrinks at each step in the end; NaN if the fit gives no half-life
 * @param hasLevel whether the long-run volatility is an estimate, and not the mark of a bound
 */
public record LongRunFigures(double persistence, double decay, boolean hasLevel, List<Notice> warnings) {
    static final LongRunFigures NONE = new LongRunFigures(Double.NaN, Double.NaN, false, List.of());

    /** A persistence this close to 1, and yet below it, is held there by a bound. */
    private static final double HELD = 2 * (1 - RestrictedCoordinates.MOST_PERSISTENCE);

    /** An estimated long-run variance below this share of the sample's typical one comes from an intercept that is 0 in all but name. */
    private static final double LEAST_LEVEL = 0.01;

    /** Of estimates in the user's units, whose standardized form is theta. The laws are those of the observations. */
    static LongRunFigures of(
            Problem problem,
            double[] theta,
            double[] estimates,
            boolean[] onBound,
            Supplier<Stream<ShockMoments>> laws) {
        Specification specification = problem.likelihood.specification();
        VariancePart part = specification.variancePart();
        VarianceModel variance = part.model;
        double persistence = part.persistence(estimates, laws);
        if (!variance.dynamic()) {
            return new LongRunFigures(persistence, Double.NaN, true, List.of());
        }
        double decay = !variance.decaysGeometrically()
                ? Double.NaN
                : specification.step().lags() == 1 || persistence >= 1
                        ? Math.abs(persistence)
                        : part.longRun(estimates).decay(laws);
        List<Notice> warnings = new ArrayList<>();
        if (!specification.varianceRegressors().isEmpty()) {
            warnings.add(Notice.Code.FIXED_REGRESSORS.with(
                    "the persistence, the half-life and the long-run volatility hold the variance's regressors fixed; if those move with"
                            + " the volatility, as a range or a realized variance does, shocks last longer"));
        }

        boolean targeting = specification.restriction().targeting();
        if (decay < 1 && decay > 1 - HELD && part.slice.indexes().anyMatch(i -> onBound[i])) {
            warnings.add(
                    Notice.Code.NO_LONG_RUN.with("a bound holds the persistence just below 1, so there is no half-life"
                            + (targeting ? "" : " and no long-run volatility")));
            return new LongRunFigures(persistence, Double.NaN, targeting, warnings);
        }
        boolean vanishes = !targeting
                && persistence < 1
                && interceptVanishes(problem, theta, onBound[part.interceptAt()], persistence);
        if (vanishes) {
            warnings.add(
                    Notice.Code.NO_LONG_RUN.with(
                            "omega is practically 0: the variance only drifts down over the sample, so there is no long-run volatility"));
        }
        return new LongRunFigures(persistence, decay, !vanishes, warnings);
    }

    private static boolean interceptVanishes(Problem problem, double[] theta, boolean onBound, double persistence) {
        Specification specification = problem.likelihood.specification();
        if (specification.step().scale().isLog()
                || !specification.varianceRegressors().isEmpty()
                || !Double.isNaN(problem.fixed[specification.variancePart().interceptAt()])) {
            return false;
        }
        double absolute = problem.likelihood.sample().meanAbsolute();
        return onBound
                || specification.variancePart().longRunVolatility(theta, persistence, new double[0])
                        < Math.sqrt(LEAST_LEVEL) * absolute;
    }
}
