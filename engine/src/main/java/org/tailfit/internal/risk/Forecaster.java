package org.tailfit.internal.risk;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.law.Density;
import org.tailfit.internal.likelihood.Trajectory;
import org.tailfit.internal.message.Notice;
import org.tailfit.internal.model.RegressorRows;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.model.Stepper;
import org.tailfit.internal.shared.Watch;

/** Forecasts from the end of a series: exact where a closed form exists, else by simulation. */
public final class Forecaster {
    /** If more than this share of the paths lose their variance, the model or its regressors are at fault and not a rare path. */
    private static final double MOST_BROKEN = 0.1;

    /** By step, from 0: of that step's return, and of the sum up to it. */
    public final PredictiveSummary[][] summaries;

    public final List<Notice> warnings = new ArrayList<>();

    private final Dynamics dynamics;
    private final Specification specification;
    private final Trajectory past;
    private final RegressorRows future;
    private final Request request;

    /** What to forecast. */
    public record Request(int horizon, Tail tail, int paths) {}

    public Forecaster(
            Dynamics dynamics, Trajectory past, RegressorRows future, Request request, UniformRandomProvider random)
            throws UnusableSeriesException {
        this.dynamics = dynamics;
        specification = dynamics.specification;
        this.past = past;
        this.future = future;
        this.request = request;
        int horizon = request.horizon;
        summaries = new PredictiveSummary[2][horizon];
        Tail tail = request.tail;
        Stepper next = past.end.copy(1);
        next.predict(future.at(0));
        requireFinite(Math.log(next.variance));
        ResidualLaw residuals = tail.historical() ? new ResidualLaw(past.shocks, tail) : null;
        ForecastMoments moments = tail.historical() ? null : new ForecastMoments(dynamics, past.end, future, horizon);
        if (residuals != null) {
            summaries[0][0] = residuals.summary().scaled(next.mean, next.variance);
            summaries[1][0] = summaries[0][0];
            warnings.addAll(RiskWarnings.ofResiduals(tail, past.shocks.length));
            warnings.addAll(RiskWarnings.ofPareto(residuals.paretoShape(horizon > 1), horizon > 1));
        }
        if (moments != null) {
            setClosedForms(moments, specification.family().density(next.shape));
        }
        if (Stream.of(summaries).flatMap(Arrays::stream).anyMatch(Objects::isNull)) {
            simulate(moments, residuals, random);
            warnings.addAll(RiskWarnings.ofPaths(tail.levels(), request.paths));
        }
        if (moments != null && Double.isInfinite(moments.variances[0][horizon - 1])) {
            warnings.add(Notice.Code.MISSING_MOMENTS.with((moments.integrable[horizon - 1]
                            ? "the variance does not exist"
                            : "the variance and the expected shortfall do not exist")
                    + " beyond the first steps: EGARCH exponentiates shocks whose tails are too fat."
                    + " The value at risk stands; robust-egarch and historical simulation have all moments"));
        }
    }

    /** Each step's mean and variance alone, in two rows. Paths are simulated only if one of them has no closed form. */
    public static double[][] moments(
            Dynamics dynamics, Trajectory past, RegressorRows future, Request request, UniformRandomProvider random)
            throws UnusableSeriesException {
        ForecastMoments exact = new ForecastMoments(dynamics, past.end, future, request.horizon);
        double[][] moments = {exact.means[0], exact.variances[0]};
        requireFinite(Math.log(moments[1][0]));
        if (Stream.of(moments).flatMapToDouble(Arrays::stream).anyMatch(Double::isNaN)) {
            PredictiveSummary[] steps = new Forecaster(
                            dynamics,
                            past,
                            future,
                            new Request(request.horizon, Tail.of(request.tail.levels()), request.paths),
                            random)
                    .summaries[0];
            Arrays.setAll(moments[0], s -> steps[s].mean.value());
            Arrays.setAll(moments[1], s -> steps[s].variance.value());
        }
        requireFinite(Math.log(Arrays.stream(moments[1])
                .filter(variance -> !Double.isNaN(variance))
                .min()
                .orElseThrow()));
        return moments;
    }

    private static void requireFinite(double value) throws UnusableSeriesException {
        if (!Double.isFinite(value)) {
            throw new UnusableSeriesException(
                    "the conditional variance is not positive and finite at these parameters and regressors");
        }
    }

    private void setClosedForms(ForecastMoments moments, Density law) {
        boolean known =
                !specification.variance().dynamic() && !specification.shape().varies();
        boolean independent = known && specification.mean().historySize() == 0;
        for (int s = 0; s < request.horizon; s++) {
            for (int kind = 0; kind < 2; kind++) {
                boolean sameLaw = s == 0 || (independent && kind == 0) || (known && law.closedUnderSums());
                Optional<Density> exact =
                        sameLaw ? Optional.of(law) : independent ? law.sumOf(s + 1) : Optional.empty();
                if (exact.isPresent()) {
                    summaries[kind][s] = PredictiveSummary.of(exact.get(), request.tail)
                            .scaled(moments.means[kind][s], moments.variances[kind][s]);
                }
            }
        }
    }

    /** Fills the summaries that have no closed form. */
    private void simulate(
            @Nullable ForecastMoments moments, @Nullable ResidualLaw residuals, UniformRandomProvider random)
            throws UnusableSeriesException {
        SimulatedVariances variances = moments != null
                        && Stream.of(moments.variances)
                                .flatMapToDouble(Arrays::stream)
                                .anyMatch(Double::isNaN)
                ? new SimulatedVariances(dynamics, moments, request.paths)
                : null;
        SimulatedPaths paths =
                new SimulatedPaths(specification, past.end, future, request, residuals, variances, random);
        Watch.Stage stage = Watch.begin("steps", request.horizon);
        double[] sums = new double[request.paths];
        for (int s = 0; s < request.horizon; s++) {
            double[] values = paths.step(s);
            for (int i = 0; i < values.length; i++) {
                sums[i] += values[i];
                requireFinite(sums[i]);
            }
            for (int kind = 0; kind < 2; kind++) {
                if (summaries[kind][s] == null) {
                    if (kind == 1) {
                        // A summary overwrites its values, and the sums must stay with their paths.
                        System.arraycopy(sums, 0, values, 0, sums.length);
                    }
                    summaries[kind][s] = summarize(kind, s, values, moments, variances);
                }
            }
            stage.advance();
        }
        if (paths.broken() > MOST_BROKEN * request.paths) {
            throw new UnusableSeriesException(
                    "the conditional variance is not positive and finite at these parameters and regressors, on "
                            + paths.broken() + " of " + request.paths + " simulated paths");
        }
        warnings.addAll(RiskWarnings.ofBrokenPaths(paths.broken(), request.paths));
        warnings.addAll(variances == null ? List.of() : RiskWarnings.ofSimulated(variances));
    }

    private PredictiveSummary summarize(
            int kind,
            int step,
            double[] values,
            @Nullable ForecastMoments moments,
            @Nullable SimulatedVariances variances) {
        Watch.check();
        if (moments == null) {
            return PredictiveSummary.of(values, request.tail);
        }
        PredictiveSummary.Figure variance = variances != null && Double.isNaN(moments.variances[kind][step])
                ? variances.variance(kind, step, values)
                : PredictiveSummary.Figure.exact(moments.variances[kind][step]);
        return PredictiveSummary.of(values, request.tail)
                .knowing(moments.means[kind][step], variance, moments.integrable[step], request.tail);
    }
}
