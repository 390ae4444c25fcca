package org.tailfit.cli.read;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.tailfit.cli.write.Text;

/** Picks the closing prices from a table of open, high, low and close. */
final class Bars {
    private static final List<String> CLOSES =
            List.of("adjclose", "adjustedclose", "adjusted", "closeadj", "close", "closelast", "last", "price");
    private static final List<String> OTHERS = List.of("open", "high", "low");

    private Bars() {}

    /** The close of each instrument; all the columns if they are no such bars. */
    static List<Column> closes(Table table, List<Column> columns, Consumer<String> notes) {
        Map<String, Map<String, Column>> instruments = new LinkedHashMap<>();
        for (Column column : table.pivoted ? List.<Column>of() : columns) {
            List<String> parts = parts(table, column);
            for (String part : parts) {
                String role = part.toLowerCase(Locale.ROOT).replaceAll("[^a-z0-9]", "");
                if (CLOSES.contains(role) || OTHERS.contains(role)) {
                    String instrument =
                            parts.stream().filter(other -> !other.equals(part)).collect(Collectors.joining(" "));
                    instruments
                            .computeIfAbsent(instrument, key -> new HashMap<>())
                            .put(role, column);
                }
            }
        }
        List<Column> closes = instruments.values().stream()
                .filter(roles -> roles.keySet().containsAll(OTHERS))
                .flatMap(roles ->
                        CLOSES.stream().filter(roles::containsKey).limit(1).map(roles::get))
                .toList();
        if (closes.isEmpty() && !table.pivoted && shapedLikeBars(table, columns)) {
            closes = List.of(columns.get(3));
        }
        if (closes.isEmpty()) {
            return columns;
        }
        notes.accept(table.source + ": using "
                + Text.some(
                        closes.stream().map(column -> Text.quoted(column.name)).toList())
                + " of its open, high, low and close; --columns picks another");
        return closes;
    }

    /** The rows of a name, or the two sides of one like AAPL.Close. */
    private static List<String> parts(Table table, Column column) {
        List<String> parts = table.heading.titles().get(column.index);
        int dot = column.name.lastIndexOf('.');
        return parts.size() == 1
                        && dot > 0
                        && dot < column.name.length() - 1
                        && !column.name.regionMatches(true, 0, "adj.", 0, 4)
                ? List.of(column.name.substring(0, dot), column.name.substring(dot + 1))
                : parts;
    }

    /** In any language: the second and third of four to seven columns enclose the first and fourth. */
    private static boolean shapedLikeBars(Table table, List<Column> columns) {
        if (columns.size() < 4 || columns.size() > 7 || table.rows.size() < 10) {
            return false;
        }
        int enclosed = 0;
        int rises = 0;
        int falls = 0;
        for (int row = 0; row < table.rows.size(); row++) {
            double open = columns.get(0).get(row);
            double close = columns.get(3).get(row);
            double high = columns.get(1).get(row);
            double low = columns.get(2).get(row);
            enclosed += high >= Math.max(open, close) && low <= Math.min(open, close) && high < 1.25 * low ? 1 : 0;
            rises += close > open ? 1 : 0;
            falls += close < open ? 1 : 0;
        }
        return enclosed >= 0.97 * table.rows.size() && 5 * Math.min(rises, falls) >= table.rows.size();
    }
}
