package org.tailfit.internal.portfolio;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.batch.Parallel;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.message.Notice;
import org.tailfit.internal.risk.BacktestPath;
import org.tailfit.internal.risk.Backtester;
import org.tailfit.internal.risk.Dynamics;
import org.tailfit.internal.risk.Refitter;
import org.tailfit.internal.risk.Tail;
import org.tailfit.internal.shared.Faults;

/**
 * Refits a whole portfolio model as a window moves, and forecasts each portfolio one step ahead. The members, all parameters, the weights
 * and the law of a refit come from its window alone.
 *
 * <p>The refits go in rounds. First each series follows its own windows through the round, as it does in a backtest of its own. The
 * round's refits then share nothing, and run side by side. So no bit depends on the length of a round or on the threads.
 */
public final class PortfolioBacktester {
    private static final int REFITS_A_WORKER = 4;

    /** About how many matrices, and how many copies of its window, a refit holds at once. */
    private static final int COPIES = 8;

    /** What to fit, and when. The suppliers give a new fitter of one series, and of the law of a portfolio's residuals. */
    public record Setup(
            Assets assets,
            CorrelationFit.Method method,
            Supplier<Refitter> series,
            Supplier<Refitter> laws,
            Backtester.Schedule schedule,
            Tail tail) {}

    /** A series' latest parameters, if it has had any, and why they are not from this window, if they are not. */
    private record Latest(
            @Nullable Dynamics dynamics, @Nullable String failure) {}

    private final Setup setup;
    private final List<Asset> assets;
    private final List<Follower> followers;
    private final int days;
    private final List<Allocation> allocations;
    private final List<BacktestPath> paths;

    /** Follows one series from window to window. */
    private final class Follower {
        private final Refitter refitter = setup.series.get();
        private @Nullable Dynamics last;

        /** A fault costs this series its refit, and the others nothing. */
        Latest refit(Asset asset, int refit) {
            return Faults.guard(() -> attempt(asset, refit), reason -> new Latest(last, reason));
        }

        private Latest attempt(Asset asset, int refit) {
            try {
                last = refitter.refit(asset.between(setup.schedule.start(refit), setup.schedule.origin(refit)))
                        .dynamics();
                return new Latest(last, null);
            } catch (UnusableSeriesException e) {
                return new Latest(last, String.valueOf(e.getMessage()));
            }
        }
    }

    /** What one refit has to say: which series it left out, and for each portfolio any failure and warnings. */
    private static final class Remarks {
        Map<String, String> leftOut = Map.of();
        final Map<Integer, String> failures = new HashMap<>();
        final Map<Integer, List<Notice>> warnings = new HashMap<>();
    }

    private PortfolioBacktester(Setup setup, List<Allocation> allocations) {
        this.setup = setup;
        this.allocations = allocations;
        assets = List.copyOf(setup.assets.byName().values());
        followers = assets.stream().map(asset -> new Follower()).toList();
        days = setup.assets.dates().size();
        double[] unknown = new double[days];
        Arrays.fill(unknown, Double.NaN);
        paths = allocations.stream()
                .map(allocation -> new BacktestPath(unknown, setup.schedule.window(), setup.tail))
                .toList();
    }

    /** A path for each portfolio. {@code progress} runs on the calling thread, once for each refit. */
    public static List<BacktestPath> run(
            Setup setup, List<Allocation> allocations, Runnable progress, Resources resources)
            throws UnusableSeriesException {
        int days = setup.assets.dates().size();
        if (days <= setup.schedule.window()) {
            throw new UnusableSeriesException("the panel is too short: " + days
                    + " days leave none to forecast after a window of " + setup.schedule.window());
        }
        Optional<String> objection = PanelLimits.objection(setup.assets, setup.method.full());
        if (objection.isPresent()) {
            throw new UnusableSeriesException(objection.get());
        }
        return new PortfolioBacktester(setup, allocations).run(progress, resources);
    }

