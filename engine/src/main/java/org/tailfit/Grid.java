package org.tailfit;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/**
 * Parameter values at which to evaluate a likelihood: the product of one or more axes, the last changing fastest.
 *
 * <pre>{@code
 * Grid grid = Grid.over("sigma", 0.1, 2, 40).and("rho", -0.9, 0.9, 37);
 * }</pre>
 */
public final class Grid {
    private static final long MOST_POINTS = 10_000_000;

    private record Axis(String parameter, double from, double to, int count) {
        /** In decimal arithmetic, so that the steps of 0.1:2:20 are 0.1, 0.2, 0.3 as written. */
        double value(int i) {
            if (count == 1) {
                return from;
            }
            return BigDecimal.valueOf(from)
                    .multiply(BigDecimal.valueOf(count - 1L - i))
                    .add(BigDecimal.valueOf(to).multiply(BigDecimal.valueOf(i)))
                    .divide(BigDecimal.valueOf(count - 1L), MathContext.DECIMAL128)
                    .doubleValue();
        }
    }

    private final List<Axis> axes;
    private final boolean profiled;

    private Grid(List<Axis> axes, boolean profiled) {
        this.axes = List.copyOf(axes);
        this.profiled = profiled;
    }

    /** Returns a grid of {@code count} evenly spaced values of one parameter, both ends included. */
    public static Grid over(String parameter, double from, double to, int count) {
        return new Grid(List.of(), false).and(parameter, from, to, count);
    }

    /**
     * Returns this grid with one more axis.
     *
     * @throws IllegalArgumentException if the axis is empty, repeated or not finite, or the grid passes ten million points
     */
    public Grid and(String parameter, double from, double to, int count) {
        if (parameters().contains(parameter)) {
            throw new IllegalArgumentException("the grid has two axes for " + parameter);
        }
        if (count < 1 || !Double.isFinite(from) || !Double.isFinite(to) || (count == 1 && from != to)) {
            throw new IllegalArgumentException(
                    "the axis for " + parameter + " needs finite ends, and at least 2 points unless they are equal");
        }
        if (size() * count > MOST_POINTS) {
            throw new IllegalArgumentException(
                    "the grid has " + size() * count + " points; the limit is " + MOST_POINTS);
        }
        List<Axis> more = new ArrayList<>(axes);
        more.add(new Axis(parameter, from, to, count));
        return new Grid(more, profiled);
    }

    /** Returns this grid with the other parameters estimated anew at each point, not held at their overall estimates. */
    public Grid profiled() {
        return new Grid(axes, true);
    }

    /** Returns whether the other parameters are estimated anew at each point. */
    public boolean isProfiled() {
        return profiled;
    }

    /** Returns the axes' parameters. */
    public List<String> parameters() {
        return axes.stream().map(Axis::parameter).toList();
    }

    /** Returns the number of points. */
    public long size() {
        return axes.stream().mapToLong(Axis::count).reduce(1, Math::multiplyExact);
    }

    void check(Model model) {
        for (Axis axis : axes) {
            model.check(axis.parameter, axis.from);
            model.check(axis.parameter, axis.to);
            if (model.fixed().containsKey(axis.parameter)) {
                throw new IllegalArgumentException(axis.parameter + " is both fixed and an axis of the grid");
            }
        }
    }

    /** Writes the coordinates of point {@code index} into a vector of the model's parameters. */
    void place(long index, Model model, double[] parameters) {
        long rest = index;
        for (int a = axes.size() - 1; a >= 0; a--) {
            Axis axis = axes.get(a);
            parameters[model.indexOf(axis.parameter)] = axis.value((int) (rest % axis.count));
            rest /= axis.count;
        }
    }
}
