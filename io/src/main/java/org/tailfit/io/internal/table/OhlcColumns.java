package org.tailfit.io.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.time.Timeline;

/** Picks the closing prices from a table of open, high, low and close: by their names, or else by {@link OhlcShape}. */
final class OhlcColumns {
    private static final List<String> CLOSES =
            List.of("adjclose", "adjustedclose", "adjusted", "closeadj", "close", "closelast", "last", "price");
    private static final List<String> RANGE = List.of("high", "low");

    /** How pandas names a column of two header rows in Parquet. */
    private static final Pattern TUPLE = Pattern.compile("\\('([^']*)', '([^']*)'\\)");

    private static final Pattern NOT_OF_ROLE = Pattern.compile("^px_|[^a-z0-9]");

    private OhlcColumns() {}

    /** The close of each instrument; all the columns if they are no such bars. */
    static List<Column> closes(Table table, List<Column> columns, Consumer<String> notes) {
        // Most panels have no name with a high, which spares them the patterns.
        boolean named = columns.stream()
                .anyMatch(column -> column.name.toLowerCase(Locale.ROOT).contains("high"));
        List<Column> closes = named ? byName(table, columns) : List.of();
        if (closes.isEmpty()) {
            closes = byShape(table, columns);
        }
        if (closes.isEmpty()) {
            return columns;
        }
        notes.accept("using "
                + Text.some(
                        closes.stream().map(column -> Text.quoted(column.name)).toList())
                + " of its open, high, low and close, and none of the other "
                + Text.count(columns.size() - closes.size(), "column") + "; --columns picks others");
        return closes;
    }

    private static List<Column> byName(Table table, List<Column> columns) {
        Map<String, Map<String, Column>> instruments = new LinkedHashMap<>();
        for (Column column : columns) {
            List<String> parts = parts(table, column);
            for (String part : parts) {
                String role = NOT_OF_ROLE.matcher(part.toLowerCase(Locale.ROOT)).replaceAll("");
                if (CLOSES.contains(role) || RANGE.contains(role)) {
                    String instrument =
                            parts.stream().filter(other -> !other.equals(part)).collect(Collectors.joining(" "));
                    instruments
                            .computeIfAbsent(instrument, key -> new HashMap<>())
                            .put(role, column);
                }
            }
        }
        return instruments.values().stream()
                .filter(roles -> roles.keySet().containsAll(RANGE))
                .flatMap(roles ->
                        CLOSES.stream().filter(roles::containsKey).limit(1).map(roles::get))
                .toList();
    }

    /** The rows of a name, or the two sides of one like AAPL.Close. */
    private static List<String> parts(Table table, Column column) {
        List<String> parts = table.heading.titles().get(column.index);
        Matcher tuple = TUPLE.matcher(column.name);
        if (tuple.matches()) {
            return List.of(tuple.group(1), tuple.group(2));
        }
        int dot = column.name.lastIndexOf('.');
        return parts.size() == 1
                        && dot > 0
                        && dot < column.name.length() - 1
                        && !column.name.regionMatches(true, 0, "adj.", 0, 4)
                ? List.of(column.name.substring(0, dot), column.name.substring(dot + 1))
                : parts;
    }

    private static List<Column> byShape(Table table, List<Column> columns) {
        Map<Timeline, List<Column>> blocks = columns.stream()
                .collect(Collectors.groupingBy(table::timeline, LinkedHashMap::new, Collectors.toList()));
        List<Column> closes = new ArrayList<>();
        blocks.forEach((timeline, block) -> closes.addAll(OhlcShape.closes(table.source, block, timeline)));
        return closes;
    }
}
