package org.tailfit.io.internal.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.tailfit.Estimate;
import org.tailfit.Moments;

/** One named number of a result's member, such as the standard error of an estimate. */
public record Part<T>(String name, ToDoubleFunction<T> value) {
    public static final List<Part<Estimate>> OF_FIT = List.of(
            new Part<>("estimate", Estimate::value), new Part<>("se", Estimate::se),
            new Part<>("opg_se", Estimate::opgSe), new Part<>("robust_se", Estimate::robustSe));

    public static final List<Part<Estimate>> OF_MIXTURE = List.of(
            new Part<>("estimate", Estimate::value),
            new Part<>("se", Estimate::se),
            new Part<>("t", e -> e.value() / e.se()));

    public static final List<Part<Moments>> OF_MOMENTS = List.of(
            new Part<>("mean", Moments::mean), new Part<>("variance", Moments::variance),
            new Part<>("skewness", Moments::skewness), new Part<>("kurtosis", Moments::kurtosis));

    public static <T> Map<String, Object> record(List<Part<T>> parts, T member) {
        Map<String, Object> record = new LinkedHashMap<>();
        parts.forEach(part -> record.put(part.name, part.value.applyAsDouble(member)));
        return record;
    }

    /** The CSV columns {@code prefix_part} of a member that a result may lack. */
    public static <R, T> List<Layout.Field<R>> fields(
            String prefix, List<Part<T>> parts, Function<R, Optional<T>> member) {
        return parts.stream()
                .map(part -> new Layout.Field<R>(
                        prefix + "_" + part.name,
                        r -> member.apply(r).map(part.value::applyAsDouble).orElse(null)))
                .toList();
    }
}
