package org.tailfit.cli.write;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.tailfit.Estimate;
import org.tailfit.Status;
import org.tailfit.cli.write.Layout.Field;
import org.tailfit.cli.write.Layout.TableColumn;

/** Estimates and their standard errors in each format. */
final class Estimates {
    private static final Map<String, ToDoubleFunction<Estimate>> PARTS = parts();

    private Estimates() {}

    private static Map<String, ToDoubleFunction<Estimate>> parts() {
        Map<String, ToDoubleFunction<Estimate>> parts = new LinkedHashMap<>();
        parts.put("estimate", Estimate::value);
        parts.put("se", Estimate::se);
        parts.put("opg_se", Estimate::opgSe);
        parts.put("robust_se", Estimate::robustSe);
        return parts;
    }

    static Map<String, Object> record(List<Estimate> estimates) {
        Map<String, Object> record = new LinkedHashMap<>();
        for (Estimate estimate : estimates) {
            Map<String, Object> numbers = new LinkedHashMap<>();
            PARTS.forEach((part, value) -> numbers.put(part, value.applyAsDouble(estimate)));
            record.put(estimate.name(), numbers);
        }
        return record;
    }

    static <T> List<Field<T>> fields(List<String> names, BiFunction<T, String, Optional<Estimate>> find) {
        List<Field<T>> fields = new ArrayList<>();
        for (String name : names) {
            PARTS.forEach((part, value) -> fields.add(new Field<T>(
                    name + "_" + part,
                    r -> find.apply(r, name).map(value::applyAsDouble).orElse(null))));
        }
        return fields;
    }

    static <T> List<TableColumn<T>> columns(List<String> names, BiFunction<T, String, Optional<Estimate>> find) {
        return names.stream()
                .map(name -> TableColumn.number(
                        name,
                        10,
                        (T r) -> find.apply(r, name)
                                .map(e -> Text.rounded(e.value(), 4))
                                .orElse("")))
                .toList();
    }

    /** A fit's reason and warnings, a line each. */
    static List<String> trouble(Status status, Optional<String> reason, List<String> warnings) {
        return Stream.concat(
                        reason.stream().map(text -> status.label() + ": " + text),
                        warnings.stream().map(text -> "warning: " + text))
                .toList();
    }
}
