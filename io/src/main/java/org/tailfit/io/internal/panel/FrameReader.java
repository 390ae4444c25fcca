package org.tailfit.io.internal.panel;

import java.util.List;
import java.util.function.Consumer;
import org.tailfit.io.internal.cell.Schema;
import org.tailfit.io.internal.frame.Frame;
import org.tailfit.io.internal.table.NumberTable;
import org.tailfit.io.internal.table.Selection;
import org.tailfit.io.internal.table.Table;
import org.tailfit.io.internal.text.Pipeline;
import org.tailfit.io.internal.time.DateLayout;

/** Reads the selected series from a data frame, by the rules for files. */
public final class FrameReader {
    /** What messages call the frame. */
    private static final String NAME = "data";

    /** A frame with fewer cells is read sooner than threads are woken. */
    private static final int FEW_CELLS = 200_000;

    private FrameReader() {}

    public static Panel read(Frame frame, Selection selection, int threads, Consumer<String> notes) {
        Consumer<String> news = note -> {
            if (!isObvious(note, frame)) {
                notes.accept(note);
            }
        };
        Consumer<String> named = note -> news.accept(NAME + ": " + note);
        PanelReader reader = new PanelReader(selection, (name, dialect, workers, unused) -> frame.lines(), news);
        Pipeline.Workers workers = new Pipeline.Workers(frame.cells() < FEW_CELLS ? 1 : threads);
        NumberTable numbers = frame.numbers(NAME, selection, named).orElse(null);
        Table table = numbers == null ? reader.table(NAME, workers, news) : numbers;
        Panel panel = reader.read(List.of(table), workers, new Panel(selection, true));
        if (numbers != null) {
            numbers.noteCodes(named);
        }
        return panel;
    }

    /** A frame's owner knows that its index is no series, and that rows without labels have no dates. */
    private static boolean isObvious(String note, Frame frame) {
        return note.contains(Schema.IS_INDEX)
                || (note.endsWith(DateLayout.NO_DATES) && frame.index().isCounted());
    }
}
