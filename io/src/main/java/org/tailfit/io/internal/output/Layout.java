package org.tailfit.io.internal.output;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How one kind of result appears in each format. */
public interface Layout<T> {
    /** The format version of every record that needs no later one. */
    int FORMAT_VERSION = 1;

    /** The result as nested maps and lists of strings, numbers and booleans. An undefined number is NaN. */
    Map<String, Object> record(T result);

    /** The columns of the CSV format. */
    List<Field<T>> fields();

    /** The columns of the table format. */
    List<TableColumn<T>> columns();

    /** Lines to print below a table about one of its results. */
    List<String> remarks(T result);

    /** A flat field. A null value leaves a CSV cell empty, and the field out of a record. */
    record Field<T>(String name, Function<T, @Nullable Object> value) {

        public static <T> Map<String, Object> record(List<Field<T>> fields, T result) {
            Map<String, Object> record = new LinkedHashMap<>();
            for (Field<T> field : fields) {
                Object value = field.value.apply(result);
                if (value != null) {
                    record.put(field.name, value);
                }
            }
            return record;
        }
    }

    /** A table column. Its width is fixed in advance, so that rows can be printed as they finish. */
    record TableColumn<T>(String title, int width, boolean numeric, Function<T, String> cell) {

        public static <T> TableColumn<T> text(String title, Stream<String> possible, Function<T, String> cell) {
            return new TableColumn<>(
                    title, Math.min(40, possible.mapToInt(String::length).max().orElse(0)), false, cell);
        }

        public static <T> TableColumn<T> number(String title, int width, Function<T, String> cell) {
            return new TableColumn<>(title, width, true, cell);
        }
    }
}
