package org.tailfit.internal.optimize;

/**
 * Estimates an objective's profile in one coordinate around an optimum, at one evaluation a point: it moves that coordinate alone, and
 * adds what a Newton step in the others would then gain, by the optimum's curvature.
 */
public final class Profile {
    /** An estimate of the highest point with the coordinate held. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    public record Top(double[] point, double value) {}

    private final Objective objective;
    private final Optimum optimum;
    private final int coordinate;
    private final double[] lower;
    private final double[] upper;
    private final double[] gradient;
    private final BoxStep step;

    public Profile(Objective objective, Optimum optimum, int coordinate, double[] lower, double[] upper) {
        this.objective = objective;
        this.optimum = optimum;
        this.coordinate = coordinate;
        this.lower = lower.clone();
        this.upper = upper.clone();
        for (int k = 0; k < lower.length; k++) {
            if (!(optimum.curvature[k][k] > 0)) {
                hold(k, optimum.point[k]);
            }
        }
        gradient = new double[lower.length];
        step = new BoxStep(this.lower, this.upper);
    }

    private void hold(int k, double value) {
        lower[k] = value;
        upper[k] = value;
    }

    public Top at(double held) {
        double[] x = optimum.point.clone();
        x[coordinate] = held;
        hold(coordinate, held);
        double value = objective.evaluate(x, gradient);
        if (value > Double.NEGATIVE_INFINITY) {
            value += step.solve(x, gradient, optimum.curvature) / 2;
            System.arraycopy(step.target, 0, x, 0, x.length);
        }
        return new Top(x, value);
    }
}
