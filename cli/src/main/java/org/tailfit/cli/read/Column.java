package org.tailfit.cli.read;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailfit.cli.write.Text;

/** One column's numbers in file order, NaN where missing, and the first thing wrong with it. */
final class Column {
    /** Values are kept in pieces, so that a growing column never holds much unused space. */
    private static final int PIECE = 128;

    final String name;

    /** Its place in the file, from 0. */
    final int index;

    private final List<double[]> pieces = new ArrayList<>();
    private double[] last = new double[0];
    private int size;
    private boolean hasNumber;
    private @Nullable String defect;

    Column(String name, int index) {
        this.name = name;
        this.index = index;
    }

    void add(String cell, long line) {
        double value = Cells.number(cell);
        if (!Double.isNaN(value)) {
            hasNumber = true;
        } else if (defect == null && !Cells.isMissing(cell)) {
            defect = place(line) + ": " + Text.quoted(cell) + " is not a number; correct it or leave the cell empty";
        }
        if (size % PIECE == 0) {
            last = new double[PIECE];
            pieces.add(last);
        }
        last[size++ % PIECE] = value;
    }

    double get(int row) {
        return pieces.get(row / PIECE)[row % PIECE];
    }

    /** Frees the numbers once a series has been made of them. */
    void release() {
        pieces.clear();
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
