package org.tailfit.io.internal.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.tailfit.Risk;
import org.tailfit.io.internal.output.Layout.Field;
import org.tailfit.io.internal.output.Part;
import org.tailfit.io.internal.text.Text;

/** The numbers of one step's forecast, as records and columns name them. */
final class RiskFigures {
    private RiskFigures() {}

    static Map<String, Object> record(Optional<Risk> risk, List<Double> levels) {
        Map<String, Object> figures = new LinkedHashMap<>();
        figures.put("mean", risk.map(Risk::mean).orElse(Double.NaN));
        figures.put("variance", risk.map(Risk::variance).orElse(Double.NaN));
        figures.put(
                "var",
                Identity.byLevel(
                        levels, level -> risk.map(r -> r.valueAtRisk(level)).orElse(Double.NaN)));
        figures.put(
                "es",
                Identity.byLevel(
                        levels,
                        level -> risk.map(r -> r.expectedShortfall(level)).orElse(Double.NaN)));
        return figures;
    }

    static List<Part<Risk>> parts(List<Double> levels) {
        List<Part<Risk>> parts =
                new ArrayList<>(List.of(new Part<>("mean", Risk::mean), new Part<>("variance", Risk::variance)));
        for (double level : levels) {
            parts.add(new Part<>("var_" + Text.plain(level), risk -> risk.valueAtRisk(level)));
            parts.add(new Part<>("es_" + Text.plain(level), risk -> risk.expectedShortfall(level)));
        }
        return parts;
    }

    /** A model's own "mean" and "variance" would clash with the forecast's. */
    static <T> Field<T> apart(Field<T> ofModel) {
        return Set.of("mean", "variance").contains(ofModel.name())
                ? new Field<>("model_" + ofModel.name(), ofModel.value())
                : ofModel;
    }
}
