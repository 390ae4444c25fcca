package org.tailfit.io.internal.table;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.time.Timeline;

/** Finds the bars in a table of open, high, low and close: by their names, or else by {@link OhlcShape}. */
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
            closes = byShape(table, columns).stream()
                    .flatMap(bar -> Stream.ofNullable(bar.get("close")))
                    .toList();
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

    /** Gives the open, high, low and close of the instrument that a column belongs to, by those names, as far as the table has them. */
    static Function<Column, Map<String, Column>> bars(Table table) {
        List<Column> numeric = table.columns.stream().filter(Column::isNumeric).toList();
        Map<String, Map<String, Column>> named = instruments(table, numeric);
        List<Map<String, Column>> shaped = named.isEmpty() ? byShape(table, numeric) : List.of();
        return column -> {
            List<String> parts = parts(table, column);
            Stream<Map<String, Column>> byTitle = Stream.concat(
                            Stream.of(column.name), parts.stream().map(part -> instrument(parts, part)))
                    .flatMap(key -> Stream.ofNullable(named.get(key)));
            Map<String, Column> bar = new HashMap<>(Stream.concat(
                            byTitle, shaped.stream().filter(each -> shaped.size() == 1 || each.containsValue(column)))
                    .findFirst()
                    .orElse(Map.of()));
            // An adjusted close is not on the scale of the open.
            Stream.of("closelast", "last", "price")
                    .filter(bar::containsKey)
                    .forEach(role -> bar.putIfAbsent("close", bar.get(role)));
            return bar;
        };
    }

    /** Whether a column's name calls it an open, a high or a low. */
    static boolean isOfRange(Table table, Column column) {
        return parts(table, column).stream()
                .map(OhlcColumns::role)
                .anyMatch(role -> RANGE.contains(role) || role.equals("open"));
    }

    private static String role(String part) {
        return NOT_OF_ROLE.matcher(part.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    private static String instrument(List<String> parts, String role) {
        return parts.stream().filter(other -> !other.equals(role)).collect(Collectors.joining(" "));
    }

    private static List<Column> byName(Table table, List<Column> columns) {
        return instruments(table, columns).values().stream()
                .flatMap(roles ->
                        CLOSES.stream().filter(roles::containsKey).limit(1).map(roles::get))
                .toList();
    }

    /** The columns of each instrument that has a high and a low, by their roles. */
    private static Map<String, Map<String, Column>> instruments(Table table, List<Column> columns) {
        Map<String, Map<String, Column>> instruments = new LinkedHashMap<>();
        for (Column column : columns) {
            List<String> parts = parts(table, column);
            for (String part : parts) {
                String role = role(part);
                if (CLOSES.contains(role) || RANGE.contains(role) || role.equals("open")) {
                    instruments
                            .computeIfAbsent(instrument(parts, part), key -> new HashMap<>())
                            .put(role, column);
                }
            }
        }
        instruments.values().removeIf(roles -> !roles.keySet().containsAll(RANGE));
        return instruments;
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

    private static List<Map<String, Column>> byShape(Table table, List<Column> columns) {
        Map<Timeline, List<Column>> blocks = columns.stream()
                .collect(Collectors.groupingBy(table::timeline, LinkedHashMap::new, Collectors.toList()));
        List<Map<String, Column>> bars = new ArrayList<>();
        blocks.forEach((timeline, block) -> bars.addAll(OhlcShape.bars(table.source, block, timeline)));
        return bars;
    }
}
