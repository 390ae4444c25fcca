package org.tailfit.io.internal.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import org.tailfit.io.internal.output.Layout;
import org.tailfit.io.internal.output.Layout.Field;
import org.tailfit.io.internal.output.Layout.TableColumn;
import org.tailfit.io.internal.text.Text;

/** A panel of series, a row for each observation. A result is the row's index. */
public final class PanelLayout implements Layout<Integer> {
    private final List<Field<Integer>> fields = new ArrayList<>(List.of(new Field<Integer>("obs", t -> t + 1)));

    public PanelLayout(Map<String, IntToDoubleFunction> columns) {
        columns.forEach((name, values) -> fields.add(new Field<>(name, t -> values.applyAsDouble(t))));
    }

    @Override
    public Map<String, Object> record(Integer row) {
        return Field.record(fields, row);
    }

    @Override
    public List<Field<Integer>> fields() {
        return fields;
    }

    @Override
    public List<TableColumn<Integer>> columns() {
        return fields.stream()
                .map(field -> TableColumn.<Integer>number(
                        field.name(),
                        11,
                        t -> field.value().apply(t) instanceof Double value
                                ? Text.rounded(value, 6)
                                : String.valueOf(t + 1)))
                .toList();
    }

    @Override
    public List<String> remarks(Integer row) {
        return List.of();
    }
}
