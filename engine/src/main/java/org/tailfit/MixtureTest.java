package org.tailfit;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.tailfit.internal.batch.Job;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.batch.Scheduler;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.diagnostics.Nulls;
import org.tailfit.internal.diagnostics.Statistic;
import org.tailfit.internal.estimate.Estimation;
import org.tailfit.internal.estimate.Estimation.Verdict;
import org.tailfit.internal.law.Randoms;
import org.tailfit.internal.message.MessageNumbers;
import org.tailfit.internal.model.RegressorRows;
import org.tailfit.internal.model.Simulator;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.model.Stepper;
import org.tailfit.internal.shared.Watch;

/** Yang's test of the normal law against the NLN: first against rho = 0, and if that does not settle it, against any rho. */
final class MixtureTest {
    /** The ratio at which the first step settles the matter: the paper's, which is the 5% point of the chi-squared law. */
    private static final double SHORTCUT = 3.841458820694124;

    /** One simulated series' ratio against any rho, and the p-value at which the first step would have ended its test, or 1. */
    private record Replication(double ratio, double shortcutP) {}

    private final Model normal;
    private final Model general;
    private final Resources resources;

    MixtureTest(Model model, Resources resources) {
        normal = model.withFreeLaw(Law.NORMAL);
        general = model.withFreeLaw(Law.NLN);
        this.resources = resources;
    }

    Statistic run(Series series, int replications, long seed) {
        Fit underNull = fit(series, normal);
        Statistic first = FitTests.ratio("mixture", underNull, fit(series, general.withFixed("rho", 0)))
                .orElse(null);
        if (first == null) {
            return Statistic.undefined("mixture", "a fit that the test needs did not succeed");
        }
        if (first.value() > SHORTCUT) {
            // Alone, the step has its exact null law. The paper's gives twice the p-value, which leaves room for a
            // second step.
            return (replications == 0 ? first : Statistic.chiSquared("mixture", first.value(), 1))
                    .noting("against rho = 0, which already rejects the normal law");
        }
        if (replications == 0) {
            return first.noting("against rho = 0 only; the test against any rho needs replications");
        }
        double ratio = ratio(underNull, fit(series, general));
        double[] presample = new Filtered(series, normal, underNull.parameters(), resources).trajectory.presample;
        Watch.Stage stage = Watch.begin("replications", replications);
        Iterator<Job<Replication>> jobs = IntStream.range(0, replications)
                .mapToObj(i -> new Job<>(
                        1,
                        () -> List.of(replicate(
                                Attempt.orReject(() -> draw(underNull, series, presample, Randoms.seeded(seed, i)))))))
                .iterator();
        List<Replication> drawn = new ArrayList<>();
        new Scheduler<>(jobs, resources.pool(), new AtomicBoolean()).forEachRemaining(replication -> {
            drawn.add(replication);
            stage.advance();
        });
        drawn.removeIf(replication -> Double.isNaN(replication.ratio));
        return secondStep(ratio, drawn, replications - drawn.size());
    }

    private Replication replicate(Series series) {
        Fit underNull = fit(series, normal);
        double ratio = ratio(underNull, fit(series, general));
        // The ratio against rho = 0 is never the larger one, so few series need that fit.
        double first = ratio > SHORTCUT ? ratio(underNull, fit(series, general.withFixed("rho", 0))) : 0;
        return new Replication(ratio, first > SHORTCUT ? Nulls.chiSquared(first, 1) : 1);
    }

    /**
     * The p-value is the share of normal series on which either step gives as small a one as this step alone gave here. That share for
     * this step alone would let the two steps' false rejections add up.
     */
    private static Statistic secondStep(double ratio, List<Replication> drawn, int failed) {
        if (drawn.isEmpty() || Double.isNaN(ratio)) {
            return Statistic.undefined("mixture", "the fits that the simulation needs did not succeed");
        }
        Predicate<Replication> asLarge = replication -> replication.ratio >= ratio - 1e-6;
        double alone = share(drawn, asLarge);
        double p = share(drawn, asLarge.or(replication -> replication.shortcutP <= alone));
        double[] sorted =
                drawn.stream().mapToDouble(Replication::ratio).sorted().toArray();
        String critical = DoubleStream.of(0.9, 0.95, 0.99)
                .mapToObj(level -> MessageNumbers.number(sorted[
                        Math.min(sorted.length - 1, (int) Math.ceil(level * (sorted.length + 1)) - 1)]))
                .collect(Collectors.joining(", "));
        return new Statistic(
                "mixture",
                ratio,
                p,
                Double.NaN,
                "against any rho, from " + sorted.length + " replications"
                        + (failed > 0 ? ", leaving out " + failed + " whose fits did not succeed" : "")
                        + "; the 10%, 5% and 1% critical values are " + critical);
    }

    /** The series itself counts as one more that meets the condition. */
    private static double share(List<Replication> drawn, Predicate<Replication> condition) {
        return (1.0 + drawn.stream().filter(condition).count()) / (1 + drawn.size());
    }

    /** A fit whose faults are thrown, so that none passes for a replication that did not converge. */
    private Fit fit(Series series, Model model) {
        try {
            return new Fit(series, model, Tailfit.estimate(series, model, new double[0], resources));
        } catch (UnusableSeriesException e) {
            return new Fit(
                    series,
                    model,
                    Estimation.none(model.parameterNames().size(), Verdict.FAILED, String.valueOf(e.getMessage())));
        }
    }

    private static double ratio(Fit restricted, Fit general) {
        boolean both = restricted.status().isSuccess() && general.status().isSuccess();
        return both ? Math.max(0, 2 * (general.logLikelihood() - restricted.logLikelihood())) : Double.NaN;
    }

    /** A series from the fitted model, with the same regressors and the same values conditioned on. */
    private static Series draw(Fit fit, Series series, double[] presample, UniformRandomProvider random)
            throws UnusableSeriesException {
        Model model = fit.model();
        Specification specification = model.specification();
        Observations data = series.data();
        double[] values = data.values.clone();
        double[] measures = new double[values.length];
        Simulator simulator =
                new Simulator(specification, new Stepper(specification, fit.parameters(), presample, values), random);
        RegressorRows rows = new RegressorRows(specification, data);
        for (int t = model.firstObservation(); t < values.length; t++) {
            values[t] = simulator.next(rows.at(t));
            measures[t] = simulator.measure();
        }
        Series drawn = series.withValues(values);
        return model.measure().isEmpty() ? drawn : drawn.withRegressor(model.measure(), measures);
    }
}
