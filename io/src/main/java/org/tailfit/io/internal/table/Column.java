package org.tailfit.io.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.cell.Cells;
import org.tailfit.io.internal.cell.Line;
import org.tailfit.io.internal.cell.Numeral;
import org.tailfit.io.internal.cell.ParsedCells;
import org.tailfit.io.internal.cell.TypedCells;
import org.tailfit.io.internal.text.Source;
import org.tailfit.io.internal.text.Text;

/** One series' numbers by row, NaN where missing, and the first thing wrong with it. */
public final class Column {
    /** Values are kept in pieces, so that a growing column never holds much unused space. */
    private static final int PIECE = 128;

    private static final String MARKS = ".,";

    public final String name;

    /** The place of its values in the file, from 0. */
    final int index;

    private final List<double @Nullable []> pieces = new ArrayList<>();
    private final Source source;
    private boolean hasNumber;
    private boolean lacksSavedValues;
    private @Nullable String defect;

    /** The first line with TRUE or FALSE, which count as 1 and 0 in a column without numbers; 0 if there is none. */
    private long firstTruth;

    /** The first line with a typed number other than zero, and whether that is shown as a percentage. */
    private long firstTyped;

    private boolean inPercent;

    /** For the point and the comma: the first line that shows it to be decimal, and the rows where it could group. */
    private final long[] shown = new long[2];

    private final BitSet[] doubtful = {new BitSet(0), new BitSet(0)};
    private @Nullable String doubt;

    /** What holds its plain numbers, if anything does; a number in {@link #pieces} comes first. */
    public final @Nullable ColumnBlock block;

    /** What holds all its numbers, in place of the pieces and the block, if it is a column of a {@link NumberTable}. */
    private NumberTable.@Nullable Values whole;

    Column(Source source, String name, int index, NumberTable.Values whole, boolean hasNumber) {
        this(source, name, index, null);
        this.whole = whole;
        this.hasNumber = hasNumber;
    }

    Column(Source source, String name, int index, @Nullable ColumnBlock block) {
        this.source = source;
        this.block = block;
        this.name = name;
        this.index = index;
    }

    void set(int row, Line line, CellRules rules) {
        Object typed = line.typed(index);
        if (shown[0] > 0 && line.cells() instanceof ParsedCells cells && !Double.isNaN(cells.number(index))) {
            // Once the column has shown its decimal point, a plain number has nothing more to tell.
            put(row, cells.number(index));
        } else if (typed instanceof Number number) {
            setTyped(row, number.doubleValue(), false, line.number(), rules);
        } else if (typed instanceof TypedCells.Percent percent) {
            setTyped(row, percent.value(), true, line.number(), rules);
        } else if (typed instanceof TypedCells.Formula) {
            lacksSavedValues = true;
            fault(line.number(), TypedCells.Formula.CAUSE);
        } else {
            setText(row, line.cell(index), line.number(), rules);
        }
    }

    /** A number that the format stores as one has no decimal mark to be in doubt about. */
    private void setTyped(int row, double value, boolean percent, long line, CellRules rules) {
        if (rules.isMissing(value, percent)) {
            return;
        }
        hasNumber = true;
        put(row, value);
        if (value != 0 && firstTyped == 0) {
            firstTyped = line;
            inPercent = percent;
        } else if (value != 0 && percent != inPercent && defect == null) {
            fault(
                    line,
                    "this cell is " + (percent ? "" : "not ") + "formatted as a percentage, unlike that on "
                            + source.line(firstTyped)
                            + ", which makes one 100 times the other; format the column alike");
        }
    }

    private void setText(int row, String cell, long line, CellRules rules) {
        Numeral numeral = Numeral.of(cell);
        if (rules.isMissing(cell, numeral)) {
            return;
        }
        if (numeral == null) {
            double truth = Cells.truth(cell);
            if (Double.isNaN(truth)) {
                fault(line, Text.quoted(cell) + " is not a number; correct it, or name it with --missing");
            } else {
                firstTruth = firstTruth == 0 ? line : firstTruth;
                put(row, truth);
            }
            return;
        }
        hasNumber = true;
        int mark = MARKS.indexOf(numeral.mark());
        if (mark >= 0 && shown[mark] == 0) {
            if (!numeral.ambiguous()) {
                shown[mark] = line;
            } else {
                doubtful[mark].set(row);
                if (mark == 1 && doubt == null) {
                    doubt = place(line) + ": the comma in " + Text.quoted(cell)
                            + " could be decimal or group thousands; give --decimal comma or --decimal point";
                }
            }
        }
        put(row, numeral.value());
    }

