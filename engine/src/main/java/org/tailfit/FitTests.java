package org.tailfit;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.diagnostics.LikelihoodRatio;
import org.tailfit.internal.diagnostics.Nyblom;
import org.tailfit.internal.diagnostics.SeriesTests;
import org.tailfit.internal.diagnostics.SignBias;
import org.tailfit.internal.diagnostics.Statistic;
import org.tailfit.internal.estimate.Estimator;

/** The tests of a fitted model. */
final class FitTests {

    private FitTests() {}

    static List<TestResult> residuals(Series series, Fit fit, int lags, Resources resources) {
        Model model = fit.model();
        Filtered filtered = new Filtered(series, model, fit.fitted(), resources);
        double[] z = filtered.trajectory.shocks;
        List<Statistic> tests = new ArrayList<>(SeriesTests.normality(z));
        tests.add(SeriesTests.kolmogorovSmirnov(filtered.transforms(), model.freeCount() > 0));
        tests.addAll(
                SeriesTests.dependence(z, lags, model.specification().mean().historySize()));
        tests.addAll(nyblom(series, fit, resources));
        tests.addAll(SignBias.tests(z, filtered.trajectory.variances));
        return TestResult.all(tests);
    }

    private static List<Statistic> nyblom(Series series, Fit fit, Resources resources) {
        Model model = fit.model();
        if (!fit.isOf(series)) {
            return List.of(
                    Statistic.undefined("nyblom", "the fit is of other data, so its scores do not sum to 0 here"));
        }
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
        return Nyblom.tests(named);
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
}
