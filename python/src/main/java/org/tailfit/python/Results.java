package org.tailfit.python;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tailfit.Scenarios;
import org.tailfit.Status;
import org.tailfit.io.internal.output.Format;
import org.tailfit.io.internal.output.Layout;
import org.tailfit.io.internal.output.Sink;
import org.tailfit.io.internal.result.Estimates;
import org.tailfit.io.internal.result.PanelLayout;

/**
 * The results of a call, which Python asks for in one form or another when it needs them.
 *
 * @param <T> a row of the CSV format
 */
public final class Results<T> {
    /**
     * One series or portfolio under one model.
     *
     * @param trouble its reason and its warnings, a line each
     * @param own the table that goes with it alone, if any
     */
    record Item<T>(
            String name,
            Supplier<String> model,
            String status,
            List<String> trouble,
            List<T> rows,
            Supplier<@Nullable Columns> own) {
        static <T> Item<T> of(
                String name,
                Supplier<String> model,
                Status status,
                Optional<String> reason,
                List<String> warnings,
                List<T> rows) {
            return new Item<>(
                    name, model, status.label(), Estimates.trouble(status, reason, warnings), rows, () -> null);
        }

        Item<T> with(Supplier<@Nullable Columns> table) {
            return new Item<>(name, model, status, trouble, rows, table);
        }
    }

    final String kind;
    private final Layout<T> layout;
    private final List<Item<T>> items;
    private Function<String, @Nullable Sample> samples = name -> null;
    private @Nullable Function<Writer, Sink<T>> inFull;
    private @Nullable Sink<Writer> whole;
    private Function<T, Optional<Scenarios>> scenarios = row -> Optional.empty();
    private final Map<String, Supplier<Object>> parts = new LinkedHashMap<>();

    Results(String kind, Layout<T> layout, List<Item<T>> items) {
        this.kind = kind;
        this.items = items;
        this.layout = layout instanceof KeptLayout<T> ? layout : new KeptLayout<>(layout);
    }

    /** Results that are nothing but their parts. */
    static Results<Integer> ofParts(String kind) {
        return new Results<>(kind, new PanelLayout(Map.of()), List.of());
    }

    Results<T> withSamples(Samples all) {
        samples = all.named();
        return this;
    }

    /** Where the simulated paths of a row's result come from. */
    Results<T> withScenarios(Function<T, Optional<Scenarios>> source) {
        scenarios = source;
        return this;
    }

    /** How a single result is summed up, in place of a table of one row. */
    Results<T> withSingleSummary(Function<Writer, Sink<T>> sink) {
        inFull = sink;
        return this;
    }

    /** How all are summed up, where that is more than their table. */
    Results<T> withSummary(Sink<Writer> summary) {
        whole = summary;
        return this;
    }

    /** Adds what belongs to all the results: {@link Columns}, or a text. */
    Results<T> withPart(String name, Supplier<Object> part) {
        parts.put(name, part);
        return this;
    }

    int size() {
        return items.size();
    }

    /** The place, name, model, status and lines of each result that has trouble. */
    List<Object> trouble() {
        List<Object> all = new ArrayList<>();
        for (int i = 0; i < items.size(); i++) {
            Item<T> item = items.get(i);
            if (!item.trouble.isEmpty()) {
                all.add(List.of(i, item.name, item.model.get(), item.status, item.trouble));
            }
        }
        return all;
    }

    public Results<T> only(int[] places) {
        Results<T> some = new Results<>(
                kind, layout, Arrays.stream(places).mapToObj(items::get).toList());
        some.samples = samples;
        some.inFull = inFull;
        some.scenarios = scenarios;
        some.parts.putAll(parts);
        return some;
    }

    /** Each result's name, model, status and number of rows, and the names of the parts. */
    public String contents() {
        return Wire.write(Map.of(
                "items",
                items.stream()
                        .map(item -> List.of(item.name, item.model.get(), item.status, item.rows.size()))
                        .toList(),
                "parts",
                List.copyOf(parts.keySet())));
    }

    private List<T> rows() {
        return items.stream().flatMap(item -> item.rows.stream()).toList();
    }

    public Columns table() {
        return Columns.of(layout.fields(), rows());
    }

    /** What the command would write in the format of this name. */
    public String text(String format) {
        return Wire.text(writer -> writeRows(Format.named(format).orElseThrow().sink(layout, writer)));
    }

    public String summary() {
        Function<Writer, Sink<T>> single = inFull;
        if (single != null && items.size() == 1) {
            return Wire.text(writer -> writeRows(single.apply(writer)));
        }
        return whole == null ? text("table") : Wire.text(whole);
    }

    void writeRows(Sink<T> sink) throws IOException {
        for (T row : rows()) {
            sink.accept(row);
        }
        sink.finish();
    }

    public @Nullable Columns own(int place) {
        return items.get(place).own.get();
    }

    public @Nullable Sample sample(int place) {
        return samples.apply(items.get(place).name);
    }

    public @Nullable Scenarios scenarios(int place) {
        return scenarios.apply(items.get(place).rows.get(0)).orElse(null);
    }

    public Object part(String name) {
        return Objects.requireNonNull(parts.get(name)).get();
    }
}
