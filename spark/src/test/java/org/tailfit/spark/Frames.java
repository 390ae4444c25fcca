package org.tailfit.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.tailfit.Estimate;
import org.tailfit.FittedModel;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.Variance;

/** A local Spark, simulated panels in the long format, and the comparison of results with the engine's own. */
final class Frames {
    static final SparkSession SPARK = SparkSession.builder()
            .master("local[2]")
            .config("spark.ui.enabled", false)
            .config("spark.sql.shuffle.partitions", 3)
            .config("spark.sql.session.timeZone", "Asia/Tokyo")
            .config("spark.sql.datetime.java8API.enabled", true)
            .config("spark.sql.warehouse.dir", "target/warehouse")
            .getOrCreate();

    static final LocalDate START = LocalDate.of(2001, 1, 1);
    static final Model GARCH_T = Model.of(Variance.GARCH, Law.T);

    private Frames() {}

    static List<Series> panel(int count, int length) {
        FittedModel truth = GARCH_T.at(0.05, 0.05, 0.08, 0.9, 6);
        return IntStream.range(0, count)
                .mapToObj(i -> Series.of("s" + i, truth.simulate(length - i % 7, 1, i, Map.of())))
                .toList();
    }

    /** Daily rows from {@link #START}, in a random order. */
    static List<Row> rows(List<Series> panel) {
        List<Row> rows = new ArrayList<>();
        for (Series series : panel) {
            double[] values = series.values();
            for (int t = 0; t < values.length; t++) {
                rows.add(RowFactory.create(series.name(), START.plusDays(t), values[t]));
            }
        }
        Collections.shuffle(rows, new Random(1));
        return rows;
    }

    static Dataset<Row> frame(List<Row> rows) {
        return SPARK.createDataFrame(rows, StructType.fromDDL("id string, date date, value double"));
    }

    static SparkPanel of(Dataset<Row> frame) {
        return SparkPanel.of(frame, "id", "date", "value");
    }

    /** Asserts that the rows are, to the bit, the fits that the engine gives without Spark. */
    static void assertFits(Dataset<Row> results, List<Series> panel, List<Model> models) {
        List<List<Object>> expected = Tailfit.create().fitAll(panel, models).toList().stream()
                .map(fit -> List.<Object>of(
                        fit.series(),
                        fit.model().law().label(),
                        fit.status().label(),
                        fit.logLikelihood(),
                        fit.estimates().stream()
                                .collect(Collectors.toMap(
                                        Estimate::name, e -> List.of(e.value(), e.se(), e.opgSe(), e.robustSe())))))
                .toList();
        assertThat(results.select("series", "dist", "status", "loglik", "params").collectAsList().stream()
                        .map(Frames::plain))
                .containsExactlyInAnyOrderElementsOf(expected);
    }

    private static List<Object> plain(Row row) {
        Map<String, List<Double>> estimates = new HashMap<>();
        row.<String, Row>getJavaMap(4)
                .forEach((name, parts) -> estimates.put(
                        name,
                        IntStream.range(0, 4).mapToObj(i -> number(parts, i)).toList()));
        return List.of(row.get(0), row.get(1), row.get(2), number(row, 3), estimates);
    }

    private static double number(Row row, int index) {
        return row.isNullAt(index) ? Double.NaN : row.getDouble(index);
    }
}
