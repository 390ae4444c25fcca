package org.tailfit.internal.portfolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.correlation.Dcc;
import org.tailfit.internal.correlation.Residuals;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.likelihood.Trajectory;
import org.tailfit.internal.message.Notice;
import org.tailfit.internal.model.RegressorRows;
import org.tailfit.internal.model.Stepper;
import org.tailfit.internal.risk.BacktestPath;
import org.tailfit.internal.risk.FittedShocks;
import org.tailfit.internal.risk.ForecastScorer;

/** One refit of a backtest: the correlations of a window, and from them each portfolio's forecasts until the next refit. */
final class PortfolioRefit {
    /** The series that a portfolio held, its warnings, and why it has no forecasts, if it has none. */
    record Outcome(
            Set<String> held,
            List<Notice> warnings,
            @Nullable String failure) {
        static Outcome failed(UnusableSeriesException e) {
            return new Outcome(Set.of(), List.of(), String.valueOf(e.getMessage()));
        }
    }

    private final Roster roster;
    private final int end;
    private final PortfolioBacktester.Setup setup;
    private final Resources resources;
    private final FilteredPanel panel;
    private final Residuals window;
    private final double[] nextVariances;
    private final Dcc dcc;
    private final boolean ragged;

    /** The window is the roster's stretch, and the forecasts go up to the day {@code end}. */
    PortfolioRefit(Roster roster, int end, PortfolioBacktester.Setup setup, Resources resources)
            throws UnusableSeriesException {
        this.roster = roster;
        this.end = end;
        this.setup = setup;
        this.resources = resources;
        roster.screenForFit();
        FilteredPanel.With<Double> filtered = FilteredPanel.of(
                roster,
                end,
                (member, history, past) -> nextVariance(member, history.trajectory, past, roster.to),
                resources);
        panel = filtered.panel();
        nextVariances =
                filtered.endings().stream().mapToDouble(variance -> variance).toArray();
        window = panel.residuals.first(panel.past);
        CorrelationFit fit = CorrelationFit.of(window, setup.method(), resources);
        String reason = fit.result().reason();
        if (reason != null) {
            throw new UnusableSeriesException(reason);
        }
        dcc = fit.dcc();
        ragged = roster.hasGaps();
    }

    /** A member that has no return before the next refit keeps its last regressors. */
    private static double nextVariance(Roster.Member member, Trajectory trajectory, int past, int origin)
            throws UnusableSeriesException {
        Stepper stepper = trajectory.end;
        if (past == trajectory.variances.length) {
            stepper.predict(new RegressorRows(member.dynamics().specification, member.asset().data)
                    .at(member.asset().position(origin) - 1));
        }
        double variance = past < trajectory.variances.length ? trajectory.variances[past] : stepper.variance;
        if (!(variance > 0 && Double.isFinite(variance))) {
            throw new UnusableSeriesException("its forecast variance is not positive and finite");
        }
        return variance;
    }

    /** Enters each portfolio's forecasts in its path. */
    List<Outcome> forecast(List<Allocation> allocations, List<BacktestPath> paths) {
        Outcome[] outcomes = new Outcome[allocations.size()];
        Map<Integer, Allocation.Holdings> held = new LinkedHashMap<>();
        for (int p = 0; p < outcomes.length; p++) {
            try {
                held.put(
                        p,
                        allocations.get(p).among(roster, () -> dcc.nextCorrelations(window, resources), nextVariances));
            } catch (UnusableSeriesException e) {
                outcomes[p] = Outcome.failed(e);
            }
        }
        Iterator<PortfolioPath> filtered = PortfolioPath.of(
                        panel,
                        dcc,
                        held.values().stream().map(Allocation.Holdings::weights).toList(),
                        resources)
                .iterator();
        held.forEach((p, holdings) -> {
            try {
                outcomes[p] = score(holdings, filtered.next(), paths.get(p));
            } catch (UnusableSeriesException e) {
                outcomes[p] = Outcome.failed(e);
            }
        });
        return List.of(outcomes);
    }

    private Outcome score(Allocation.Holdings holdings, PortfolioPath filtered, BacktestPath path)
            throws UnusableSeriesException {
        FittedShocks shocks = filtered.shocks(panel.past, setup.laws().get(), setup.tail());
        ForecastScorer scorer = shocks.scorer(path);
        List<Notice> warnings = new ArrayList<>(holdings.warnings());
        shocks.warnings.stream()
                .filter(warning -> warning.code() == Notice.Code.CONTRADICTED_RISK)
                .forEach(warnings::add);
        boolean gaps = ragged;
        for (int day = roster.to; day < end; day++) {
            double outcome = 0;
            int trading = 0;
            for (Map.Entry<String, Double> weight : holdings.held().entrySet()) {
                double value = roster.assets.named(weight.getKey()).on(day);
                outcome += Double.isNaN(value) ? 0 : weight.getValue() * value;
                trading += Double.isNaN(value) ? 0 : 1;
            }
            int entry = day - setup.schedule().window();
            int row = Arrays.binarySearch(panel.days, day);
            path.closed[entry] = trading == 0;
            if (trading > 0) {
                path.outcomes[entry] = outcome;
                scorer.enter(
                        entry, row < 0 ? 0 : filtered.means[row], row < 0 ? 0 : filtered.variances[row], shocks.shape);
            }
            gaps |= trading < holdings.held().size();
        }
        if (gaps) {
            warnings.add(
                    Notice.Code.GAPS.with(
                            "some series lack a return on some days. No window is cut for that: a portfolio then consists of its other series, and a day on which it has none does not count"));
        }
        return new Outcome(holdings.held().keySet(), warnings, null);
    }
}
