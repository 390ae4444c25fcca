package org.tailfit.spark;

import java.io.Serializable;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.Series;
import org.tailfit.internal.shared.RangeMeasure;
import org.tailfit.io.internal.cell.Dialect;
import org.tailfit.io.internal.options.CellOptions;
import org.tailfit.io.internal.panel.Conversion;
import org.tailfit.io.internal.table.CellRules;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.io.internal.text.Source;
import org.tailfit.io.internal.text.UsageException;
import org.tailfit.io.internal.time.SeriesDates;
import org.tailfit.io.internal.time.Timeline;

/** Makes a series of all the rows of one id. */
final class Assembler implements Serializable {
    private static final long serialVersionUID = 1;

    private final DateCodec codec;
    private final CellOptions cells;
    private final List<String> regressors;

    /** The columns that give each realized measure. */
    private final Map<String, List<String>> measures;

    /** All columns besides the id, the date and the value. */
    final List<String> columns;

    private final Recipe recipe;
    private final LocalDate from;
    private final LocalDate to;

    // Series mostly share their dates, so a task keeps the last that it read, and their order.
    private transient @Nullable Dialect dialect;
    private transient @Nullable Object lastDates;
    private transient @Nullable Timeline lastOrder;

    Assembler(
            DateCodec codec,
            CellOptions cells,
            List<String> regressors,
            Map<String, List<String>> measures,
            Recipe recipe,
            LocalDate from,
            LocalDate to) {
        this.codec = codec;
        this.cells = cells;
        this.regressors = List.copyOf(regressors);
        this.measures = Map.copyOf(measures);
        columns = Stream.concat(regressors.stream(), measures.values().stream().flatMap(List::stream))
                .distinct()
                .toList();
        this.recipe = recipe;
        this.from = from;
        this.to = to;
    }

    static CellRules rules(Dialect dialect) {
        return new CellRules(new Source("", String::valueOf), dialect);
    }

    /**
     * @param origin the date of the last return
     * @param skipped how many values were missing
     */
    record Assembled(Series series, Recipe recipe, @Nullable String origin, int skipped, List<String> warnings) {}

    Assembled assemble(Chunk rows) {
        String name = Objects.requireNonNullElse(rows.id, "");
        String defect = rows.defect();
        try {
            return defect == null ? assemble(name, rows) : unusable(name, defect);
        } catch (UsageException e) {
            return unusable(name, String.valueOf(e.getMessage()));
        }
    }

    private Assembled assemble(String name, Chunk rows) {
        Dialect form = dialect == null ? cells.dialect() : dialect;
        dialect = form;
        // The cells are sorted first, so that nothing depends on the order in which they came.
        String[] texts = rows.texts();
        long[] numbers = rows.column(0, 2 + columns.size());
        String[] sortedTexts = texts.clone();
        long[] sorted = numbers.clone();
        Arrays.sort(sortedTexts);
        Arrays.sort(sorted);
        Timeline timeline = lastOrder;
        Object dates = texts.length > 0 ? sortedTexts : sorted;
        if (timeline == null || !Objects.deepEquals(dates, lastDates)) {
            timeline = codec.timeline(
                    texts.length > 0
                            ? List.of(sortedTexts)
                            : Arrays.stream(sorted).boxed().toList(),
                    form.dates());
            lastDates = dates;
            lastOrder = timeline;
        }
        if (timeline.repeat != null) {
            return unusable(name, "the date " + timeline.repeat.date() + " stands twice; keep one row for each date");
        }
        if (!timeline.isDated() && !(from.equals(LocalDate.MIN) && to.equals(LocalDate.MAX))) {
            return unusable(name, "its rows are counted, not dated, so limits on the dates cannot apply");
        }
        int[] bySorted = new int[numbers.length];
        for (int row = 0; row < numbers.length; row++) {
            bySorted[
                    texts.length > 0
                            ? Arrays.binarySearch(sortedTexts, texts[row])
                            : sorted[row] == numbers[row] ? row : Arrays.binarySearch(sorted, numbers[row])] = row;
        }
        int[] order = Arrays.stream(timeline.rows).map(place -> bySorted[place]).toArray();
        CellRules rules = rules(form);
        Function<String, double[]> column = title -> inOrder(rows, 2 + columns.indexOf(title), order, rules);
        Map<String, double[]> aligned = new LinkedHashMap<>();
        regressors.forEach(regressor -> aligned.put(regressor, column.apply(regressor)));
        Conversion conversion =
                new Conversion(inOrder(rows, 1, order, rules), recipe, aligned, timeline.start(from), timeline.end(to));
        SeriesDates taken = new SeriesDates(timeline.labels, conversion.taken());
        if (conversion.fault() >= 0) {
            return unusable(name, "at " + taken.date(conversion.fault()) + ": " + conversion.cause());
        }
        measures.forEach((measure, titles) -> {
            List<double[]> values = titles.stream().map(column).toList();
            conversion.addMeasure(
                    measure,
                    values.size() == 1
                            ? values.get(0)
                            : RangeMeasure.named(measure).orElseThrow().of(values));
        });
        List<String> warnings = warnings(conversion);
        rules.report(warnings::add);
        return new Assembled(
                conversion.series(name).withDates(taken::ofObservation),
                recipe,
                taken.last().orElse(null),
                conversion.skipped(),
                warnings);
    }

    private static List<String> warnings(Conversion conversion) {
        List<String> warnings = new ArrayList<>();
        if (conversion.looksLikePrices()) {
            warnings.add(
                    "the values look like prices, not returns; if they are, use --prices or withPrices(), or for other"
                            + " levels --differences or withDifferences()");
        }
        for (String regressor : conversion.regressorsLikePrices()) {
            warnings.add("the regressor " + regressor + " looks like prices, and is used as it stands; --prices-x or"
                    + " withPriceRegressors() uses its returns");
        }
        return warnings;
    }

    private Assembled unusable(String name, String defect) {
        return new Assembled(Series.unusable(name, defect), recipe, null, 0, List.of());
    }

    private double[] inOrder(Chunk rows, int index, int[] order, CellRules rules) {
        long[] bits = rows.column(index, 2 + columns.size());
        double[] values = new double[order.length];
        Arrays.setAll(values, place -> Double.longBitsToDouble(bits[order[place]]));
        rules.clearCodes(values);
        return values;
    }
}