    void put(int row, double value) {
        while (pieces.size() <= row / PIECE) {
            pieces.add(null);
        }
        double[] piece = pieces.get(row / PIECE);
        int length = piece == null ? 0 : piece.length;
        if (piece == null || length <= row % PIECE) {
            // The first piece grows by steps, for the long format's many short series.
            int needed = row < PIECE ? Math.min(PIECE, 2 * row + 2) : PIECE;
            piece = piece == null ? new double[needed] : Arrays.copyOf(piece, needed);
            Arrays.fill(piece, length, needed, Double.NaN);
            pieces.set(row / PIECE, piece);
        }
        piece[row % PIECE] = value;
    }

    double get(int row) {
        if (whole != null) {
            return whole.get(row);
        }
        double own = own(row);
        return block != null && Double.isNaN(own) ? block.get(row, index) : own;
    }

    private double own(int row) {
        double[] piece = row / PIECE < pieces.size() ? pieces.get(row / PIECE) : null;
        return piece == null || row % PIECE >= piece.length ? Double.NaN : piece[row % PIECE];
    }

    /** Notes a number of its block whose point could group thousands. */
    void doubtPoint(int row) {
        if (shown[0] == 0) {
            doubtful[0].set(row);
        }
    }

    /** Puts its numbers at these rows into an array of their length, and returns that. */
    public double[] values(int[] rows, double[] values) {
        if (whole != null) {
            whole.copyTo(values, rows);
            return values;
        }
        double[] kept = block == null ? new double[0] : block.column(index);
        for (int i = 0; i < rows.length; i++) {
            double own = own(rows[i]);
            values[i] = rows[i] < kept.length && Double.isNaN(own) ? kept[rows[i]] : own;
        }
        return values;
    }

    boolean shows(char decimal) {
        return shown[MARKS.indexOf(decimal)] > 0;
    }

    /** Whether any of its text has a point or a comma. */
    boolean hasMark() {
        return shows('.') || shows(',') || !doubtful[0].isEmpty() || !doubtful[1].isEmpty();
    }

    /** Why its marks cannot be read without help, if they cannot. */
    Optional<String> doubt() {
        return shows('.') || shows(',')
                ? Optional.empty()
                : Optional.ofNullable(doubt).or(this::doubtfulPoint);
    }

    /** A point is decimal unless shown otherwise, but not where a price goes from 999 to 1.001. */
    private Optional<String> doubtfulPoint() {
        BitSet rows = doubtful[0];
        for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
            for (int next : new int[] {row - 1, row + 1}) {
                if (next >= 0 && !rows.get(next) && Math.abs(get(next)) > 100 * Math.abs(get(row))) {
                    return Optional.of("column " + (index + 1) + " (" + name + "): the point in " + Text.exact(get(row))
                            + " could group thousands, since " + Math.round(get(next))
                            + " stands next to it; give --decimal comma or --decimal point");
                }
            }
        }
        return Optional.empty();
    }

    /** Reads the doubtful cells with this decimal mark. Returns whether any of them groups thousands. */
    boolean settle(char decimal) {
        if (firstTruth > 0 && hasNumber) {
            fault(firstTruth, "TRUE or FALSE stands among numbers; correct it, or name it with --missing");
        }
        int other = 1 - MARKS.indexOf(decimal);
        if (shown[other] > 0) {
            fault(
                    shown[other],
                    "this number's decimal mark is '" + MARKS.charAt(other) + "', where '" + decimal
                            + "' is expected; correct it, or give --decimal");
        }
        doubtful[other].stream().forEach(row -> put(row, Math.rint(1000 * get(row))));
        return !doubtful[other].isEmpty();
    }

    void fault(long line, String cause) {
        fault(place(line) + ": " + cause);
    }

    void fault(String message) {
        defect = defect == null ? message : defect;
    }

    /** Frees its numbers and its whole block's, once series have been made of them. */
    public void release() {
        pieces.clear();
        if (block != null) {
            block.release();
        }
    }

    public Optional<String> defect() {
        return Optional.ofNullable(defect);
    }

    boolean hasNumber() {
        return hasNumber;
    }

    /** Whether all its cells are missing. */
    boolean isEmpty() {
        return !hasNumber && defect == null && firstTruth == 0;
    }

    /** Whether it has a number, or a formula that was saved without its value. */
    public boolean isNumeric() {
        return hasNumber || lacksSavedValues;
    }

    public String place(long line) {
        return source.place(line, index) + " (" + name + ")";
    }
}
