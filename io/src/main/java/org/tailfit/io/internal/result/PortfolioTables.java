package org.tailfit.io.internal.result;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.tailfit.PortfolioForecast;
import org.tailfit.io.internal.output.CsvSink;
import org.tailfit.io.internal.output.Layout.Field;
import org.tailfit.io.internal.output.Sink;

/** The CSV files that go with a portfolio's forecasts. */
public final class PortfolioTables {
    @SuppressWarnings("ArrayRecordComponent") // never compared or hashed
    private record MatrixRow(int step, String series, double[] values) {}

    private record Share(String portfolio, int step, String series, double weight, double share) {}

    private PortfolioTables() {}

    /** A square matrix with the series' names along both sides. Those of several steps stand below each other, with the step in front. */
    public static void writeMatrices(
            List<String> series, List<Integer> steps, IntFunction<double[][]> matrixAt, Writer writer)
            throws IOException {
        List<Field<MatrixRow>> fields = new ArrayList<>();
        if (!steps.equals(List.of(1))) {
            fields.add(new Field<>("step", MatrixRow::step));
        }
        fields.add(new Field<>("series", MatrixRow::series));
        IntStream.range(0, series.size()).forEach(j -> fields.add(new Field<>(series.get(j), row -> row.values[j])));
        Sink<MatrixRow> sink = new CsvSink<>(fields, writer);
        for (int step : steps) {
            double[][] matrix = matrixAt.apply(step);
            for (int i = 0; i < matrix.length; i++) {
                sink.accept(new MatrixRow(step, series.get(i), matrix[i]));
            }
        }
    }

    /** A row for each portfolio, step and series. */
    public static void writeContributions(
            List<String> series, List<Integer> steps, List<PortfolioForecast> portfolios, Writer writer)
            throws IOException {
        Sink<Share> sink = new CsvSink<>(
                List.of(
                        new Field<>("portfolio", Share::portfolio),
                        new Field<>("step", Share::step),
                        new Field<>("series", Share::series),
                        new Field<>("weight", Share::weight),
                        new Field<>("share", Share::share)),
                writer);
        for (PortfolioForecast portfolio : portfolios) {
            double[] weights = portfolio.weights();
            for (int step : steps) {
                double[] shares = portfolio.contributions(step);
                for (int i = 0; i < shares.length; i++) {
                    sink.accept(new Share(portfolio.name(), step, series.get(i), weights[i], shares[i]));
                }
            }
        }
    }
}
