package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.tailfit.Filtered;
import org.tailfit.Fit;
import org.tailfit.FittedModel;
import org.tailfit.Forecast;
import org.tailfit.ForecastPlan;
import org.tailfit.Law;
import org.tailfit.Mean;
import org.tailfit.Model;
import org.tailfit.PanelForecast;
import org.tailfit.PortfolioFit;
import org.tailfit.PortfolioModel;
import org.tailfit.ReturnPanel;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.Variance;
import org.tailfit.Warning;
import org.tailfit.Weights;

/** On other data a fit starts from what it has kept, so that no value depends on the days after it. */
class LookAheadTest {
    private static final Tailfit ENGINE = Fixtures.ENGINE;
    private static final int DAYS = 560;
    private static final int FIRST = 60;
    private static final int END = 460;
    private static final Model GARCH = Model.of(Variance.GARCH, Law.T);
    private static final ForecastPlan PLAN = ForecastPlan.of(2).withPaths(100).withFuture("x", new double[] {0.5, 0.5});

    /** The returns, with a storm after the sample that would move any start taken from all of them. */
    private static final double[] Y = storm(Simulated.stock(DAYS, 11));

    private static final double[] X = new Random(2).doubles(DAYS).toArray();

    private static double[] storm(double[] values) {
        Arrays.setAll(values, t -> t < END + 20 ? values[t] : 5 * values[t]);
        return values;
    }

    private static Series days(int from, int to, boolean dated) {
        return dated(
                Series.of("A", Arrays.copyOfRange(Y, from, to))
                        .withRegressor("x", Arrays.copyOfRange(X, from, to))
                        .withRegressor(Registry.MEASURE, Arrays.copyOfRange(Registry.measure(Y), from, to)),
                from,
                dated);
    }

    private static Series dated(Series series, int from, boolean dated) {
        return dated
                ? series.withDates(
                        t -> LocalDate.of(2020, 1, 1).plusDays(from + (long) t).toString())
                : series;
    }

    private static List<String> codes(Forecast forecast) {
        return forecast.codedWarnings().stream().map(Warning::code).toList();
    }

    private static Model withOption(Model model, int option) {
        return switch (option) {
            case 0 -> model;
            case 1 -> model.withAr(2).withMa(1);
            case 2 -> model.withInMean(true).withMean(Mean.ZERO).withHoldBack(3);
            case 3 -> model.withMeanRegressors(List.of("x")).withVarianceRegressors(List.of("x"));
            case 4 ->
                Registry.canVary(model) ? model.withLaw(Law.SKEWT).withVarying("lambda") : model.withLaw(Law.SKEWT);
            default ->
                model.variance().hasOrder(2, 2) && model.variance() != Variance.CONSTANT
                        ? model.withOrder(2, 2)
                        : model.withMa(3);
        };
    }

    static Stream<Model> everyVarianceWithEveryOption() {
        return Stream.of(Variance.values())
                .flatMap(variance ->
                        IntStream.range(0, 6).mapToObj(option -> withOption(Registry.model(variance, Law.T), option)));
    }

    /** A sample on which the model has a proper maximum, from among a few that end on the same day. */
    private static int firstDay(Model model) {
        return IntStream.of(FIRST, FIRST - 20, FIRST - 40, FIRST + 20, FIRST + 40, FIRST + 80)
                .filter(from ->
                        ENGINE.fit(days(from, END, true), model).status().isSuccess())
                .findFirst()
                .orElseThrow();
    }

    private static double[][] paths(Filtered filtered, int from, int to) {
        return Stream.of(filtered.means(), filtered.variances(), filtered.standardizedResiduals())
                .map(row ->
                        Arrays.copyOfRange(row, from - filtered.firstObservation(), to - filtered.firstObservation()))
                .toArray(double[][]::new);
    }

    @Property(tries = 150, seed = "1")
    void appendingDaysChangesNoEarlierNumber(
            @ForAll Variance variance,
            @ForAll Law law,
            @ForAll @IntRange(max = 5) int option,
            @ForAll @IntRange(max = END + 10) int from,
            @ForAll @IntRange(min = END + 20, max = DAYS - 1) int to,
            @ForAll boolean dated) {
        Assume.that(variance.takes(law));
        Fit fit = ENGINE.fit(days(FIRST, END, dated), withOption(Registry.model(variance, law), option));
        // Without dates, data that follow the sample are known by its last values.
        Assume.that(fit.status().isSuccess() && (dated || from <= END - 20));
        Filtered shorter = ENGINE.filter(days(from, to, dated), fit.fitted());
        Filtered longer = ENGINE.filter(days(from, DAYS, dated), fit.fitted());
        assertThat(longer.firstObservation()).isEqualTo(shorter.firstObservation());
        assertThat(paths(longer, longer.firstObservation(), to - from))
                .isDeepEqualTo(paths(shorter, shorter.firstObservation(), to - from));
    }

