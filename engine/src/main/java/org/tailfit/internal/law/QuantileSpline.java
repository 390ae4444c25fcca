package org.tailfit.internal.law;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.tailfit.internal.kernel.Elementary;
import org.tailfit.internal.kernel.Kernels;

/**
 * A law's quantile function, as {@link QuantileTable} takes it, for the price of a few dozen exact probabilities. It is a cubic spline of z in the
 * log odds, whose intervals are halved until it predicts their middles. Beyond its knots the quantile is solved for. Threads can share it.
 */
public final class QuantileSpline implements DoubleUnaryOperator {
    /** The spline reaches to tails of this probability. */
    private static final double FARTHEST = 0x1p-22;

    /** The error at the middle of an interval that need not be halved again, as a share of 0.1 more than the size of z. */
    private static final double TOLERANCE = 1e-5;

    /** An interval whose log odds differ by less than this holds too little probability to matter. */
    private static final double LEAST_WIDTH = 1e-7;

    /** The positive nodes of the Gauss-Legendre rule of order 6, and their weights. */
    private static final double[] NODES = {0.2386191860831969, 0.6612093864662645, 0.932469514203152};

    private static final double[] WEIGHTS = {0.467913934572691, 0.3607615730481386, 0.1713244923791704};

    /** A point with the probabilities below and above it, their log odds, and the derivative of z in those. */
    private record Knot(double z, double below, double above, double odds, double slope) {}

    private final Density law;
    private final LawPass pass;
    private final double[] points = new double[4 * NODES.length];
    private final List<Knot> knots = new ArrayList<>();
    private final double[] odds;

    public QuantileSpline(Family family, double[] shape) {
        law = family.density(shape);
        pass = family.pass(Kernels.create(false), points.length);
        pass.setShape(shape, 0);
        Deque<Knot> anchors = new ArrayDeque<>(List.of(exact(0)));
        for (double z = -2; anchors.getFirst().below > FARTHEST; z *= 2) {
            anchors.addFirst(exact(z));
        }
        for (double z = 2; anchors.getLast().above > FARTHEST; z *= 2) {
            anchors.addLast(exact(z));
        }
        while (anchors.size() > 1) {
            halve(anchors.removeFirst(), anchors.getFirst());
        }
        odds = knots.stream().mapToDouble(Knot::odds).toArray();
    }

    private Knot exact(double z) {
        double nearer = z < 0 ? law.cdf(z) : law.survival(z);
        return z < 0 ? knot(z, nearer, 1 - nearer) : knot(z, 1 - nearer, nearer);
    }

    private Knot knot(double z, double below, double above) {
        points[0] = z;
        pass.terms(points, 0, 1);
        return new Knot(z, below, above, Math.log(below / above), below * above / Math.exp(pass.value[0]));
    }

    /** The density's integrals over the two halves give the middle's probability, if they add up to the whole. At a kink or a spike they do not. */
    private Knot middle(Knot a, Knot b) {
        double quarter = (b.z - a.z) / 4;
        for (int i = 0; i < points.length; i++) {
            points[i] = a.z + quarter * (1 + 2 * (i / 6) + (i % 2 == 0 ? 1 : -1) * NODES[i % 6 / 2]);
        }
        pass.terms(points, 0, points.length);
        double[] halves = new double[2];
        for (int i = 0; i < points.length; i++) {
            halves[i / 6] += quarter * WEIGHTS[i % 6 / 2] * Math.exp(pass.value[i]);
        }
        double whole = a.z < 0 ? b.below - a.below : a.above - b.above;
        double below = a.below + halves[0];
        double above = b.above + halves[1];
        double z = a.z + 2 * quarter;
        return Math.abs(halves[0] + halves[1] - whole) < 1e-8 * Math.min(below, above)
                ? knot(z, below, above)
                : exact(z);
    }

    /** Adds the knots from a to b. */
    private void halve(Knot a, Knot b) {
        if (b.below <= FARTHEST || a.above <= FARTHEST) {
            return;
        }
        Knot middle = middle(a, b);
        double allowed = TOLERANCE * (0.1 + Math.abs(middle.z));
        double width = b.odds - a.odds;
        // A spike at the very middle can pass a test of the value there. So the slope there must agree too, and neither
        // end's may have been limited.
        boolean close = Math.max(a.slope, b.slope) * width < 3 * (b.z - a.z)
                && Math.abs(between(a, b, middle.odds) - middle.z) < allowed
                && Math.abs(between(a, b, middle.odds + 1e-4 * width)
                                - between(a, b, middle.odds)
                                - 1e-4 * width * middle.slope)
                        < 1e-3 * allowed;
        if (close || (Double.isFinite(width) && (width < LEAST_WIDTH || b.z - a.z < allowed))) {
            if (knots.isEmpty()) {
                knots.add(a);
            }
            knots.add(middle);
            knots.add(b);
        } else if (middle.z > a.z && middle.z < b.z) {
            halve(a, middle);
            halve(middle, b);
        }
    }

    /** Hermite's cubic, with its slopes limited so that it rises throughout. */
    private static double between(Knot a, Knot b, double at) {
        double width = b.odds - a.odds;
        double rise = b.z - a.z;
        double s = (at - a.odds) / width;
        double first = Math.min(a.slope * width, 3 * rise) - rise;
        double last = Math.min(b.slope * width, 3 * rise) - rise;
        return a.z + s * (rise + (1 - s) * ((1 - s) * first - s * last));
    }

    @Override
    public double applyAsDouble(double tail) {
        double p = Math.abs(tail);
        double at = Math.copySign(Elementary.log((1 - p) / p), tail);
        int found = Arrays.binarySearch(odds, at);
        if (found >= 0) {
            return knots.get(found).z;
        }
        int next = -found - 1;
        return next == 0 || next == odds.length
                ? law.quantile(tail < 0 ? p : 1 - p)
                : between(knots.get(next - 1), knots.get(next), at);
    }
}
