package org.tailfit.io.internal.result;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.ModelOption;
import org.tailfit.ReturnModel;
import org.tailfit.internal.shared.PlainValue;
import org.tailfit.io.internal.output.Layout;
import org.tailfit.io.internal.text.UsageException;

/** One line of the JSON Lines that any command wrote, with its values under the names of the CSV columns. */
public final class SavedResult {
    /** What a record is of. */
    public enum Kind {
        FIT,
        MIXTURE,
        GRID,
        DESCRIBE,
        FORECAST,
        BACKTEST,
        PORTFOLIO,
        PORTFOLIO_BACKTEST;

        public boolean isFit() {
            return this == FIT || this == MIXTURE;
        }

        boolean isOfPortfolio() {
            return this == PORTFOLIO || this == PORTFOLIO_BACKTEST;
        }

        /** Whether a result has a record for each step, in which the model is a member of its own. */
        boolean hasSteps() {
            return this == FORECAST || this == PORTFOLIO;
        }
    }

    /** The members whose own names are no part of a column's. */
    private static final Set<String> CONTAINERS = Set.of("params", "derived", "tests");

    final PlainValue record;
    private final Kind kind;
    private final String name;
    private final @Nullable ReturnModel model;
    final Map<String, Object> values = new LinkedHashMap<>();

    private SavedResult(PlainValue record) {
        this.record = record;
        kind = kind(record);
        int version = FitRecords.version(record, Layout.FORMAT_VERSION, FitRecords.NEWEST);
        name = record.get(kind.isOfPortfolio() ? "portfolio" : "series").text();
        model = kind == Kind.DESCRIBE
                ? null
                : FitRecords.model(kind.hasSteps() ? record.get("model") : record, version);
        Set<String> ofModel = model == null
                ? Set.of()
                : kind.hasSteps()
                        ? Set.of("model", "dist")
                        : ModelOption.valuesOf(model).keySet();
        record.keys().stream().filter(key -> !ofModel.contains(key)).forEach(key -> add(key, record.get(key)));
        // These throw if the record lacks what every table shows, or a fit its estimates.
        record.get("status").text();
        record.get("warnings").texts();
        if (kind.isFit() && FitRecords.status(record).hasEstimates()) {
            parameters();
        }
    }

    public static SavedResult of(PlainValue record) {
        return new SavedResult(record);
    }

    /** The records of a file, which must all be of one kind, or all be fits and mixtures. */
    public static List<SavedResult> read(String file, InputStream stdin) {
        List<SavedResult> results = new ArrayList<>();
        Json.forEachLine(file, stdin, "results are loaded from JSON Lines", record -> {
            SavedResult result = new SavedResult(record);
            if (!results.isEmpty()
                    && result.kind != results.get(0).kind
                    && !(result.kind.isFit() && results.get(0).kind.isFit())) {
                throw new IllegalArgumentException("this is a record of " + result.command() + ", and the first is of "
                        + results.get(0).command());
            }
            results.add(result);
        });
        if (results.isEmpty()) {
            throw new UsageException(file + " holds no results");
        }
        return results;
    }

    private static Kind kind(PlainValue record) {
        boolean backtest = record.get("levels").present();
        if (record.get("portfolio").present()) {
            return backtest ? Kind.PORTFOLIO_BACKTEST : Kind.PORTFOLIO;
        }
        if (backtest || record.get("step").present()) {
            return backtest ? Kind.BACKTEST : Kind.FORECAST;
        }
        if (record.get("params").present()) {
            return record.get("point").present()
                    ? Kind.GRID
                    : record.get("components").present() ? Kind.MIXTURE : Kind.FIT;
        }
        if (record.get("tests").present()) {
            return Kind.DESCRIBE;
        }
        throw new IllegalArgumentException("this is no result of tailfit");
    }

    private void add(String key, PlainValue value) {
        switch (key) {
            case "levels", "comparison" -> value.keys().forEach(suffix -> flatten("", value.get(suffix), "_" + suffix));
            case Provenance.INPUT, Provenance.FILTER_STATE -> {}
            case "point" ->
                value.keys()
                        .forEach(axis ->
                                flatten(record.get(axis).present() ? "point_" + axis : axis, value.get(axis), ""));
            case "left_out" -> {
                Map<String, String> reasons = new LinkedHashMap<>();
                value.keys()
                        .forEach(series -> reasons.put(series, value.get(series).text()));
                values.put(key, PortfolioLayout.leftOut(reasons).toList());
            }
            default -> flatten(CONTAINERS.contains(key) ? "" : key, value, "");
        }
    }

    private void flatten(String prefix, PlainValue value, String suffix) {
        if (value.value() instanceof Map<?, ?>) {
            for (String key : value.keys()) {
                String part = key.equals("diebold_mariano") ? "dm" : key;
                // A grid's axis has a column of its own, and none among the estimates.
                if (!record.get("point").get(key).present()) {
                    flatten(prefix.isEmpty() ? part : prefix + "_" + part, value.get(key), suffix);
                }
            }
        } else if (value.value() != null) {
            values.put(prefix + suffix, value.value());
        }
    }

    public Kind kind() {
        return kind;
    }

    public String command() {
        return kind.name().toLowerCase(Locale.ROOT);
    }

    /** The series or the portfolio. */
    public String name() {
        return name;
    }

    /** Empty for a description. */
    public Optional<ReturnModel> model() {
        return Optional.ofNullable(model);
    }

    /** The estimates of a fit that has them. */
    public double[] parameters() {
        return FitRecords.estimates(record, model().orElseThrow());
    }

    /** What forecasts and filters need of a fit. */
    public FitRecord fit() {
        return FitRecords.fit(record);
    }

    /** Whether it is a further step or point of the result that another record belongs to. */
    public boolean continues(SavedResult before) {
        return name.equals(before.name)
                && Objects.equals(model, before.model)
                && (kind == Kind.GRID || (kind.hasSteps() && !Objects.equals(values.get("step"), 1)));
    }

    public String status() {
        return record.get("status").text();
    }

    /** Its reason and its warnings, a line each. */
    public List<String> trouble() {
        return Stream.concat(
                        Stream.ofNullable(values.get("reason")).map(reason -> status() + ": " + reason),
                        record.get("warnings").texts().stream().map(text -> "warning: " + text))
                .toList();
    }
}
