package org.tailfit.io.internal.workbook;

import java.io.Closeable;
import java.io.IOException;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.cell.Line;
import org.tailfit.io.internal.cell.Lines;
import org.tailfit.io.internal.text.Text;

/** An open workbook of either of Excel's formats, and the choice of its sheet. */
interface Workbook extends Closeable {
    record Sheet(int index, String name, boolean hidden) {}

    List<Sheet> sheets();

    /** The rows as {@link TypedCells}. */
    Stream<Line> rows(Sheet sheet) throws IOException;

    /** The rows of the sheet that is wanted, or else of the first visible one with numbers. Closing them closes the workbook. */
    default Lines lines(@Nullable String wanted, Consumer<String> notes) throws IOException {
        try {
            List<String> names = sheets().stream()
                    .map(sheet -> sheet.name + (sheet.hidden ? " (hidden)" : ""))
                    .toList();
            Sheet sheet = wanted == null
                    ? firstWithNumbers(names)
                    : sheets().stream()
                            .filter(each -> each.name.equals(wanted))
                            .findFirst()
                            .orElseThrow(() -> new IOException(
                                    "it has no sheet " + Text.quoted(wanted) + "; there are " + Text.some(names)));
            if (wanted == null && names.size() > 1) {
                notes.accept("using the sheet " + Text.quoted(sheet.name) + " of " + Text.some(names)
                        + "; --sheet picks another");
            }
            return new Lines(rows(sheet).iterator(), true, null, this);
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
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
