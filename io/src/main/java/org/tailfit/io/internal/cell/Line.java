package org.tailfit.io.internal.cell;

import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One row of a file, whatever its format, with the number that an editor shows for it. */
public record Line(long number, List<String> cells) {

    /** Empty beyond the row's end. */
    public String cell(int index) {
        return index < cells.size() ? cells.get(index).strip() : "";
    }

    /** The cell as {@link TypedCells} hold it; null if it is empty, or if the format has no types. */
    @Nullable
    public Object typed(int index) {
        return cells instanceof TypedCells typed ? typed.value(index) : null;
    }

    /** The count of cells up to the last that is not empty. */
    public int filled() {
        int count = cells.size();
        while (count > 0 && cells.get(count - 1).isBlank()) {
            count--;
        }
        return count;
    }

    public boolean hasNumberBeside(int index) {
        return IntStream.range(0, cells.size()).anyMatch(i -> i != index && holdsNumber(i));
    }

    public boolean holdsNumber(int index) {
        return (cells instanceof ParsedCells parsed && !Double.isNaN(parsed.number(index)))
                || Numeral.of(cell(index)) != null;
    }
}
