package org.tailfit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.batch.Job;
import org.tailfit.internal.batch.Scheduler;
import org.tailfit.internal.diagnostics.LikelihoodRatio;
import org.tailfit.internal.diagnostics.Nyblom;
import org.tailfit.internal.diagnostics.SeriesTests;
import org.tailfit.internal.diagnostics.Statistic;
import org.tailfit.internal.distribution.Randoms;
import org.tailfit.internal.estimate.Estimator;
import org.tailfit.internal.estimate.Words;
import org.tailfit.internal.model.Observations;
import org.tailfit.internal.model.Presample;
import org.tailfit.internal.model.Resources;
import org.tailfit.internal.model.Rows;
import org.tailfit.internal.model.Simulator;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.model.UnusableSeriesException;
import org.tailfit.internal.model.Walker;

/** The tests of a fitted model. */
final class FitTests {
    /** The level at which Yang's first step settles the matter. */
    private static final double SHORTCUT_LEVEL = 0.05;

    private FitTests() {}

    static List<TestResult> residuals(Series series, Fit fit, int lags, Resources resources) {
        Model model = fit.model();
        Filtered filtered = new Filtered(series, model, fit.parameters(), resources);
        double[] z = filtered.trajectory.shocks;
        List<Statistic> tests = new ArrayList<>(SeriesTests.normality(z));
        tests.add(SeriesTests.kolmogorovSmirnov(filtered.transforms(), model.freeCount() > 0));
        tests.addAll(SeriesTests.dependence(z, lags, model.ar()));
        List<Estimate> estimates = fit.estimates();
        boolean[] wanted = new boolean[estimates.size()];
        for (int i = 0; i < wanted.length; i++) {
            wanted[i] = !Double.isNaN(estimates.get(i).opgSe());
        }
        double[] @Nullable [] scores = Attempt.orReject(
                        () -> new Estimator(model.specification(), series.data(), 0, resources))
                .scores(model.fixedValues(), fit.parameters(), wanted);
        Map<String, double[]> named = new LinkedHashMap<>();
        for (int i = 0; i < wanted.length; i++) {
            if (wanted[i]) {
                named.put(estimates.get(i).name(), Objects.requireNonNull(scores[i]));
            }
        }
        tests.addAll(Nyblom.tests(named));
        return TestResult.all(tests);
    }

    static Optional<Statistic> ratio(String name, Fit restricted, Fit general) {
        boolean comparable = restricted.status().isSuccess()
                && general.status().isSuccess()
                && restricted.observations() == general.observations();
        return comparable ? LikelihoodRatio.test(name, side(restricted), side(general)) : Optional.empty();
    }

    private static LikelihoodRatio.Side side(Fit fit) {
        return new LikelihoodRatio.Side(
                fit.model().specification(), fit.model().fixedValues(), fit.parameters(), fit.logLikelihood());
    }

    /** Yang's test of the normal law against the NLN. */
    static TestResult mixture(Series series, Model model, int replications, long seed, Resources resources) {
        Model normal = model.withLaw(Law.NORMAL);
        Model general = model.withLaw(Law.NLN);
        Fit underNull = Tailfit.fit(series, normal, resources);
        Optional<Statistic> first =
                ratio("mixture", underNull, Tailfit.fit(series, general.withFixed("rho", 0), resources));
        if (first.isEmpty()) {
            return new TestResult(Statistic.undefined("mixture", "a fit that the test needs did not succeed"));
        }
        if (first.get().pValue() < SHORTCUT_LEVEL) {
            return new TestResult(first.get().noting("against rho = 0, which already rejects the normal law"));
        }
        if (replications == 0) {
            return new TestResult(
                    first.get().noting("against rho = 0 only; the test against any rho needs replications"));
        }
        double value = gain(underNull, Tailfit.fit(series, general, resources));
        Presample presample = new Filtered(series, normal, underNull.parameters(), resources).trajectory.presample;
        Iterator<Job<Double>> jobs = IntStream.range(0, replications)
                .mapToObj(i -> new Job<>(
                        1,
                        () -> List.of(Attempt.orElse(
                                () -> {
                                    Series drawn = series.withValues(
                                            draw(underNull, series.data(), presample, Randoms.seeded(seed, i)));
                                    return gain(
                                            Tailfit.fit(drawn, normal, resources),
                                            Tailfit.fit(drawn, general, resources));
                                },
                                reason -> Double.NaN))))
                .iterator();
        DoubleStream.Builder gains = DoubleStream.builder();
        new Scheduler<>(jobs, resources.pool(), new AtomicBoolean()).forEachRemaining(gains::add);
        return new TestResult(simulated(
                value,
                gains.build().filter(gain -> !Double.isNaN(gain)).sorted().toArray()));
    }

    private static Statistic simulated(double value, double[] sorted) {
        if (sorted.length == 0 || Double.isNaN(value)) {
            return Statistic.undefined("mixture", "the fits that the simulation needs did not succeed");
        }
        double p = (1.0
                        + Arrays.stream(sorted)
                                .filter(gain -> gain >= value - 1e-6)
                                .count())
                / (1 + sorted.length);
        String critical = DoubleStream.of(0.9, 0.95, 0.99)
                .mapToObj(level -> Words.number(sorted[
                        Math.min(sorted.length - 1, (int) Math.ceil(level * (sorted.length + 1)) - 1)]))
                .collect(Collectors.joining(", "));
        return new Statistic(
                "mixture",
                value,
                p,
                Double.NaN,
                "against any rho, from " + sorted.length + " replications; the 10%, 5% and 1% critical values are "
                        + critical);
    }

    private static double gain(Fit restricted, Fit general) {
        boolean both = restricted.status().isSuccess() && general.status().isSuccess();
        return both ? Math.max(0, 2 * (general.logLikelihood() - restricted.logLikelihood())) : Double.NaN;
    }

    /** A series from the fitted model, with the same regressors and the same values conditioned on. */
    private static double[] draw(Fit fit, Observations data, Presample presample, UniformRandomProvider random)
            throws UnusableSeriesException {
        Model model = fit.model();
        Specification specification = model.specification();
        double[] values = data.values.clone();
        Simulator simulator =
                new Simulator(specification, new Walker(specification, fit.parameters(), presample, values), random);
        Rows rows = new Rows(specification, data);
        for (int t = model.ar(); t < values.length; t++) {
            values[t] = simulator.next(rows.at(t));
        }
        return values;
    }
}
