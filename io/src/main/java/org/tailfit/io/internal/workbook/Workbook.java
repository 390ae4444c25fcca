package org.tailfit.io.internal.workbook;

import java.io.Closeable;
import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.cell.Line;
import org.tailfit.io.internal.cell.Lines;
import org.tailfit.io.internal.text.Text;

/** An open workbook of either of Excel's formats, and the choice of its sheet. */
public interface Workbook extends Closeable {
    record Sheet(int index, String name, boolean hidden) {}

    List<Sheet> sheets();

    /** The rows as {@link TypedCells}. */
    Stream<Line> rows(Sheet sheet) throws IOException;

    /** Gives the reader each sheet in a list with commas, or else the first visible one with numbers. */
    default void read(@Nullable String wanted, Consumer<String> notes, Consumer<Lines> reader) throws IOException {
        List<String> names = sheets().stream()
                .map(sheet -> sheet.name + (sheet.hidden ? " (hidden)" : ""))
                .toList();
        List<Sheet> chosen = wanted == null ? List.of(firstWithNumbers(names)) : named(wanted, names);
        if (wanted == null && names.size() > 1) {
            notes.accept("using the sheet " + Text.quoted(chosen.get(0).name) + " of " + Text.some(names)
                    + "; --sheet picks another, or several");
        }
        for (Sheet sheet : chosen) {
            reader.accept(new Lines(rows(sheet).iterator(), true, null, chosen.size() > 1 ? sheet.name : ""));
        }
    }

    /** A sheet's own name may hold commas, so the longest name that fits is taken first. */
    private List<Sheet> named(String list, List<String> names) throws IOException {
        Set<Sheet> chosen = new LinkedHashSet<>();
        for (String left = list + ","; !left.isEmpty(); ) {
            String rest = left;
            Sheet sheet = sheets().stream()
                    .filter(each -> rest.startsWith(each.name + ","))
                    .max(Comparator.comparingInt(each -> each.name.length()))
                    .orElseThrow(() -> new IOException("it has no sheet "
                            + Text.quoted(rest.substring(0, rest.indexOf(','))) + "; there are " + Text.some(names)));
            chosen.add(sheet);
            left = rest.substring(sheet.name.length() + 1);
        }
        return List.copyOf(chosen);
    }

    private Sheet firstWithNumbers(List<String> names) throws IOException {
        List<Sheet> visible = sheets().stream().filter(sheet -> !sheet.hidden).toList();
        if (visible.isEmpty()) {
            throw new IOException("it has no visible sheet; name one of " + Text.some(names) + " with --sheet");
        }
        for (Sheet sheet : visible.size() > 1 ? visible : List.<Sheet>of()) {
            try (Stream<Line> rows = rows(sheet)) {
                if (rows.limit(Lines.MOST_PROSE_ROWS)
                                .filter(line -> line.hasNumberBeside(-1))
                                .limit(2)
                                .count()
                        > 1) {
                    return sheet;
                }
            }
        }
        return visible.get(0);
    }
}
