package org.tailfit.cli.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailfit.cli.write.Text;

/** One series' numbers by row, NaN where missing, and the first thing wrong with it. */
final class Column {
    /** Values are kept in pieces, so that a growing column never holds much unused space. */
    private static final int PIECE = 128;

    private static final String MARKS = ".,";

    final String name;

    /** The place of its values in the file, from 0. */
    final int index;

    private final List<double @Nullable []> pieces = new ArrayList<>();
    private boolean hasNumber;
    private @Nullable String defect;

    /** For the point and the comma: the first line that shows it to be decimal, and the rows where it could group. */
    private final long[] shown = new long[2];

    private final BitSet[] doubtful = {new BitSet(0), new BitSet(0)};
    private @Nullable String doubt;

    /** What holds its plain numbers, if anything does; a number in {@link #pieces} comes first. */
    final @Nullable Strip strip;

    Column(String name, int index, @Nullable Strip strip) {
        this.strip = strip;
        this.name = name;
        this.index = index;
    }

    void set(int row, String cell, long line, CellRules rules) {
        Numeral numeral = Numeral.of(cell);
        if (rules.isMissing(cell, numeral)) {
            return;
        }
        if (numeral == null) {
            fault(line, Text.quoted(cell) + " is not a number; correct it, or name it with --missing");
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
        if (piece == null) {
            piece = new double[PIECE];
            Arrays.fill(piece, Double.NaN);
            pieces.set(row / PIECE, piece);
        }
        piece[row % PIECE] = value;
    }

    double get(int row) {
        double own = own(row);
        return strip != null && Double.isNaN(own) ? strip.get(row, index) : own;
    }

    private double own(int row) {
        double[] piece = row / PIECE < pieces.size() ? pieces.get(row / PIECE) : null;
        return piece == null ? Double.NaN : piece[row % PIECE];
    }

    /** Notes a number of its strip whose point could group thousands. */
    void doubtPoint(int row) {
        if (shown[0] == 0) {
            doubtful[0].set(row);
        }
    }

    /** Its numbers at these rows. */
    double[] values(int[] rows) {
        double[] values = new double[rows.length];
        double[] kept = strip == null ? new double[0] : strip.column(index);
        for (int i = 0; i < rows.length; i++) {
            double own = own(rows[i]);
            values[i] = rows[i] < kept.length && Double.isNaN(own) ? kept[rows[i]] : own;
        }
        return values;
    }

    boolean shows(char decimal) {
        return shown[MARKS.indexOf(decimal)] > 0;
    }

    /** Why its commas cannot be read without help, if they cannot. */
    Optional<String> doubt() {
        return Optional.ofNullable(shows('.') || shows(',') ? null : doubt);
    }

    /** Reads the doubtful cells with this decimal mark. Returns whether any of them groups thousands. */
    boolean settle(char decimal) {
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

    /** Frees its numbers and its whole strip's, once series have been made of them. */
    void release() {
        pieces.clear();
        if (strip != null) {
            strip.release();
        }
    }

    Optional<String> defect() {
        return Optional.ofNullable(defect);
    }

    boolean hasNumber() {
        return hasNumber;
    }

    /** Whether it holds words and no number. */
    boolean isText() {
        return defect != null && !hasNumber;
    }

    String place(long line) {
        return "line " + line + ", column " + (index + 1) + " (" + name + ")";
    }
}
