package org.tailfit.io.internal.cell;

import java.math.BigDecimal;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.AbstractList;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.text.Text;

/**
 * A row of a format whose cells have types. A cell is null, text, a {@link Number}, or one of the records here. Each also has a
 * text, which serves as a name or an id, and in messages.
 */
public final class TypedCells extends AbstractList<String> {
    /** A date, a time of day or both, in the ISO form. */
    public record Temporal(String iso) {
        /** The readers take an offset to the minute, and only the local mean times of long ago have a finer one. */
        public static Temporal of(LocalDateTime clock, @Nullable ZoneOffset offset) {
            return new Temporal(clock
                    + (offset == null
                            ? ""
                            : ZoneOffset.ofTotalSeconds(offset.getTotalSeconds() / 60 * 60)
                                    .getId()));
        }
    }

    /** A number that a workbook shows with a percent sign, as it is shown: 1.5 for 1.5%. */
    public record Percent(double value) {}

    /** A formula that was saved without its value. */
    public record Formula(String text) {
        public static final String CAUSE =
                "the formula was saved without its value; open the workbook in a spreadsheet program and save it again";
    }

    private final @Nullable Object[] cells;

    public TypedCells(@Nullable Object[] cells) {
        this.cells = cells;
    }

    @Nullable
    Object value(int index) {
        return index < cells.length ? cells[index] : null;
    }

    @Override
    public String get(int index) {
        Object cell = cells[index];
        if (cell instanceof Double number) {
            return Text.exact(number);
        }
        if (cell instanceof BigDecimal number) {
            // Written out, a number like 1E+999999 would fill the memory.
            return Math.abs(number.scale()) < Numeral.LONGEST ? number.toPlainString() : number.toString();
        }
        if (cell instanceof Temporal temporal) {
            return temporal.iso;
        }
        if (cell instanceof Percent percent) {
            return Text.exact(percent.value) + "%";
        }
        if (cell instanceof Formula formula) {
            return "=" + formula.text;
        }
        return cell == null ? "" : cell.toString();
    }

    @Override
    public int size() {
        return cells.length;
    }
}
