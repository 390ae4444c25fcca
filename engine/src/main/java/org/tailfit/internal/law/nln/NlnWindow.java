package org.tailfit.internal.law.nln;

/**
 * Chooses the window and step of the trapezoid rule for the NLN integral, for a set of points u.
 *
 * <p>The integrand is exp(phi), with {@code phi(y) = envelope(y) - gap(y)^2/(2 w^2)}, {@code envelope = -sigma y/2 -
 * y^2/2} and {@code gap = u exp(-sigma y/2) - rho y}. The window holds every y at which phi is within {@link #DEPTH} of
 * its peak. On a Gaussian of curvature k the rule errs by {@code exp(-2 pi^2/(k step^2))}, so the step is the largest
 * that keeps this error, weighted by the integrand's height, below exp(-DEPTH) at every such y.
 */
final class NlnWindow {
    private static final double DEPTH = 31;
    private static final double TWO_PI_SQUARED = 2 * Math.PI * Math.PI;
    private static final int MOST_STEPS = 400;

    /** Reached only when |rho| is within about 1e-7 of 1; the step then widens and accuracy falls. */
    private static final int MOST_NODES = 1 << 20;

    private double sigma;
    private double rho;
    private double w2;

    private double low;
    private double high;
    private double demand;
    private double peak;
    private double lowestPeak;

    // phi, its slope and a bound on its curvature at the last y probed
    private double height;
    private double slope;
    private double curvature;

    /** How often phi has been evaluated, in all. */
    long probes;

    /** Empties the set of points. */
    void reset(double sigma, double rho) {
        setShape(sigma, rho);
        low = Double.POSITIVE_INFINITY;
        high = Double.NEGATIVE_INFINITY;
        demand = DEPTH;
        peak = Double.NEGATIVE_INFINITY;
        lowestPeak = Double.POSITIVE_INFINITY;
    }

    /** Sets the shape of the points that are added next. */
    void setShape(double sigma, double rho) {
        this.sigma = sigma;
        this.rho = rho;
        w2 = (1 - rho) * (1 + rho);
    }

    /** The highest value of phi over the points. */
    double peak() {
        return peak;
    }

    /** How far the lowest point's peak lies below the highest. */
    double peakRange() {
        return peak - lowestPeak;
    }

    double step() {
        return Math.max(Math.sqrt(TWO_PI_SQUARED / demand), (high - low) / MOST_NODES);
    }

    int count() {
        return (int) ((high - low) / step()) + 2;
    }

    double node(int j) {
        return low + j * step();
    }

    /** Adds every point from u0 to u1. */
    void cover(double u0, double u1) {
        cover(u0);
        cover(u1);
        if (u0 < 0 && u1 > 0) {
            cover(0);
            coverRidge(height(0, mode(0)));
        }
        // On the light side, the mode travels outward until the gap's two roots meet, and then comes back.
        double turn = -2 * rho / (sigma * Math.E);
        for (double share = 0.5; share < 3; share *= 1.5) {
            if (turn * share > u0 && turn * share < u1) {
                cover(turn * share);
            }
        }
    }

    /** Adds one point. */
    void cover(double u) {
        double mode = mode(u);
        double top = height(u, mode);
        peak = Math.max(peak, top);
        lowestPeak = Math.min(lowestPeak, top);
        low = Math.min(low, edge(u, mode, top, -1));
        high = Math.max(high, edge(u, mode, top, 1));
        if (u * rho < 0 && hasSecondPeak(u, top)) {
            coverRidge(top);
        }
    }

    /** Widens the window for a tail probability, whose integrand follows the envelope where the gap is one-signed. */
    void coverTail() {
        double reach = reach(lowestPeak);
        low = Math.min(low, -sigma / 2 - reach);
        high = Math.max(high, sigma + reach);
        demand *= 2;
    }

    /** How far from its top, at -sigma/2, the envelope stays within DEPTH of a height. */
    private double reach(double top) {
        return Math.sqrt(2 * (DEPTH - top) + sigma * sigma / 4);
    }

    /** With u and rho of opposite signs the gap can have two roots; the far one counts if the envelope reaches it. */
    private boolean hasSecondPeak(double u, double top) {
        double turningPoint = -2 / sigma * Math.log(-2 * rho / (sigma * u));
        double end = -sigma / 2 - reach(top - DEPTH);
        return turningPoint < -2 / sigma
                && end < turningPoint
                && Math.abs(u) * Math.exp(-sigma * end / 2) > -Math.abs(rho) * end;
    }

    /** Covers a peak on a root of the gap anywhere on the envelope's left: small |u| put narrow ones far out. */
    private void coverRidge(double top) {
        // Derivatives in u carry another factor exp(-sigma y/2), which moves the envelope's top to -sigma.
        double end = -sigma - reach(top);
        low = Math.min(low, end);
        high = Math.max(high, -sigma / 2 + reach(top));
        for (int i = 0; i < 16; i++) {
            double y = end * i / 16;
            double gapSlope = rho * (1 + sigma * y / 2);
            double room = DEPTH + Math.min(0, -sigma * y - y * y / 2 - top);
            demand = Math.max(demand, (1 + gapSlope * gapSlope / w2) * room);
            // A point whose gap has no root is cut off here by a double exponential, analytic in a strip pi/sigma wide.
            demand = Math.max(demand, (sigma * sigma * room / 4 + gapSlope * gapSlope / w2) * room);
        }
    }

    /** Walks from the mode until phi is negligible, noting the step that each place demands. */
    private double edge(double u, double mode, double top, int direction) {
        double y = mode;
        for (int i = 0; i < MOST_STEPS; i++) {
            probe(u, y);
            double room = DEPTH + height - top + Math.max(0, sigma * (mode - y) / 2);
            if (!(room > 0)) {
                // phi is about linear over one stride: step back to where it crossed the limit.
                double back = -room / Math.abs(slope);
                return back < 1 / Math.sqrt(curvature) ? y - direction * back / 2 : y;
            }
            demand = Math.max(demand, curvature * Math.min(DEPTH, room));
            y += direction / Math.sqrt(curvature);
        }
        return y;
    }

    /** A maximum of phi, by bisection on its slope with Newton steps where they help. */
    private double mode(double u) {
        probe(u, 0);
        double direction = slope > 0 ? 1 : -1;
        double near = 0;
        double far = direction;
        for (probe(u, far); slope * direction > 0 && Double.isFinite(far); probe(u, far)) {
            near = far;
            far *= 2;
        }
        double left = Math.min(near, far);
        double right = Math.max(near, far);
        double y = (left + right) / 2;
        for (int i = 0; i < MOST_STEPS; i++) {
            probe(u, y);
            if (slope * slope < 0.01 * curvature && Double.isFinite(curvature)) {
                break;
            }
            if (slope < 0) {
                right = y;
            } else {
                left = y;
            }
            double newton = y + slope / curvature;
            y = i % 2 == 0 && newton > left && newton < right ? newton : (left + right) / 2;
        }
        return y;
    }

    private double height(double u, double y) {
        probe(u, y);
        return height;
    }

    private void probe(double u, double y) {
        probes++;
        double v = u * Math.exp(-sigma * y / 2);
        double gap = v - rho * y;
        double fall = sigma * v / 2 + rho;
        height = -(sigma + y) * y / 2 - gap * gap / (2 * w2);
        slope = -sigma / 2 - y + gap * fall / w2;
        curvature = 1 + (fall * fall + Math.abs(gap * v) * sigma * sigma / 4) / w2;
    }
}
