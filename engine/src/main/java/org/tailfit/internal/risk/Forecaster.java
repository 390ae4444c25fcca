package org.tailfit.internal.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.kernel.Scratch;
import org.tailfit.internal.law.Density;
import org.tailfit.internal.likelihood.Trajectory;
import org.tailfit.internal.message.Notice;
import org.tailfit.internal.model.RegressorRows;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.model.Stepper;

/** Forecasts from the end of a series: exact where a closed form exists, else by simulation. */
public final class Forecaster {
    /** If more than this share of the paths lose their variance, the model or its regressors are at fault and not a rare path. */
    private static final double MOST_BROKEN = 0.1;

    private static final String NOT_FINITE =
            "the conditional variance is not positive and finite at these parameters and regressors";

    /** By step, from 0: of that step's return, and of the sum up to it. A step that was not asked for has none. */
    public final @Nullable PredictiveSummary[][] summaries;

    public final List<Notice> warnings = new ArrayList<>();
    private final Dynamics dynamics;
    private final Specification specification;
    private final Stepper origin;
    private final RegressorRows future;
    private final Request request;
    private final @Nullable ResidualLaw residuals;
    private final long key;

    /**
     * What to forecast.
     *
     * @param steps the steps that are wanted, from 1 and in order; empty for all up to the horizon
     */
    public record Request(int horizon, List<Integer> steps, Tail tail, int paths) {
        /** Whether a step is wanted, counting from 0. */
        public boolean wants(int step) {
            return steps.isEmpty() || Collections.binarySearch(steps, step + 1) >= 0;
        }

        /** This request without the steps after the last that is wanted. */
        public Request trimmed() {
            return steps.isEmpty() ? this : new Request(steps.get(steps.size() - 1), steps, tail, paths);
        }

        /** This request for the first step alone, which needs no simulation. The paths stay the same. */
        public Request forPaths() {
            return new Request(horizon, List.of(1), tail, paths);
        }
    }

    /** The paths are those of the {@link PathRandoms} with this key. */
    public Forecaster(
            Dynamics dynamics, Trajectory past, RegressorRows future, Request request, long key, Resources resources)
            throws UnusableSeriesException {
        this.dynamics = dynamics;
        specification = dynamics.specification;
        this.future = future;
        this.request = request;
        this.key = key;
        int horizon = request.horizon;
        summaries = new PredictiveSummary[2][horizon];
        Tail tail = request.tail;
        origin = past.end.copy(horizon);
        origin.predict(future.at(0));
        require(Double.isFinite(Math.log(origin.variance)));
        warnings.addAll(RiskWarnings.ofJump(origin.variance, past));
        residuals = tail.historical() ? new ResidualLaw(past.shocks, tail) : null;
        ForecastMoments moments = tail.historical() ? null : new ForecastMoments(dynamics, past.end, future, horizon);
        if (residuals != null) {
            summaries[0][0] = residuals.summary().scaled(origin.mean, origin.variance);
            summaries[1][0] = summaries[0][0];
            warnings.addAll(RiskWarnings.ofResiduals(tail, past.shocks.length));
            warnings.addAll(RiskWarnings.ofPareto(residuals.paretoShape(horizon > 1), horizon > 1));
        }
        if (moments != null) {
            setClosedForms(moments, specification.family().density(origin.shape));
        }
        if (IntStream.range(0, horizon)
                .anyMatch(s -> request.wants(s) && (summaries[0][s] == null || summaries[1][s] == null))) {
            simulate(moments, resources);
            warnings.addAll(RiskWarnings.ofPaths(tail.levels(), request.paths));
        }
        if (moments != null && Double.isInfinite(moments.variances[0][horizon - 1])) {
            warnings.add(Notice.Code.MISSING_MOMENTS.with((moments.integrable[horizon - 1]
                            ? "the variance does not exist"
                            : "the variance and the expected shortfall do not exist")
                    + " beyond the first steps: the model of ln h exponentiates shocks whose tails are too fat."
                    + " The value at risk stands; robust-egarch and historical simulation have all moments"));
        }
    }

