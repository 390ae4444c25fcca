package org.tailfit.cli.report;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** One picture, as the data that the page's script draws. */
final class Chart {
    private final Map<String, Object> fields = new LinkedHashMap<>();
    private final List<Map<String, Object>> lines = new ArrayList<>();

    private Chart(String kind, String title, String across, List<?> x) {
        fields.put("kind", kind);
        fields.put("title", title);
        fields.put("across", across);
        fields.put("x", x);
        fields.put("lines", lines);
    }

    /** Over labels in order, such as dates. */
    static Chart path(String title, List<String> labels) {
        return new Chart("path", title, "", labels);
    }

    static Chart curve(String title, String across, double[] x, boolean logarithmic) {
        return new Chart(logarithmic ? "log" : "curve", title, across, rounded(x));
    }

    /** Heights by rows of {@code x}, each with a value for every {@code y}. */
    static Chart surface(String title, String across, double[] x, String up, double[] y, double[] heights) {
        Chart chart = new Chart("surface", title, across, rounded(x));
        chart.fields.put("up", up);
        chart.fields.put("y", rounded(y));
        return chart.line("below the highest", heights);
    }

    /** A bar for each label, from the top down. */
    static Chart bars(String title, List<String> labels) {
        return new Chart("bars", title, "", labels);
    }

    /** Correlations by rows, with the same labels along both sides. */
    static Chart correlations(String title, List<String> labels, double[] values) {
        return new Chart("correlations", title, "", labels).line("correlation", values);
    }

    Chart line(String name, double[] y) {
        return add(name, "line", y);
    }

    /** A thin, pale line for the data themselves. */
    Chart backdrop(String name, double[] y) {
        return add(name, "backdrop", y);
    }

    Chart dots(String name, double[] y) {
        return add(name, "dots", y);
    }

    private Chart add(String name, String style, double[] y) {
        Map<String, Object> line = new LinkedHashMap<>();
        line.put("name", name);
        line.put("style", style);
        line.put("y", rounded(y));
        lines.add(line);
        return this;
    }

    Map<String, Object> record() {
        return fields;
    }

    /** Five digits are more than a screen shows, and keep the page small. */
    private static List<Double> rounded(double[] values) {
        MathContext digits = new MathContext(5);
        return Arrays.stream(values)
                .mapToObj(x ->
                        Double.isFinite(x) ? new BigDecimal(x).round(digits).doubleValue() : x)
                .toList();
    }
}
