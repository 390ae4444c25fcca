package org.tailfit.io.internal.result;

import java.io.IOException;
import java.io.InputStream;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailfit.FittedModel;
import org.tailfit.FittedPortfolioModel;
import org.tailfit.ModelOption;
import org.tailfit.PortfolioModel;
import org.tailfit.internal.shared.PlainValue;
import org.tailfit.io.internal.output.JsonSink;
import org.tailfit.io.internal.output.Layout.Field;
import org.tailfit.io.internal.output.Sink;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.text.UsageException;

/**
 * Writes and reads a saved portfolio model. It is JSON Lines: a record of the whole, and then one for each series, with its own estimates
 * and filter state, and its rows of the target and of the last Q.
 */
public final class PortfolioRecords {
    /** The format version that brought these records. No earlier release could use one. */
    private static final int VERSION = 4;

    private static final String LAST_Q = "last_q";

    private PortfolioRecords() {}

    /** Whether a line is the first of a saved portfolio model. */
    static boolean opens(PlainValue record) {
        return record.get("correlation").present() && !record.get("portfolio").present();
    }

    /** Whether a file of JSON Lines holds a saved portfolio model, and not results. */
    public static boolean isModel(String file, InputStream stdin) {
        List<Boolean> opening = new ArrayList<>();
        Json.forEachLine(file, stdin, "only JSON Lines can be loaded", line -> opening.add(opens(line)));
        return !opening.isEmpty() && opening.get(0);
    }

    /** The fit must be a success. */
    public static void write(PortfolioRecord fit, Writer writer) throws IOException {
        FittedPortfolioModel fitted = Objects.requireNonNull(fit.fitted());
        Sink<Map<String, Object>> lines = new JsonSink<>(record -> record, writer);
        Map<String, Object> head = new LinkedHashMap<>();
        head.put("format_version", VERSION);
        head.putAll(Field.record(PortfolioRecord.fields(fit.model()), fit));
        head.put("model", ModelOption.valuesOf(fit.model().seriesModel()));
        head.put("status", fit.status().label());
        head.put("warnings", fit.warnings());
        head.put("series_count", fit.seriesCount());
        head.put("left_out", fit.leftOut());
        head.put("params", fit.params());
        Provenance.add(head, fit.recipe());
        lines.accept(head);
        double[][] lastQ = fitted.lastQ().orElse(null);
        double[][] target = fitted.target();
        List<String> names = fit.model().seriesModel().parameterNames();
        int row = 0;
        for (Map.Entry<String, FittedModel> series : fitted.series().entrySet()) {
            double[] values = series.getValue().parameters();
            Map<String, Object> params = new LinkedHashMap<>();
            IntStream.range(0, values.length).forEach(j -> params.put(names.get(j), Map.of("estimate", values[j])));
            Map<String, Object> line = new LinkedHashMap<>();
            line.put("series", series.getKey());
            line.put("params", params);
            line.put("target", Arrays.stream(target[row], 0, row).boxed().toList());
            if (lastQ != null) {
                line.put(LAST_Q, Arrays.stream(lastQ[row]).boxed().toList());
                line.put(Provenance.FILTER_STATE, series.getValue().filterState());
            }
            lines.accept(line);
            row++;
        }
    }

    public static PortfolioRecord read(String file, InputStream stdin) {
        Reading reading = new Reading();
        Json.forEachLine(file, stdin, "save the model with portfolio --save", reading::add);
        return UsageException.checking(file, reading::finish);
    }

    /** What the lines so far have given. */
    private static final class Reading {
        private @Nullable PortfolioRecord head;
        private final Map<String, double[]> parameters = new LinkedHashMap<>();
        private final List<double[]> rows = new ArrayList<>();
        private final List<double[]> lastQ = new ArrayList<>();
        private final Map<String, Map<?, ?>> states = new HashMap<>();

        void add(PlainValue line) {
            if (head == null) {
                head = head(line);
                return;
            }
            if (parameters.put(
                            line.get("series").text(),
                            FitRecords.estimates(line, head.model().seriesModel()))
                    != null) {
                throw new IllegalArgumentException(
                        "the series " + Text.quoted(line.get("series").text()) + " is there twice");
            }
            double[] row = line.get("target").items().stream()
                    .mapToDouble(PlainValue::number)
                    .toArray();
            if (row.length != rows.size()) {
                throw new IllegalArgumentException(
                        "'target' should have a number for each of the " + rows.size() + " series before this one");
            }
            rows.add(row);
            if (line.get(LAST_Q).present()) {
                lastQ.add(line.get(LAST_Q).numbers(rows.size()));
                states.put(line.get("series").text(), Provenance.filterState(line));
            }
        }

        private static PortfolioRecord head(PlainValue line) {
            if (!opens(line)) {
                throw new IllegalArgumentException("this is not a saved portfolio model; portfolio --save writes one");
            }
            int version = FitRecords.version(line, VERSION, FitRecords.NEWEST);
            PortfolioModel model = PortfolioModel.of(FitRecords.model(line.get("model"), version))
                    .withCorrelation(PortfolioModel.Correlation.named(
                            line.get("correlation").text()))
                    .withTarget(PortfolioModel.Target.named(line.get("target").text()))
                    .withLikelihood(PortfolioModel.Likelihood.named(
                            line.get("likelihood").text()));
            Map<String, String> leftOut = new LinkedHashMap<>();
            line.get("left_out")
                    .keys()
                    .forEach(name ->
                            leftOut.put(name, line.get("left_out").get(name).text()));
            PlainValue params = line.get("params");
            return new PortfolioRecord(
                    model,
                    FitRecords.status(line),
                    null,
                    line.get("warnings").texts(),
                    params.get("a").get("estimate").number(),
                    params.get("b").get("estimate").number(),
                    line.get("series_count").wholeNumber(),
                    leftOut,
                    Recipe.of(line.get(Provenance.INPUT)),
                    null);
        }

        PortfolioRecord finish() {
            PortfolioRecord whole = head;
            if (whole == null || whole.seriesCount() != rows.size()) {
                throw new IllegalArgumentException(
                        whole == null
                                ? "it is empty"
                                : "it has " + rows.size() + " of the model's " + whole.seriesCount() + " series");
            }
            if (!whole.status().isSuccess()) {
                throw new IllegalArgumentException(
                        "the status of its fit is " + whole.status().label());
            }
            double[][] target = new double[rows.size()][rows.size()];
            for (int i = 0; i < target.length; i++) {
                for (int j = 0; j < target.length; j++) {
                    target[i][j] = i == j ? 1 : rows.get(Math.max(i, j))[Math.min(i, j)];
                }
            }
            FittedPortfolioModel fitted = whole.model().at(parameters, target, whole.a(), whole.b());
            return new PortfolioRecord(
                    whole.model(),
                    whole.status(),
                    null,
                    whole.warnings(),
                    whole.a(),
                    whole.b(),
                    whole.seriesCount(),
                    whole.leftOut(),
                    whole.recipe(),
                    lastQ.isEmpty() ? fitted : fitted.withFilterState(states, lastQ.toArray(double[][]::new)));
        }
    }
}
