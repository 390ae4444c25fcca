package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.tailfit.Filtered;
import org.tailfit.Law;
import org.tailfit.Mean;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Status;
import org.tailfit.Tailfit;
import org.tailfit.Variance;

/** A fit that has collapsed onto repeated values is no success, under any law, variance or option. */
class DegeneracyTest {
    private static final Tailfit ENGINE = Fixtures.ENGINE;
    private static final double[] STOCK = Simulated.stock(500, 5);

    private static Series series(String name, IntToDoubleFunction value) {
        return Registry.measured(Series.of(
                name, IntStream.range(0, STOCK.length).mapToDouble(value).toArray()));
    }

    private static Stream<Model> variants(Model model) {
        List<Model> all = new ArrayList<>(List.of(model));
        boolean restrictable = Registry.canRestrict(model);
        all.add(restrictable ? model.withTargeting(true) : model.withMean(Mean.ZERO));
        if (model.law() == Law.T && restrictable) {
            all.addAll(List.of(model.withStationary(true), model.withAr(1), model.withFixed("nu", 5)));
        }
        return all.stream();
    }

    @ParameterizedTest
    @EnumSource(Variance.class)
    void noSuccessHasADensityFarNarrowerThanTheMovesOfItsSeries(Variance variance) {
        List<Series> panel = List.of(
                series("halt", t -> t < 450 ? STOCK[t] : 0),
                series("peg", t -> t % 50 == 7 ? STOCK[t] : 0),
                series("crawl", t -> t < 200 || t >= 300 ? STOCK[t] : 0.01));
        List<Model> models = Registry.underEveryLaw(variance)
                .flatMap(DegeneracyTest::variants)
                .toList();
        List<Double> heights = ENGINE.fitAll(panel, models, (series, fit) -> {
                    assertThat(fit.status()).as("%s", fit).isNotIn(Status.FAULT, Status.FAILED);
                    if (!fit.status().isSuccess()) {
                        return 0.0;
                    }
                    Filtered path = ENGINE.filter(series, fit.fitted());
                    double[] logs = fit.distribution().logDensity(path.standardizedResiduals());
                    double[] variances = path.variances();
                    return IntStream.range(0, logs.length)
                            .mapToDouble(t -> Math.exp(logs[t]) / Math.sqrt(variances[t]))
                            .max()
                            .orElseThrow();
                })
                .toList();
        // The stock moves by about 1 a day, so a fit to it has densities of about a half.
        assertThat(Collections.max(heights)).isBetween(0.2, 25.0);
    }

    @Test
    void aCollapseAtFixedParametersIsNoSuccessEither() {
        Model fixed = Model.of(Variance.EWMA, Law.NORMAL).withMean(Mean.ZERO).withFixed("decay", 0.94);
        assertThat(ENGINE.fit(series("halt", t -> t < 300 ? STOCK[t] : 0), fixed)
                        .reason()
                        .orElseThrow())
                .contains("collapses");
        assertThat(ENGINE.fit(series("holiday", t -> t < 490 ? STOCK[t] : 0), fixed)
                        .status())
                .isEqualTo(Status.CONVERGED);
    }

    @Test
    void aCalmStretchThatReallyMovesIsNoCollapse() {
        Series regimes = series("calm, then a storm", t -> t < 250 ? STOCK[t] / 100 : STOCK[t]);
        for (Variance variance : List.of(Variance.GARCH, Variance.EGARCH, Variance.APARCH)) {
            assertThat(ENGINE.fit(regimes, Model.of(variance, Law.T)).reason()).isEmpty();
        }
    }
}
