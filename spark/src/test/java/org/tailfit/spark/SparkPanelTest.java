package org.tailfit.spark;

import static org.apache.spark.sql.functions.expr;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.tailfit.spark.Frames.GARCH_T;
import static org.tailfit.spark.Frames.SPARK;
import static org.tailfit.spark.Frames.START;

import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.lang3.SerializationUtils;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.tailfit.Backtest;
import org.tailfit.BacktestPlan;
import org.tailfit.Bootstrap;
import org.tailfit.Criterion;
import org.tailfit.Fit;
import org.tailfit.Forecast;
import org.tailfit.ForecastComparison;
import org.tailfit.ForecastPlan;
import org.tailfit.Law;
import org.tailfit.Loss;
import org.tailfit.Mean;
import org.tailfit.MixtureModel;
import org.tailfit.Model;
import org.tailfit.ReturnModel;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.Variance;
import org.tailfit.verify.DocExamples;

class SparkPanelTest {
    private static final List<Series> PANEL = Frames.panel(5, 400);
    private static final Dataset<Row> FRAME =
            Frames.frame(Frames.rows(PANEL)).repartition(4).cache();
    private static final Tailfit ENGINE = Tailfit.create();

    @Test
    void rowsInAnyOrderGiveTheEnginesBits() {
        List<Model> models = List.of(
                GARCH_T,
                Model.of(Variance.GJR, Law.NLN).withFixed("rho", 0),
                Model.of(Variance.APARCH, Law.T),
                GARCH_T.withMa(1),
                Model.of(Variance.CONSTANT, Law.SKEWT).withAr(1));
        Frames.assertFits(Frames.of(FRAME).fit(models), PANEL, models);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "timestamp(date)",
                "cast(date as timestamp_ntz)",
                "string(date)",
                "int(date_format(date, 'yyyyMMdd'))",
                "date_format(date, 'yyyyMMdd')",
                "date_format(date, 'dd.MM.yyyy')",
                "date_format(date, 'd MMM yy')",
                "concat(date, 'T23:00-05:00')",
                "unix_date(date) * 86400L",
                "unix_date(date) * 86400000L"
            })
    void everyKindOfDateIsOrderedAndLimitedAlike(String date) {
        Dataset<Row> frame = FRAME.withColumn("date", expr(date)).withColumn("value", expr("string(value)"));
        List<Series> cut = PANEL.stream()
                .map(s -> Series.of(s.name(), Arrays.copyOfRange(s.values(), 10, 301)))
                .toList();
        Frames.assertFits(
                Frames.of(frame)
                        .withDates(START.plusDays(10), START.plusDays(300))
                        .fit(List.of(GARCH_T)),
                cut,
                List.of(GARCH_T));
    }

    @ParameterizedTest
    @ValueSource(strings = {"bigint", "string"})
    void countersAreOrderedAsNumbers(String type) {
        SparkPanel counted =
                Frames.of(FRAME.withColumn("date", expr("cast(datediff(date, '2001-01-05') as " + type + ")")));
        Frames.assertFits(counted.fit(List.of(GARCH_T)), PANEL, List.of(GARCH_T));
        assertThat(counted.withDates(START, LocalDate.MAX)
                        .fit(List.of(GARCH_T))
                        .first()
                        .<String>getAs("reason"))
                .contains("counted, not dated");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"shiftleft(t div 50, 33) + t % 50|60129542193", "t * 200000000007|79800000002793"})
    void largeCountersAreOrderedAsNumbersToo(String count, String last) {
        SparkPanel counted = Frames.of(
                FRAME.withColumn("t", expr("datediff(date, '2001-01-01')")).withColumn("date", expr(count)));
        Frames.assertFits(counted.fit(List.of(GARCH_T)), PANEL, List.of(GARCH_T));
        Row first = counted.forecast(List.of(GARCH_T), ForecastPlan.of(1))
                .where("series = 's0'")
                .first();
        assertThat(first.<String>getAs("origin")).isEqualTo(last);
    }

    @Test
    void aCodeIsMissingAsItIsForTheCommand() {
        SparkPanel panel = Frames.of(
                FRAME.where("id = 's0'")
                        .withColumn(
                                "value",
                                expr(
                                        "case date when '2001-02-01' then float(-99.99) when '2001-03-01' then float(-77) else float(value) end")));
        Function<SparkPanel, Row> read = each -> each.fit(List.of(GARCH_T))
                .selectExpr("skipped", "array_join(warnings, ' ') like '%taken as missing: -99.99%'")
                .first();
        assertThat(read.apply(panel)).isEqualTo(RowFactory.create(1, true));
        assertThat(read.apply(panel.withMissing(List.of("-77", "-99.99")))).isEqualTo(RowFactory.create(2, false));
        assertThat(read.apply(panel.withMissing(List.of()))).isEqualTo(RowFactory.create(0, false));
    }

    @ParameterizedTest
    @ValueSource(strings = {"America/New_York", "UTC"})
    void timesWithoutAZoneAreTheSameInEverySession(String zone) {
        SparkSession session = SPARK.newSession();
        session.conf().set("spark.sql.session.timeZone", zone);
        Row row = Frames.of(session.read().parquet("src/test/resources/cases/ntz.parquet"))
                .forecast(List.of(GARCH_T), ForecastPlan.of(1))
                .first();
        assertThat(row.<String>getAs("origin")).as(row.<String>getAs("reason")).isEqualTo("2024-03-25T23:00");
    }

    @ParameterizedTest
    @CsvSource({"GMT+8:00, 2001-10-28", "-3:30, 2001-10-27", "PST, 2001-10-27"})
    void aZoneIsSpelledAsSparkSpellsIt(String zone, String last) {
        SparkSession session = SPARK.newSession();
        session.conf().set("spark.sql.session.timeZone", zone);
        // Each instant is at 20:00 in UTC.
        Dataset<Row> frame = session.range(300)
                .selectExpr(
                        "'a' as id",
                        "timestamp_seconds((11323 + id) * 86400 + 72000) as date",
                        "sin(id * id) as value");
        assertThat(Frames.of(frame)
                        .forecast(List.of(GARCH_T), ForecastPlan.of(1))
                        .first()
                        .<String>getAs("origin"))
                .isEqualTo(last);
    }

    @Test
    void aReturnSpansAGapInPricesAndRegressorsFollowIt() {
        double[] values = PANEL.get(0).values();
        double[] x = PANEL.get(1).values();
        List<Row> rows = new ArrayList<>();
        DoubleStream.Builder returns = DoubleStream.builder();
        DoubleStream.Builder kept = DoubleStream.builder();
        double price = 100;
        double last = Double.NaN;
        for (int t = 0; t < x.length; t++) {
            price *= Math.exp(values[t] / 100);
            boolean gap = t % 100 == 50;
            rows.add(RowFactory.create(7, START.plusDays(t), gap ? null : price, x[t]));
            if (!gap && t > 0) {
                returns.add(100 * Math.log(price / last));
                kept.add(x[t]);
            }
            last = gap ? last : price;
        }
        Collections.reverse(rows);
        Dataset<Row> frame =
                SPARK.createDataFrame(rows, StructType.fromDDL("ID int, date date, `adj.close` double, x double"));
        SparkPanel panel = SparkPanel.of(frame, "id", "date", "adj.close");
        List<Model> models = List.of(GARCH_T.withMeanRegressors(List.of("x")));
        Dataset<Row> fits = panel.withPrices().fit(models).cache();

        Frames.assertFits(
                fits,
                List.of(Series.of("7", returns.build().toArray())
                        .withRegressor("x", kept.build().toArray())),
                models);
        assertThat(fits.first().<Integer>getAs("skipped")).isEqualTo(4);
        assertThat(panel.fit(List.of(GARCH_T)).selectExpr("warnings[0]").first().getString(0))
                .contains("look like prices");
    }

    @Test
    void levelsAreDifferencedAndRegressorsMayBePricesOrTruthValues() {
        double[] moves = PANEL.get(1).values();
        double[] steps = Arrays.copyOf(PANEL.get(0).values(), moves.length);
        List<Row> rows = new ArrayList<>();
        double[] differences = new double[steps.length - 1];
        double[] market = differences.clone();
        double[] event = differences.clone();
        double level = -3;
        double price = 100;
        for (int t = 0; t < steps.length; t++) {
            double nextLevel = level + steps[t];
            double nextPrice = price * Math.exp(moves[t] / 100);
            if (t > 0) {
                differences[t - 1] = nextLevel - level;
                market[t - 1] = 100 * Math.log(nextPrice / price);
                event[t - 1] = t % 5 == 0 ? 1 : 0;
            }
            level = nextLevel;
            price = nextPrice;
            rows.add(RowFactory.create("a", START.plusDays(t), level, price, t % 5 == 0));
        }
        SparkPanel panel = Frames.of(SPARK.createDataFrame(
                        rows, StructType.fromDDL("id string, date date, value double, market double, event boolean")))
                .withDifferences();
        List<Model> models = List.of(GARCH_T.withMeanRegressors(List.of("market", "event")));

        Frames.assertFits(
                panel.withPriceRegressors(List.of("market")).fit(models),
                List.of(Series.of("a", differences)
                        .withRegressor("market", market)
                        .withRegressor("event", event)),
                models);
        int days = differences.length;
        Frames.assertFits(
                panel.withPriceRegressors(List.of("market"))
                        .withLaggedRegressors(List.of("market"))
                        .fit(models),
                List.of(Series.of("a", Arrays.copyOfRange(differences, 1, days))
                        .withRegressor("market", Arrays.copyOf(market, days - 1))
                        .withRegressor("event", Arrays.copyOfRange(event, 1, days))),
                models);
        assertThat(panel.fit(models).selectExpr("warnings[0]").first().getString(0))
                .contains("the regressor market looks like prices");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> panel.withPriceRegressors(List.of("value")).fit(models))
                .withMessageContaining("is not a regressor");
    }

    @Test
    void aBadSeriesIsAFailedRowInEveryKindOfResult() {
        List<Row> rows = new ArrayList<>(List.of(
                RowFactory.create("twice", "2001-01-01", "1"),
                RowFactory.create("twice", "2001-01-01", "2"),
                RowFactory.create("text", "2001-01-02", "n.q."),
                RowFactory.create("infinite", "2001-01-03", "inf"),
                RowFactory.create("undated", null, "1"),
                RowFactory.create("misdated", "03/04/2001", "1"),
                RowFactory.create("short", "13/04/01", "1"),
                RowFactory.create("mixed", "5", "1"),
                RowFactory.create("mixed", "2001-01-01", "1"),
                RowFactory.create("empty", "2001-01-01", "NA"),
                RowFactory.create(null, "2001-01-01", "1")));
        Frames.rows(PANEL.subList(0, 1))
                .forEach(row -> rows.add(RowFactory.create(
                        row.get(0), row.get(1).toString(), row.get(2).toString())));
        SparkPanel panel =
                Frames.of(SPARK.createDataFrame(rows, StructType.fromDDL("id string, date string, value string")));
        Map<String, String> causes = Map.of(
                "twice",
                "2001-01-01 stands twice",
                "text",
                "value at 2001-01-02: 'n.q.' is not a number",
                "infinite",
                "at 2001-01-03: the value is not finite",
                "undated",
                "no date",
                "misdated",
                "'03/04/2001': the date could be 2001-04-03 or 2001-03-04",
                "short",
                "either end of '13/04/01' could be the year",
                "mixed",
                "'5' is not a date",
                "empty",
                "short",
                "",
                "no id");

        for (Dataset<Row> results : List.of(
                panel.fit(List.of(GARCH_T)),
                panel.fitMixtures(List.of(MixtureModel.cecf(2))),
                panel.forecast(List.of(GARCH_T), ForecastPlan.of(1)),
                panel.backtest(List.of(GARCH_T), BacktestPlan.rolling(390)))) {
            assertThat(results.select("series", "status", "reason").collectAsList())
                    .hasSize(causes.size() + 1)
                    .allSatisfy(row -> {
                        if (row.getString(0).equals("s0")) {
                            assertThat(row.getString(1)).isIn("converged", "boundary");
                        } else {
                            assertThat(row.getString(1)).isEqualTo("failed");
                            assertThat(row.getString(2)).contains(causes.get(row.getString(0)));
                        }
                    });
        }
    }

    @Test
    void aMeasureIsAColumnOrComesFromTheBars() {
        double[] y = PANEL.get(0).values();
        double[] ones = Arrays.stream(y).map(value -> 1).toArray();
        double[] high = IntStream.range(0, y.length)
                .mapToDouble(t -> t % 50 == 3 ? Double.NaN : 1.002 + Math.abs(y[t]) / 100 + t % 7 / 1e3)
                .toArray();
        SparkPanel panel = Frames.of(SPARK.createDataFrame(
                IntStream.range(0, y.length)
                        .mapToObj(t -> RowFactory.create(
                                "a", START.plusDays(t), y[t], Double.isNaN(high[t]) ? null : high[t], 1.0))
                        .toList(),
                StructType.fromDDL("id string, date date, value double, High double, low double")));
        Series series = Series.of("a", y).withRegressor("High", high).withBars(ones, high, ones, ones);
        Model realized = Model.of(Variance.REALIZED, Law.NORMAL);
        List<Model> models = List.of(
                realized.withMeasure("High"),
                realized.withMeasure("parkinson"),
                Model.of(Variance.NAGARCH, Law.T),
                Model.of(Variance.SCORE_EGARCH, Law.T));
        Frames.assertFits(panel.fit(models), List.of(series), models);
        Fit fit = ENGINE.fit(series, models.get(1));
        assertThat(panel.fit(models)
                        .where("measure = 'parkinson'")
                        .selectExpr("returns_loglik", "size(filter_state.measures)")
                        .first())
                .isEqualTo(RowFactory.create(fit.returnsLogLikelihood(), 1));
        ForecastPlan plan = ForecastPlan.of(5).withSteps(5).withoutLevels();
        assertThat(panel.forecast(List.of(models.get(1)), plan)
                        .select("step", "variance")
                        .collectAsList())
                .containsExactly(RowFactory.create(
                        5, ENGINE.forecast(series, fit, plan).step(5).variance()));
        assertThat(panel.backtest(models, BacktestPlan.rolling(350).withRefitEvery(50))
                        .where("forecasts = 50")
                        .count())
                .isEqualTo(4);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> panel.fit(List.of(realized)))
                .withMessageContaining("needs --measure");
    }

    @Test
    void mixturesForecastsAndBacktestsAreTheEngines() {
        Series series = PANEL.get(0);
        SparkPanel panel = Frames.of(FRAME.where("id = 's0'"));
        MixtureModel mixture = MixtureModel.cecf(2, 0.5);
        assertThat(panel.fitMixtures(List.of(mixture))
                        .selectExpr("params.weight1.estimate", "fixed.b")
                        .first())
                .isEqualTo(RowFactory.create(
                        ENGINE.fitMixture(series, mixture).estimate("weight1").value(), 0.5));

        ForecastPlan steps =
                ForecastPlan.of(3).withLevels(0.025).withPaths(500).withSeed(9).historical();
        Forecast forecast =
                ENGINE.forecast(series, GARCH_T.at(ENGINE.fit(series, GARCH_T).parameters()), steps);
        assertThat(panel.forecast(List.of(GARCH_T, mixture), steps)
                        .where("step = 3 and model.variance = 'garch'")
                        .selectExpr("origin", "variance", "sum.es['0.025']")
                        .first())
                .isEqualTo(RowFactory.create(
                        START.plusDays(399).toString(),
                        forecast.step(3).variance(),
                        forecast.sum(3).expectedShortfall(0.025)));

        BacktestPlan windows = BacktestPlan.expanding(300).withRefitEvery(25).withLevels(0.1);
        Backtest backtest = ENGINE.backtest(List.of(series), List.of(GARCH_T), windows)
                .toList()
                .get(0);
        assertThat(panel.backtest(List.of(GARCH_T, mixture), windows)
                        .where("dist = 't'")
                        .selectExpr("log_score", "levels['0.1'].violations")
                        .first())
                .isEqualTo(RowFactory.create(backtest.logScore(), backtest.violations(0.1)));
    }

    @Test
    void tailsAndComparisonsAreTheEngines() {
        Series series = PANEL.get(0);
        SparkPanel panel = Frames.of(FRAME.where("id = 's0'"));
        List<Model> models = List.of(
                Model.of(Variance.FIGARCH, Law.JSU),
                GARCH_T.withLaw(Law.NIG).withTargeting(true).withHoldBack(2));
        ForecastPlan steps = ForecastPlan.of(1).shortPosition().withParetoTail(0.2);
        assertThat(panel.forecast(models, steps)
                        .where("model.targeting")
                        .selectExpr("var['0.01']")
                        .first()
                        .getDouble(0))
                .isEqualTo(ENGINE.forecast(series, ENGINE.fit(series, models.get(1)), steps)
                        .step(1)
                        .valueAtRisk(0.01));
        BacktestPlan windows =
                BacktestPlan.rolling(300).withRefitEvery(100).shortPosition().withParetoTail(0.2);
        Bootstrap bootstrap = Bootstrap.seeded(3).withBlock(2).withReplications(200);
        ForecastComparison comparison = ForecastComparison.of(
                ENGINE.backtest(List.of(series), models, windows).toList(), Loss.quantile(0.05), bootstrap);
        assertThat(panel.backtest(models, windows, bootstrap)
                        .selectExpr("comparison['quantile_0.05'].mcs_p_value")
                        .collectAsList())
                .containsExactly(
                        RowFactory.create(comparison.confidenceSetPValue(0)),
                        RowFactory.create(comparison.confidenceSetPValue(1)));
    }

    @Test
    void aSeriesLongerThanATaskHoldsIsPutTogether() {
        int length = 1_700_000;
        Dataset<Row> frame =
                SPARK.range(0, length, 1, 1).selectExpr("'long' as id", "-id as date", "double(id % 101) as value");
        double[] values = IntStream.range(0, length)
                .mapToDouble(t -> (length - 1 - t) % 101)
                .toArray();
        List<Model> models = List.of(Model.of(Variance.CONSTANT, Law.NORMAL).withAr(1));
        Frames.assertFits(Frames.of(frame).fit(models), List.of(Series.of("long", values)), models);
    }

    @Test
    void everyPartOfAModelReachesTheExecutors() {
        List<ReturnModel> models = List.of(
                Model.of(Variance.ROBUST_EGARCH, Law.SKEWT)
                        .withOrder(2, 0)
                        .withMean(Mean.ZERO)
                        .withAr(2)
                        .withInMean(true)
                        .withMeanRegressors(List.of("a"))
                        .withVarianceRegressors(List.of("b"))
                        .withVarying("nu", 3, 40)
                        .withShapeRegressors(List.of("c"), true)
                        .withFixed("lambda", 0.1),
                Model.of(Variance.CONSTANT, Law.NORMAL),
                MixtureModel.cecf(3, Criterion.TRACE),
                MixtureModel.cecf(2, 0.3),
                MixtureModel.maximumLikelihood(4));
        assertThat(models)
                .allSatisfy(model -> assertThat(
                                SerializationUtils.roundtrip(Portable.of(model)).get())
                        .isEqualTo(model));
    }

    @Test
    void aWrongColumnIsNamedAtOnce() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SparkPanel.of(FRAME, "id", "date", "close").fit(List.of(GARCH_T)))
                .withMessage("no column is named 'close'; there are id, date, value");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SparkPanel.of(FRAME, "id", "value", "value").fit(List.of(GARCH_T)))
                .withMessageContaining("'value' must hold dates");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> SparkPanel.of(FRAME, "id", "date", "date").fit(List.of(GARCH_T)))
                .withMessageContaining("'date' must hold numbers");
    }

    @Test
    void theManualsExamplesRun(@TempDir Path folder) throws Exception {
        List<String> blocks = DocExamples.blocks(Path.of("../docs/spark.md"));
        assertThat(blocks).isNotEmpty();
        Dataset<Row> prices = FRAME.selectExpr(
                "id as ticker", "date", "exp(sum(value) over (partition by id order by date) / 100) as close");
        for (String block : blocks) {
            DocExamples.run(
                    block,
                    List.of("java.util.*", "org.tailfit.*", "org.tailfit.spark.*", "org.apache.spark.sql.*"),
                    "Dataset<Row> prices",
                    prices,
                    folder);
        }
    }
}