    /** Of a wanted step's return for the kind 0, and of the sum up to it for 1. Steps count from 0. */
    private PredictiveSummary summary(int kind, int step) {
        return Objects.requireNonNull(summaries[kind][step]);
    }

    /** The paths that any simulated number comes from. */
    public SimulatedPaths paths() {
        return new SimulatedPaths(specification, origin, future, request, residuals, key);
    }

    /** Each step's mean and variance alone, in two rows. Paths are simulated only if one of them has no closed form. */
    public static double[][] moments(
            Dynamics dynamics, Trajectory past, RegressorRows future, Request request, long key, Resources resources)
            throws UnusableSeriesException {
        Forecaster alone = new Forecaster(
                dynamics,
                past,
                future,
                new Request(request.horizon, List.of(), Tail.of(List.of()), request.paths),
                key,
                resources);
        double[][] moments = new double[2][request.horizon];
        Arrays.setAll(moments[0], s -> alone.summary(0, s).mean.value());
        Arrays.setAll(moments[1], s -> alone.summary(0, s).variance.value());
        return moments;
    }

    private static void require(boolean sound) throws UnusableSeriesException {
        if (!sound) {
            throw new UnusableSeriesException(NOT_FINITE);
        }
    }

    private void setClosedForms(ForecastMoments moments, Density law) throws UnusableSeriesException {
        boolean known =
                !specification.variance().dynamic() && !specification.shape().varies();
        boolean independent = known && specification.mean().historySize() == 0;
        PredictiveSummary standard = PredictiveSummary.of(law, request.tail);
        for (int s = 0; s < request.horizon; s++) {
            require(!(moments.expectedVariances[s] <= 0));
            for (int kind = 0; kind < 2 && request.wants(s); kind++) {
                double mean = moments.means[kind][s];
                double variance = moments.variances[kind][s];
                if (s == 0 || (independent && kind == 0) || (known && law.closedUnderSums())) {
                    summaries[kind][s] = standard.scaled(mean, variance);
                } else if (request.tail.levels().isEmpty()) {
                    summaries[kind][s] = Double.isNaN(mean) || Double.isNaN(variance)
                            ? null
                            : PredictiveSummary.ofMoments(mean, variance, request.tail);
                } else if (independent) {
                    summaries[kind][s] = law.sumOf(s + 1)
                            .map(sum -> PredictiveSummary.of(sum, request.tail).scaled(mean, variance))
                            .orElse(null);
                }
            }
        }
    }

    /** Fills the summaries that have no closed form. */
    private void simulate(@Nullable ForecastMoments moments, Resources resources) throws UnusableSeriesException {
        SimulatedVariances variances = moments != null
                        && Stream.of(moments.variances)
                                .flatMapToDouble(Arrays::stream)
                                .anyMatch(Double::isNaN)
                ? new SimulatedVariances(dynamics, moments, request.paths)
                : null;
        SimulatedPaths paths = paths();
        SimulatedForecast simulated;
        try (Scratch scratch = Scratch.borrow()) {
            simulated = new SimulatedForecast(
                    paths,
                    request,
                    moments,
                    variances,
                    paths.alone(request.paths, resources) ? resources.with(scratch, 0) : resources);
            simulated.fill(summaries, SimulatedLaw.USUAL_MARGIN);
        }
        require(simulated.finite());
        if (simulated.broken() > MOST_BROKEN * request.paths) {
            throw new UnusableSeriesException(
                    NOT_FINITE + ", on " + simulated.broken() + " of " + request.paths + " simulated paths");
        }
        warnings.addAll(RiskWarnings.ofBrokenPaths(simulated.broken(), request.paths));
        warnings.addAll(variances == null ? List.of() : RiskWarnings.ofSimulated(variances));
    }
}
