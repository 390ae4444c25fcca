package org.tailfit.io.internal.csv;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.tailfit.io.internal.cell.Cells;
import org.tailfit.io.internal.cell.Lines;
import org.tailfit.io.internal.cell.Numeral;
import org.tailfit.io.internal.cell.ParsedCells;
import org.tailfit.io.internal.cell.PlainNumber;
import org.tailfit.io.internal.text.Decoding;

/**
 * Splits one chunk of UTF-8 or Windows-1252 text into {@link ParsedCells}. It stops at a line that needs all the rules of CSV:
 * one with a lone carriage return, with quotes that do more than enclose a cell, or past a limit.
 */
final class ChunkParser {
    /**
     * @param lines empty ones too
     * @param end where the first line that was not parsed starts
     */
    @SuppressWarnings("ArrayRecordComponent") // never compared or hashed
    record Parsed(byte[] text, List<ParsedCells> lines, int end) {}

    private final byte[] text;
    private final byte separator;
    private final double[] codes;
    private final double leastCode;
    private final double greatestCode;
    private final Decoding decoding;
    private final PlainNumber number = new PlainNumber();

    // The line so far.
    private int[] starts = new int[ParsedCells.GROUP + 1];
    private double[] values = new double[ParsedCells.GROUP];
    private long[] masks = new long[ParsedCells.MASKS];
    private int cells;

    /** The {@code codes} are numbers that stand for no value. */
    ChunkParser(byte[] text, char separator, double[] codes, Decoding decoding) {
        this.text = text;
        this.separator = (byte) separator;
        this.codes = codes;
        leastCode = Arrays.stream(codes).min().orElse(Double.NaN);
        greatestCode = Arrays.stream(codes).max().orElse(Double.NaN);
        this.decoding = decoding;
    }

    Parsed parse(int from) {
        List<ParsedCells> lines = new ArrayList<>();
        int at = from;
        while (at < text.length) {
            int end = line(at);
            int next = end >= 0 && end < text.length && text[end] == '\r' ? end + 1 : end;
            if (end < 0 || (next < text.length && text[next] != '\n') || end - at >= DelimitedText.LONGEST_LINE / 2) {
                break;
            }
            lines.add(finish(end));
            at = Math.min(text.length, next + 1);
        }
        return new Parsed(text, lines, at);
    }

    /** Returns where the line's last cell ends; -1 if the line is not simple. */
    private int line(int from) {
        cells = 0;
        for (int at = from; cells < Lines.MOST_COLUMNS; at++) {
            if (cells == values.length) {
                values = Arrays.copyOf(values, 2 * cells);
                starts = Arrays.copyOf(starts, 2 * cells + 1);
                masks = Arrays.copyOf(masks, 2 * masks.length);
            }
            at = cell(at);
            cells++;
            if (at < 0 || at == text.length || text[at] != separator) {
                return at;
            }
        }
        return -1;
    }

    private int cell(int from) {
        starts[cells] = from;
        values[cells] = Double.NaN;
        int end = number.read(text, from);
        if (!ends(end) || end - from > Numeral.LONGEST) {
            return dressedCell(from);
        }
        if (end > from) {
            takeNumber();
        }
        return end;
    }

    private void takeNumber() {
        double value = number.value;
        if (value >= leastCode && value <= greatestCode && Arrays.stream(codes).anyMatch(code -> code == value)) {
            mark(ParsedCells.OTHER);
            return;
        }
        values[cells] = value;
        mark(ParsedCells.NUMBER);
        if (number.point) {
            mark(number.doubtful ? ParsedCells.DOUBTFUL : ParsedCells.POINT);
        }
    }

    /** A cell with quotes, spaces or words. */
    private int dressedCell(int from) {
        boolean quoted = text[from] == '"';
        int first = quoted ? from + 1 : from;
        int last = first;
        while (last < text.length
                && text[last] != '"'
                && (quoted ? text[last] != '\n' && text[last] != '\r' : !ends(last))) {
            last++;
        }
        int end = quoted ? last + 1 : last;
        if (quoted != (last < text.length && text[last] == '"')
                || !ends(end)
                || last - first >= DelimitedText.LONGEST_CELL) {
            return -1;
        }
        while (first < last && text[first] == ' ') {
            first++;
        }
        if (first < last && last - first <= Numeral.LONGEST && number.read(text, first) == last) {
            takeNumber();
        } else if (last - first > 8
                || !Cells.isMissing(new String(text, first, last - first, StandardCharsets.US_ASCII))) {
            mark(ParsedCells.OTHER);
        }
        return end;
    }

    private boolean ends(int at) {
        return at == text.length || text[at] == separator || text[at] == '\n' || text[at] == '\r';
    }

    private void mark(int kind) {
        masks[ParsedCells.MASKS * (cells / ParsedCells.GROUP) + kind] |= 1L << (cells % ParsedCells.GROUP);
    }

    private ParsedCells finish(int end) {
        starts[cells] = end + 1;
        double[][] groups = new double[(cells - 1) / ParsedCells.GROUP + 1][];
        for (int g = 0; g < groups.length; g++) {
            groups[g] = Arrays.copyOfRange(values, g * ParsedCells.GROUP, Math.min(cells, (g + 1) * ParsedCells.GROUP));
        }
        long[] own = Arrays.copyOf(masks, ParsedCells.MASKS * groups.length);
        Arrays.fill(masks, 0, own.length, 0);
        return new ParsedCells(text, Arrays.copyOf(starts, cells + 1), groups, own, decoding);
    }
}
