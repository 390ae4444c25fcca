package org.tailfit.io.internal.panel;

import java.io.InputStream;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.tailfit.io.internal.cell.Schema;
import org.tailfit.io.internal.frame.Frame;
import org.tailfit.io.internal.table.Selection;
import org.tailfit.io.internal.text.Pipeline;
import org.tailfit.io.internal.time.DateLayout;

/** Reads the selected series from data frames, by the rules for files. */
public final class FrameReader {
    /** A frame with fewer cells is read sooner than threads are woken. */
    private static final int FEW_CELLS = 200_000;

    private FrameReader() {}

    /** Several frames are joined as several files are. */
    public static Panel read(List<Frame> frames, Selection selection, int threads, Consumer<String> notes) {
        // A frame's owner knows that its index is no series, and that rows without labels have no dates.
        Set<String> said = new HashSet<>();
        Consumer<String> news = note -> {
            if (!note.contains(Schema.IS_INDEX)
                    && !(note.endsWith(DateLayout.NO_DATES)
                            && frames.get(0).index().isCounted())
                    && said.add(note)) {
                notes.accept(note);
            }
        };
        Consumer<String> named = Frame.SOURCE.about(news);
        List<PanelReader.Part> parts = frames.stream()
                .map(frame -> new PanelReader.Part(frame.table(selection, named), ""))
                .toList();
        Pipeline.Workers workers =
                new Pipeline.Workers(frames.stream().mapToLong(Frame::cells).sum() < FEW_CELLS ? 1 : threads);
        Panel panel = new PanelReader(selection, InputStream.nullInputStream(), news)
                .read(parts, workers, new Panel(selection, true));
        if (frames.size() > 1) {
            panel.sortAs(selection.columns());
        }
        parts.forEach(part -> part.table().rules.report(named));
        return panel;
    }
}
