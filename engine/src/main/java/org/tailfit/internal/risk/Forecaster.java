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
import org.tailfit.internal.model.Simulator;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.model.Stepper;

/** Forecasts from the end of a series: exact where a closed form exists, else by simulation. */
public final class Forecaster {
    private static final int PATHS_A_PAGE = 256;

    /** By step, from 0: of that step's return, and of the sum up to it. */
    public final PredictiveSummary[][] summaries;

    public final List<Notice> warnings = new ArrayList<>();

    private final Specification specification;
    private final Trajectory past;
    private final RegressorRows future;
    private final Request request;

    /**
     * What to forecast.
     *
     * @param historical whether shocks are drawn from the standardized residuals, not from the law
     */
    public record Request(int horizon, List<Double> levels, int paths, boolean historical) {}

    public Forecaster(
            Dynamics dynamics, Trajectory past, RegressorRows future, Request request, UniformRandomProvider random)
            throws UnusableSeriesException {
        specification = dynamics.specification;
        this.past = past;
        this.future = future;
        this.request = request;
        int horizon = request.horizon;
        summaries = new PredictiveSummary[2][horizon];
        double[] levels =
                request.levels.stream().mapToDouble(Double::doubleValue).toArray();
        Stepper next = past.end.copy();
        next.predict(future.at(0));
        requireFinite(Math.log(next.variance));
        ForecastMoments moments = request.historical ? null : new ForecastMoments(dynamics, past.end, future, horizon);
        if (moments == null) {
            summaries[0][0] = PredictiveSummary.of(
                    Arrays.stream(past.shocks)
                            .map(z -> next.mean + Math.sqrt(next.variance) * z)
                            .toArray(),
                    levels,
                    false);
            summaries[1][0] = summaries[0][0];
            warnings.addAll(RiskWarnings.ofResiduals(request.levels, past.shocks.length));
        } else {
            setClosedForms(moments, specification.family().density(next.shape), levels);
        }
        if (Stream.of(summaries).flatMap(Arrays::stream).anyMatch(Objects::isNull)) {
            simulate(moments, levels, random);
            warnings.addAll(RiskWarnings.ofPaths(request.levels, request.paths));
        }
        if (moments != null && Double.isInfinite(moments.variances[0][horizon - 1])) {
            warnings.add(Notice.Code.MISSING_MOMENTS.with((moments.integrable[horizon - 1]
                            ? "the variance does not exist"
                            : "the variance and the expected shortfall do not exist")
                    + " beyond the first steps: EGARCH exponentiates shocks whose tails are too fat."
                    + " The value at risk stands; robust-egarch and historical simulation have all moments"));
        }
    }

    private static void requireFinite(double value) throws UnusableSeriesException {
        if (!Double.isFinite(value)) {
            throw new UnusableSeriesException(
                    "the conditional variance is not positive and finite at these parameters and regressors");
        }
    }

    private void setClosedForms(ForecastMoments moments, Density law, double[] levels) {
        boolean known =
                !specification.variance().dynamic() && !specification.shape().varies();
        boolean independent = known && specification.mean().historySize() == 0;
        for (int s = 0; s < request.horizon; s++) {
            for (int kind = 0; kind < 2; kind++) {
                boolean sameLaw = s == 0 || (independent && kind == 0) || (known && law.closedUnderSums());
                Optional<Density> exact =
                        sameLaw ? Optional.of(law) : independent ? law.sumOf(s + 1) : Optional.empty();
                if (exact.isPresent()) {
                    summaries[kind][s] = PredictiveSummary.exact(
                            moments.means[kind][s], moments.variances[kind][s], exact.get(), levels);
                }
            }
        }
    }

    /** Fills the summaries that have no closed form. All paths advance together, so only one step of them is ever held. */
    private void simulate(@Nullable ForecastMoments moments, double[] levels, UniformRandomProvider random)
            throws UnusableSeriesException {
        Stepper stepper = past.end.copy();
        Simulator simulator = request.historical
                ? new Simulator(stepper, () -> past.shocks[random.nextInt(past.shocks.length)])
                : new Simulator(specification, stepper, random);
        int size = stepper.stateSize();
        // The paths' states lie side by side, in pages, since one array might not hold them all.
        double[][] states = new double[(request.paths - 1) / PATHS_A_PAGE + 1][PATHS_A_PAGE * size];
        for (int i = 0; i < request.paths; i++) {
            stepper.save(states[i / PATHS_A_PAGE], i % PATHS_A_PAGE * size);
        }
        double[] step = new double[request.paths];
        double[] sums = new double[request.paths];
        for (int s = 0; s < request.horizon; s++) {
            double[] regressors = future.at(s);
            for (int i = 0; i < request.paths; i++) {
                stepper.restore(states[i / PATHS_A_PAGE], i % PATHS_A_PAGE * size);
                step[i] = simulator.next(regressors);
                stepper.save(states[i / PATHS_A_PAGE], i % PATHS_A_PAGE * size);
                requireFinite(step[i]);
                sums[i] += step[i];
            }
            for (int kind = 0; kind < 2; kind++) {
                if (summaries[kind][s] == null) {
                    if (kind == 1) {
                        // A summary reorders its values, and the sums must stay with their paths.
                        System.arraycopy(sums, 0, step, 0, sums.length);
                    }
                    PredictiveSummary drawn = PredictiveSummary.of(step, levels, true);
                    summaries[kind][s] = moments == null
                            ? drawn
                            : drawn.knowing(moments.means[kind][s], moments.variances[kind][s], moments.integrable[s]);
                }
            }
        }
    }
}
