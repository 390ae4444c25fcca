package org.tailfit.io.internal.cell;

import java.util.AbstractList;
import org.tailfit.io.internal.text.Decoding;

/**
 * A line's cells with their plain numbers already read, in groups of 64 columns. Any cell's text is still to be had, and the
 * cells that are neither plain numbers nor missing must be read from it.
 */
public final class ParsedCells extends AbstractList<String> {
    public static final int GROUP = 64;

    // The masks of a group, with a bit for each cell. A doubtful number has a point that could group thousands.
    public static final int NUMBER = 0;
    public static final int POINT = 1;
    public static final int DOUBTFUL = 2;
    public static final int OTHER = 3;
    public static final int MASKS = 4;

    /** For each group, its numbers, with NaN for every other cell. */
    public final double[][] groups;

    private final long[] masks;
    private final byte[] text;

    /** Where each cell starts, and one past where the last ends. */
    private final int[] starts;

    private final Decoding decoding;

    public ParsedCells(byte[] text, int[] starts, double[][] groups, long[] masks, Decoding decoding) {
        this.text = text;
        this.starts = starts;
        this.groups = groups;
        this.masks = masks;
        this.decoding = decoding;
    }

    public long mask(int group, int kind) {
        return masks[MASKS * group + kind];
    }

    /** NaN unless the cell is a plain number. */
    public double number(int index) {
        return index < size() ? groups[index / GROUP][index % GROUP] : Double.NaN;
    }

    @Override
    public String get(int index) {
        int from = starts[index];
        int to = starts[index + 1] - 1;
        int quotes = from < to && text[from] == '"' ? 1 : 0;
        return decoding.text(text, from + quotes, to - quotes);
    }

    @Override
    public int size() {
        return starts.length - 1;
    }
}
