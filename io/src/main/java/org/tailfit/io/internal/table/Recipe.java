package org.tailfit.io.internal.table;

import java.io.Serializable;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.tailfit.Model;
import org.tailfit.ReturnModel;
import org.tailfit.internal.shared.PlainValue;

/**
 * How a table's values become returns and regressors. A saved fit keeps it, so that later data are read the same way. It is not API.
 *
 * @param priceRegressors the regressors whose returns are taken; the others are taken as they stand
 * @param laggedRegressors the regressors that enter from the row before
 */
public record Recipe(Transform transform, List<String> priceRegressors, List<String> laggedRegressors)
        implements Serializable {
    public static final Recipe PLAIN = new Recipe(Transform.NONE, List.of(), List.of());

    /** The name of each {@link Transform} in a record. */
    private static final Map<Transform, String> VALUES =
            Map.of(Transform.NONE, "returns", Transform.LOG_RETURNS, "prices", Transform.DIFFERENCES, "differences");

    public Recipe {
        priceRegressors = List.copyOf(new TreeSet<>(priceRegressors));
        laggedRegressors = List.copyOf(new TreeSet<>(laggedRegressors));
    }

    public Recipe with(Transform other) {
        return new Recipe(other, priceRegressors, laggedRegressors);
    }

    /** The columns that a model uses as regressors. */
    public static Stream<String> regressors(ReturnModel any) {
        return any instanceof Model model
                ? Stream.of(model.meanRegressors(), model.varianceRegressors(), model.shapeRegressors())
                        .flatMap(List::stream)
                : Stream.empty();
    }

    /** The part that concerns a model. */
    public Recipe concerning(ReturnModel model) {
        return among(regressors(model).toList());
    }

    /** The part that concerns a model with these regressors. */
    public Recipe among(List<String> regressors) {
        return new Recipe(
                transform,
                priceRegressors.stream().filter(regressors::contains).toList(),
                laggedRegressors.stream().filter(regressors::contains).toList());
    }

    /** This recipe, with another's wherever this one says nothing. */
    public Recipe or(Recipe other) {
        return new Recipe(
                transform == Transform.NONE ? other.transform : transform,
                Stream.concat(priceRegressors.stream(), other.priceRegressors.stream())
                        .toList(),
                Stream.concat(laggedRegressors.stream(), other.laggedRegressors.stream())
                        .toList());
    }

    /** The members of a saved record's {@code input}. */
    public Map<String, Object> toPlain() {
        Map<String, Object> members = new LinkedHashMap<>();
        members.put("values", Objects.requireNonNull(VALUES.get(transform)));
        members.put("prices_x", priceRegressors);
        members.put("lag_x", laggedRegressors);
        return members;
    }

    /** The opposite of {@link #toPlain}. A record without those members was made from plain returns, or does not say. */
    public static Recipe of(PlainValue members) {
        if (!members.present()) {
            return PLAIN;
        }
        PlainValue name = members.get("values");
        Transform transform = Arrays.stream(Transform.values())
                .filter(each -> name.text().equals(VALUES.get(each)))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(
                        "'" + name.place() + "' should be returns, prices or differences"));
        return new Recipe(
                transform, members.get("prices_x").texts(), members.get("lag_x").texts());
    }
}
