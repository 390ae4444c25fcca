package org.tailfit.python;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.Filtered;
import org.tailfit.FittedModel;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.internal.shared.PlainValue;
import org.tailfit.io.internal.result.SavedResult;

/** A series of returns as it was fitted, with all that a later filter or forecast needs. */
public final class Sample {
    final Series series;
    private final Map<String, double[]> regressors;
    private final int[] rows;
    final @Nullable String origin;

    /** The rows are those of the observations in the caller's frame, and the origin is the date of the last. */
    Sample(Series series, Map<String, double[]> regressors, int[] rows, @Nullable String origin) {
        this.series = series;
        this.regressors = regressors;
        this.rows = rows;
        this.origin = origin;
    }

    /** The opposite of {@link #header} and {@link #numbers}. */
    public static Sample restore(String header, double[] numbers) {
        PlainValue fields = Wire.read(header);
        List<String> names = fields.get("regressors").texts();
        int size = numbers.length / (2 + names.size());
        IntFunction<double[]> column = i -> Arrays.copyOfRange(numbers, i * size, (i + 1) * size);
        Series series = Series.of(fields.get("name").text(), column.apply(1));
        Map<String, double[]> regressors = new LinkedHashMap<>();
        for (String name : names) {
            double[] values = column.apply(2 + regressors.size());
            regressors.put(name, values);
            series = series.withRegressor(name, values);
        }
        return new Sample(
                series,
                regressors,
                Arrays.stream(column.apply(0)).mapToInt(row -> (int) row).toArray(),
                fields.get("origin").present() ? fields.get("origin").text() : null);
    }

    public String header() {
        Map<String, Object> header = new LinkedHashMap<>();
        header.put("name", series.name());
        header.put("regressors", List.copyOf(regressors.keySet()));
        Optional.ofNullable(origin).ifPresent(date -> header.put("origin", date));
        return Wire.write(header);
    }

    /** The rows, the returns and each regressor, one after another. */
    public double[] numbers() {
        return Stream.concat(Stream.of(rows(0), series.values()), regressors.values().stream())
                .flatMapToDouble(Arrays::stream)
                .toArray();
    }

    /** The rows of the observations from this one on. */
    double[] rows(int first) {
        return Arrays.stream(rows, Math.min(first, rows.length), rows.length)
                .asDoubleStream()
                .toArray();
    }

    /** Runs the model of a fit's record along the series. The columns are those of the command's --paths, and the volatility. */
    public Columns paths(String record) {
        SavedResult fit = SavedResult.of(Wire.read(record));
        Model model = (Model) fit.model().orElseThrow();
        FittedModel fitted = fit.fit().fitted();
        Filtered filtered = Tailfit.create().filter(series, fitted == null ? model.at(fit.parameters()) : fitted);
        int first = filtered.firstObservation();
        Columns paths = new Columns(series.size() - first)
                .add("row", rows(first))
                .add("return", Arrays.copyOfRange(series.values(), first, series.size()))
                .add("conditional_mean", filtered.means())
                .add("conditional_variance", filtered.variances())
                .add(
                        "conditional_volatility",
                        Arrays.stream(filtered.variances()).map(Math::sqrt).toArray())
                .add("z", filtered.standardizedResiduals());
        model.law().parameterNames().forEach(name -> paths.add(name, filtered.shape(name)));
        model.pathNames().forEach(name -> paths.add(name, filtered.path(name)));
        return paths;
    }
}