    private List<BacktestPath> run(Runnable progress, Resources resources) {
        int refits = setup.schedule.refits(days);
        double bytes = (double) COPIES
                * Double.BYTES
                * assets.size()
                * (assets.size() + setup.schedule.end(refits - 1, days) - setup.schedule.start(refits - 1));
        int workers =
                Parallel.workers((int) Math.min(refits, Runtime.getRuntime().maxMemory() / (3 * bytes)), resources);
        // Where the refits keep all threads busy, each stays on its own.
        Resources ofRefit = workers < Parallel.workers(Integer.MAX_VALUE, resources)
                ? resources
                : new Resources(resources.kernels(), null, resources.cancelled());
        Map<String, String> leftOut = new LinkedHashMap<>();
        Map<String, Integer> absences = new HashMap<>();
        for (int done = 0; done < refits; done += REFITS_A_WORKER * workers) {
            int first = done;
            Remarks[] round = Stream.generate(Remarks::new)
                    .limit(Math.min(refits - first, REFITS_A_WORKER * workers))
                    .toArray(Remarks[]::new);
            List<List<Latest>> fits = Parallel.map(
                    assets.size(),
                    resources,
                    i -> IntStream.range(first, first + round.length)
                            .mapToObj(refit -> followers.get(i).refit(assets.get(i), refit))
                            .toList());
            Parallel.forEach(
                    round.length,
                    workers,
                    resources,
                    (worker, k) -> refit(
                            first + k, fits.stream().map(own -> own.get(k)).toList(), round[k], ofRefit));
            for (int k = 0; k < round.length; k++) {
                String when = "at " + setup.assets.dates().get(setup.schedule.origin(first + k) - 1) + " ";
                round[k].leftOut.forEach((name, reason) -> leftOut.putIfAbsent(name, when + "because " + reason));
                round[k].leftOut.keySet().forEach(name -> absences.merge(name, 1, Integer::sum));
                enter(round[k], when);
                progress.run();
            }
        }
        Map<String, StringJoiner> alike = new LinkedHashMap<>();
        leftOut.forEach((name, first) -> alike.computeIfAbsent(
                        ": left out of " + absences.get(name) + " of " + refits + " refits, first " + first,
                        text -> new StringJoiner(", ", "", text))
                .add(name));
        alike.values()
                .forEach(text -> paths.forEach(path -> path.warnings.add(Notice.Code.LEFT_OUT.with(text.toString()))));
        return paths;
    }

    /** A warning that several refits give is entered once, with the figures of the first. */
    private void enter(Remarks remarks, String when) {
        for (int p = 0; p < paths.size(); p++) {
            BacktestPath path = paths.get(p);
            path.refits++;
            String failure = remarks.failures.get(p);
            if (failure != null && path.failedRefits++ == 0) {
                path.firstFailure = when + failure;
            }
            path.warnings.addAll(remarks.warnings.getOrDefault(p, List.of()).stream()
                    .filter(warning -> path.warnings.stream()
                            .noneMatch(earlier -> earlier.equals(warning)
                                    || (warning.code() == Notice.Code.CONTRADICTED_RISK
                                            && earlier.code() == warning.code())))
                    .toList());
        }
    }

    private void refit(int refit, List<Latest> fits, Remarks remarks, Resources resources) {
        Roster roster = new Roster(setup.assets, setup.schedule.start(refit), setup.schedule.origin(refit));
        Map<String, String> stale = new LinkedHashMap<>();
        for (int i = 0; i < fits.size(); i++) {
            Latest fit = fits.get(i);
            String name = assets.get(i).name;
            if (fit.dynamics == null) {
                roster.exclude(
                        name,
                        assets.get(i)
                                .absence(roster.from, roster.to)
                                .orElse("its own fit is no success: " + fit.failure));
            } else {
                roster.admit(name, fit.dynamics);
                Optional.ofNullable(fit.failure).ifPresent(failure -> stale.put(name, failure));
            }
        }
        int end = setup.schedule.end(refit, days);
        try {
            PortfolioRefit fitted = new PortfolioRefit(roster, end, setup, resources);
            List<PortfolioRefit.Outcome> outcomes = fitted.forecast(allocations, paths);
            for (int p = 0; p < paths.size(); p++) {
                PortfolioRefit.Outcome outcome = outcomes.get(p);
                remarks.warnings.put(p, outcome.warnings());
                Optional<String> kept = stale.keySet().stream()
                        .filter(outcome.held()::contains)
                        .findFirst()
                        .map(name -> "the fit of " + name + " is no success: " + stale.get(name));
                if (outcome.failure() != null) {
                    lose(p, roster.to, end, outcome.failure(), remarks);
                } else if (kept.isPresent()) {
                    remarks.failures.put(p, kept.get());
                }
            }
        } catch (UnusableSeriesException e) {
            IntStream.range(0, paths.size())
                    .forEach(p -> lose(p, roster.to, end, String.valueOf(e.getMessage()), remarks));
        }
        remarks.leftOut = roster.leftOut();
    }

    private void lose(int portfolio, int from, int to, String reason, Remarks remarks) {
        int window = setup.schedule.window();
        Arrays.fill(paths.get(portfolio).losses, from - window, to - window, "its refit failed");
        remarks.failures.put(portfolio, reason);
    }
}
