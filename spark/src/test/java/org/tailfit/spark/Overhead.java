package org.tailfit.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SaveMode;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.StructType;
import org.tailfit.Kernel;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.Variance;

/** What Spark adds to a fit. It is no test: {@code scripts/spark-overhead} submits it to the loopback cluster. */
public final class Overhead {
    private static final int DISTINCT = 20;
    private static final int SERIES = 10_000;
    private static final int LENGTH = 2500;
    private static final int CORES = 2;

    private Overhead() {}

    public static void main(String[] args) {
        SparkSession spark = SparkSession.builder().getOrCreate();
        Model model = Model.of(Variance.GARCH, Law.T);
        List<Series> panel = IntStream.range(0, DISTINCT)
                .mapToObj(i ->
                        Series.of("s" + i, model.at(0.03, 0.05, 0.08, 0.9, 6).simulate(LENGTH, 1, i, Map.of())))
                .toList();
        List<Row> rows = new ArrayList<>();
        for (Series series : panel) {
            double[] values = series.values();
            IntStream.range(0, LENGTH).forEach(t -> rows.add(RowFactory.create(series.name(), t, values[t])));
        }
        // The factor makes the copies differ, so that Parquet cannot keep their values in a dictionary.
        spark.range(0, SERIES / DISTINCT, 1, 2 * CORES)
                .crossJoin(spark.createDataFrame(rows, StructType.fromDDL("name string, t int, y double"))
                        .hint("broadcast"))
                .selectExpr(
                        "concat(name, '_', id) as id",
                        "date_add(date '2010-01-01', t) as date",
                        "y * (1 + id * 1e-4) as value")
                .write()
                .parquet(args[0] + "/by-series");
        spark.read()
                .parquet(args[0] + "/by-series")
                .repartitionByRange(2 * CORES, new Column("date"))
                .sortWithinPartitions("date")
                .write()
                .parquet(args[0] + "/by-date");

        System.out.println("| Work | Core-ms a series |\n|---|---|");
        for (String order : List.of("by-series", "by-date")) {
            Dataset<Row> fits = SparkPanel.of(spark.read().parquet(args[0] + "/" + order), "id", "date", "value")
                    .fit(List.of(model));
            report(
                    "Spark, Parquet " + order,
                    3,
                    (double) CORES / SERIES,
                    () -> fits.write().mode(SaveMode.Overwrite).parquet(args[0] + "/fits"));
        }
        Tailfit engine = Tailfit.create().withThreads(1).withKernel(Kernel.VECTOR);
        report(
                "The engine alone",
                1500,
                1.0 / DISTINCT,
                () -> engine.fitAll(panel, List.of(model)).toList());
        spark.stop();
    }

    private static void report(String what, int rounds, double share, Runnable work) {
        double[] times = new double[rounds];
        for (int round = 0; round < rounds; round++) {
            long start = System.nanoTime();
            work.run();
            times[round] = (System.nanoTime() - start) / 1e6 * share;
        }
        System.out.printf(
                Locale.ROOT,
                "| %s | %.3f at first, %.3f at best |%n",
                what,
                times[0],
                Arrays.stream(times).min().orElseThrow());
    }
}
