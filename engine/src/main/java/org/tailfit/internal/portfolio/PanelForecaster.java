package org.tailfit.internal.portfolio;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.correlation.CorrelationLikelihood;
import org.tailfit.internal.correlation.Dcc;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.law.Randoms;
import org.tailfit.internal.message.Notice;
import org.tailfit.internal.model.RegressorRows;
import org.tailfit.internal.risk.Dynamics;
import org.tailfit.internal.risk.Forecaster;
import org.tailfit.internal.risk.History;
import org.tailfit.internal.risk.RiskWarnings;
import org.tailfit.internal.risk.Tail;
import org.tailfit.internal.shared.Watch;

/** The forecasts of all members together from the end of a panel: their means, variances and correlations at each step. */
public final class PanelForecaster {
    /** Each regressor's values at the steps ahead. */
    public record Request(Forecaster.Request steps, Map<String, double[]> future, long seed) {}

    /** One member's means and variances by step, its warnings, and the day after which it goes on from its fit's last state. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or hashed
    private record Outlook(double[] means, double[] variances, List<Notice> warnings, OptionalInt resumedAfter) {}

    public final Roster roster;
    public final double logLikelihood;
    public final List<Notice> warnings;
    final FilteredPanel panel;
    final Dcc dcc;
    final double[][] next;
    private final List<Outlook> outlooks;

    /**
     * The process {@code all} is that of the series with these names, of which the roster has some in the same order. {@code lastQ} gives its Q at
     * the end of the fit, if that is known.
     */
    public PanelForecaster(
            Roster roster,
            List<String> names,
            Dcc all,
            Supplier<Optional<double[][]>> lastQ,
            boolean full,
            Request request,
            Resources resources)
            throws UnusableSeriesException {
        this.roster = roster;
        roster.screenCalendars();
        Watch.begin("forecasts", 0);
        FilteredPanel.With<Outlook> filtered = FilteredPanel.of(
                roster, roster.to, (member, history, past) -> outlook(member, history, request, resources), resources);
        panel = filtered.panel();
        outlooks = filtered.endings();
        Set<String> kept = Set.copyOf(roster.names());
        OptionalInt lastFitted = outlooks.stream()
                .flatMapToInt(outlook -> outlook.resumedAfter.stream())
                .max();
        Dcc whole = lastFitted.isEmpty()
                ? all
                : lastQ.get()
                        .map(q -> all.resuming(q, (int) Arrays.stream(panel.days)
                                .filter(day -> day <= lastFitted.getAsInt())
                                .count()))
                        .orElse(all);
        dcc = whole.of(IntStream.range(0, names.size())
                .filter(i -> kept.contains(names.get(i)))
                .toArray());
        next = dcc.nextCorrelations(panel.residuals, resources);
        logLikelihood = CorrelationLikelihood.of(panel.residuals, dcc.target, full, resources)
                .mean(dcc.a, dcc.b);
        warnings = warnings(request.steps.tail());
    }

    private Outlook outlook(Roster.Member member, History history, Request request, Resources resources)
            throws UnusableSeriesException {
        Dynamics dynamics = member.dynamics();
        double[][] moments = Forecaster.moments(
                dynamics,
                history.trajectory,
                new RegressorRows(dynamics.specification, new Observations(new double[0], request.future)),
                request.steps,
                Randoms.seeded(request.seed, member.asset().name.hashCode()).nextLong(),
                resources);
        int resumed = history.resumedAt();
        return new Outlook(
                moments[0],
                moments[1],
                Stream.concat(history.otherUnits(resources).stream(), history.warnings().stream())
                        .toList(),
                resumed < 0
                        ? OptionalInt.empty()
                        : OptionalInt.of(
                                resumed == 0
                                        ? -1
                                        : member.asset().days[member.asset().position(roster.from) + resumed - 1]));
    }

    private List<Notice> warnings(Tail tail) {
        SeriesWarnings ofSeries = new SeriesWarnings();
        List<String> names = roster.names();
        for (int i = 0; i < names.size(); i++) {
            String name = names.get(i);
            outlooks.get(i).warnings.forEach(warning -> ofSeries.add(name, warning));
            if (Arrays.stream(outlooks.get(i).variances).anyMatch(Double::isNaN)) {
                ofSeries.add(
                        name,
                        Notice.Code.MISSING_MOMENTS.with(
                                "the shocks' tails are too heavy for a simulation to give the later variances, and so its covariances"));
            }
            if (Arrays.stream(outlooks.get(i).variances).anyMatch(Double::isInfinite)) {
                ofSeries.add(
                        name,
                        Notice.Code.MISSING_MOMENTS.with(
                                "the variance does not exist beyond the first steps, and so neither do its covariances; robust-egarch has all moments"));
            }
        }
        return Stream.of(roster.warnings(), ofSeries.summary(), RiskWarnings.ofLevels(tail))
                .flatMap(List::stream)
                .toList();
    }

    /** The name of each filtered day. */
    public List<String> dates() {
        return Arrays.stream(panel.days).mapToObj(roster.assets.dates()::get).toList();
    }

    /** Steps count from 1. */
    public double[] means(int step) {
        return outlooks.stream().mapToDouble(outlook -> outlook.means[step - 1]).toArray();
    }

    public double[] variances(int step) {
        return outlooks.stream()
                .mapToDouble(outlook -> outlook.variances[step - 1])
                .toArray();
    }

    public double[][] correlations(int step) {
        return IntStream.range(0, next.length)
                .mapToObj(i -> dcc.forecast(next, step, i))
                .toArray(double[][]::new);
    }

    public double[][] covariances(int step) {
        double[] variances = variances(step);
        double[] deviations = Arrays.stream(variances).map(Math::sqrt).toArray();
        double[][] matrix = correlations(step);
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < matrix.length; j++) {
                matrix[i][j] = i == j ? variances[i] : matrix[i][j] * (deviations[i] * deviations[j]);
            }
        }
        return matrix;
    }

    /** Each member's {@code w_i (H w)_i}, which add up to a portfolio's variance. */
    double[] contributions(double[] weights, int step) {
        double[] sizes = variances(step);
        Arrays.setAll(sizes, i -> weights[i] == 0 ? 0 : weights[i] * Math.sqrt(sizes[i]));
        ArrayKernels arrays = Kernels.create(false).arrays();
        return IntStream.range(0, sizes.length)
                .mapToDouble(i ->
                        sizes[i] == 0 ? 0 : sizes[i] * arrays.dot(dcc.forecast(next, step, i), sizes, 0, sizes.length))
                .toArray();
    }

    /** On each day, the mean correlation of all pairs that have returns then; NaN if there are none. */
    public double[] averageCorrelations(Resources resources) {
        double[][] present = Arrays.stream(panel.deviations)
                .map(row -> Arrays.stream(row).map(Math::signum).toArray())
                .toArray(double[][]::new);
        double[] ones = new double[next.length];
        Arrays.fill(ones, 1);
        double[] sums = dcc.quadraticForms(panel.residuals, present, List.of(ones), resources)[0];
        return IntStream.range(0, sums.length)
                .mapToDouble(t -> {
                    double count = Arrays.stream(present[t]).sum();
                    return count < 2 ? Double.NaN : (sums[t] - count) / (count * (count - 1));
                })
                .toArray();
    }
}