    @ParameterizedTest
    @MethodSource("everyVarianceWithEveryOption")
    void theWholeHistoryAndTheDaysSinceTheFitGiveTheSamePaths(Model model) {
        int first = firstDay(model);
        Fit fit = ENGINE.fit(days(first, END, true), model);
        FittedModel fitted =
                model.at(fit.parameters()).withFilterState(fit.fitted().filterState());
        Filtered own = ENGINE.filter(days(first, END, true), model, fit.parameters());
        Filtered whole = ENGINE.filter(days(0, DAYS, true), fitted);
        assertThat(whole.firstObservation()).isEqualTo(first + model.firstObservation());
        assertThat(paths(whole, whole.firstObservation(), END))
                .isDeepEqualTo(paths(own, own.firstObservation(), END - first));
        double[][] expected = paths(whole, END, END + 20);
        for (Series later : List.of(
                days(END, DAYS, true),
                days(END - 1, DAYS, true),
                days(END - 99, DAYS, true),
                days(END - 99, DAYS, false))) {
            int resumed = later.size() - (DAYS - END);
            double[][] actual = paths(ENGINE.filter(later, fitted), resumed, resumed + 20);
            IntStream.range(0, expected.length)
                    .forEach(row -> assertThat(actual[row]).containsExactly(expected[row], within(1e-8)));
        }
        Forecast oneDayOn = ENGINE.forecast(days(END, END + 1, true), fitted, PLAN);
        Fixtures.assertNear(
                oneDayOn.step(1).variance(),
                ENGINE.forecast(days(0, END + 1, false), fitted, PLAN).step(1).variance(),
                1e-8);
        assertThat(codes(oneDayOn)).doesNotContain("look_ahead", "unknown_start", "short_sample", "other_units");
    }

    @Test
    void aStartThatIsNotTheFitsOwnIsNamedWhereItMatters() {
        Fit fit = ENGINE.fit(
                days(FIRST, END, true), Model.of(Variance.EWMA, Law.T).withFixed("decay", 0.999));
        assertThat(fit.firstDate()).contains("2020-03-01");
        assertThat(fit.lastDate()).contains("2021-04-04");
        assertThat(codes(ENGINE.forecast(days(0, DAYS, true), fit, PLAN)))
                .doesNotContain("look_ahead", "unknown_start");
        for (Series early : List.of(
                days(0, END - 1, true),
                days(0, END - 1, false),
                days(FIRST + 5, END - 5, true),
                days(0, FIRST, true))) {
            assertThat(codes(ENGINE.forecast(early, fit, PLAN))).contains("look_ahead");
        }
        assertThat(codes(ENGINE.forecast(days(END + 30, DAYS, true), fit, PLAN)))
                .contains("unknown_start");
        assertThat(codes(ENGINE.forecast(days(END, DAYS, false), fit, PLAN))).contains("unknown_start");
        assertThat(codes(ENGINE.forecast(days(0, DAYS, true), fit.model().at(fit.parameters()), PLAN)))
                .contains("unknown_start");
        assertThat(codes(ENGINE.forecast(days(0, DAYS, true), GARCH.at(0, 0.1, 0.1, 0.8, 6), PLAN)))
                .doesNotContain("unknown_start");
    }

    @Test
    void aModelWithoutAnInterceptStillSuitsDataInOtherUnits() {
        Fit fit = ENGINE.fit(
                days(FIRST, END, true),
                Model.of(Variance.EWMA, Law.T).withMean(Mean.ZERO).withFixed("decay", 0.999));
        Series decimal = dated(
                Series.of("A", Arrays.stream(Y, FIRST, END).map(y -> y / 100).toArray()), FIRST, true);
        Fixtures.assertRelative(
                1e4 * ENGINE.forecast(decimal, fit, PLAN).step(1).variance(),
                ENGINE.forecast(days(FIRST, END, true), fit, PLAN).step(1).variance(),
                1e-10);
    }

    private static ReturnPanel panel(List<Series> all, int from, int to) {
        return ReturnPanel.of(all.stream()
                .map(series ->
                        dated(Series.of(series.name(), Arrays.copyOfRange(series.values(), from, to)), from, true))
                .toList());
    }

    @Property(tries = 8, seed = "1")
    void aPortfolioGoesOnFromItsFit(@ForAll @IntRange(min = FIRST + 1, max = END) int from, @ForAll boolean ragged) {
        List<Series> all = ragged ? Panels.ragged(Panels.simulated(4, DAYS)) : Panels.simulated(4, DAYS);
        PortfolioFit fit = ENGINE.fitPortfolio(panel(all, FIRST, END), PortfolioModel.of(Panels.GARCH.withAr(1)));
        assertThat(fit.a()).isPositive();
        Function<ReturnPanel, PanelForecast> forecast = data -> ENGINE.forecastPanel(data, fit, ForecastPlan.of(1));
        assertThat(forecast.apply(panel(all, 0, END)).covariance(1))
                .isDeepEqualTo(forecast.apply(panel(all, FIRST, END)).covariance(1));
        PanelForecast whole = forecast.apply(panel(all, 0, END + 12));
        PanelForecast later = forecast.apply(panel(all, from, END + 12));
        IntStream.range(0, all.size())
                .forEach(
                        i -> assertThat(later.covariance(1)[i]).containsExactly(whole.covariance(1)[i], within(1e-10)));
        double[] ofWhole = whole.portfolio(Weights.equal()).pastVariances();
        double[] ofLater = later.portfolio(Weights.equal()).pastVariances();
        assertThat(Arrays.copyOfRange(ofLater, ofLater.length - 12, ofLater.length))
                .containsExactly(Arrays.copyOfRange(ofWhole, ofWhole.length - 12, ofWhole.length), within(1e-10));
        assertThat(forecast.apply(panel(all, 0, DAYS))
                        .portfolio(Weights.equal())
                        .pastVariances())
                .startsWith(ofWhole);
        assertThat(forecast.apply(panel(all, from, DAYS))
                        .portfolio(Weights.equal())
                        .pastVariances())
                .startsWith(ofLater);
    }
}
