package org.tailfit.cli.report;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailfit.Grid;
import org.tailfit.GridPoint;

/** The log-likelihood of one series and model over a grid's first two axes, at its highest over any others. */
final class Surface {
    /** A longer axis is merged into this many cells. */
    private static final int MOST_CELLS = 100;

    private final List<String> axes;
    private final int[] counts;
    private final int[] cells = {1, 1};
    private final double[][] places = new double[2][];
    private final double[] heights;
    private final long size;
    private long seen;
    private @Nullable GridPoint best;

    Surface(Grid grid, int[] counts) {
        this.counts = counts;
        axes = grid.parameters();
        size = grid.size();
        for (int axis = 0; axis < 2; axis++) {
            cells[axis] = axis < counts.length
                    ? Math.min(counts.length == 1 ? 20 * MOST_CELLS : MOST_CELLS, counts[axis])
                    : 1;
            places[axis] = new double[cells[axis]];
        }
        heights = new double[cells[0] * cells[1]];
        Arrays.fill(heights, Double.NaN);
    }

    /** Takes the points in the grid's order. Returns the highest once the last is in. */
    Optional<GridPoint> add(GridPoint point) {
        int cell = 0;
        long stride = size;
        for (int axis = 0; axis < Math.min(2, counts.length); axis++) {
            stride /= counts[axis];
            int at = (int) (seen / stride % counts[axis] * cells[axis] / counts[axis]);
            places[axis][at] = point.parameter(axes.get(axis));
            cell = cell * cells[axis] + at;
        }
        double height = point.logLikelihood();
        if (Double.isFinite(height) && !(heights[cell] >= height)) {
            heights[cell] = height;
        }
        if (best == null || height > best.logLikelihood() || Double.isNaN(best.logLikelihood())) {
            best = point;
        }
        return ++seen == size ? Optional.of(best) : Optional.empty();
    }

    List<Chart> charts() {
        double top = Objects.requireNonNull(best).logLikelihood();
        double[] drop = Arrays.stream(heights).map(height -> height - top).toArray();
        String title = "Log-likelihood, less the highest" + (axes.size() > 2 ? ", at the best of the other axes" : "");
        return List.of(
                axes.size() == 1
                        ? Chart.curve(title, axes.get(0), places[0], false).line("log-likelihood", drop)
                        : Chart.surface(title, axes.get(0), places[0], axes.get(1), places[1], drop));
    }
}
