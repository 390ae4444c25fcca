package org.tailfit.internal.optimize;

/** What every climb in a box keeps: its point, a trial point, and a model of the curvature that BFGS updates. */
abstract class QuasiNewton {
    final double[] lower;
    final double[] upper;
    final int n;
    final BoxStep step;

    final double[] x;
    final double[] g;
    double value;

    /** The working model of minus the Hessian. */
    final double[][] model;

    final double[] trial;
    final double[] trialGradient;

    private final double[] bs;
    private final double[] change;

    QuasiNewton(double[] start, double[] lower, double[] upper) {
        this.lower = lower;
        this.upper = upper;
        n = start.length;
        step = new BoxStep(lower, upper);
        x = new double[n];
        for (int i = 0; i < n; i++) {
            x[i] = intoBox(i, start[i]);
        }
        g = new double[n];
        model = new double[n][n];
        trial = new double[n];
        trialGradient = new double[n];
        bs = new double[n];
        change = new double[n];
    }

    /** Puts the trial point at a share of the way to the model's optimum. */
    final void aim(double share) {
        for (int i = 0; i < n; i++) {
            trial[i] = share == 1 ? step.target[i] : x[i] + share * (step.target[i] - x[i]);
        }
    }

    /** Armijo's test of a step, from the gain that its first slope promised and the gain that it made. */
    static boolean risesEnough(double promised, double gain) {
        return gain > 1e-4 * promised;
    }

    /**
     * The share of the next step to try first, after one that was taken at this share. The model cannot learn of a cliff, as where a
     * variance nears 0, and its next step would run into it again.
     */
    static double nextShare(double share, double slope) {
        return share * slope > 0.1 ? Math.min(1, 3 * share) : 1;
    }

    /** The nearest value of a coordinate in the box. */
    final double intoBox(int i, double coordinate) {
        return Math.max(lower[i], Math.min(upper[i], coordinate));
    }

    /** The share of a failed step to try next, from the gain that its first slope promised and the gain that it made. */
    static double shortening(double promised, double gain) {
        double parabolaTop = promised / (2 * (promised - gain));
        return parabolaTop > 0.1 ? Math.min(0.5, parabolaTop) : 0.1;
    }

    final void accept(double trialValue) {
        value = trialValue;
        System.arraycopy(trial, 0, x, 0, n);
        System.arraycopy(trialGradient, 0, g, 0, n);
    }

    /** The BFGS update, with Powell's damping to keep the model positive definite. */
    final void update(double[] other, double[] otherGradient) {
        double sbs = 0;
        double sy = 0;
        for (int i = 0; i < n; i++) {
            bs[i] = 0;
            for (int j = 0; j < n; j++) {
                bs[i] += model[i][j] * (other[j] - x[j]);
            }
            change[i] = g[i] - otherGradient[i];
            sbs += bs[i] * (other[i] - x[i]);
            sy += change[i] * (other[i] - x[i]);
        }
        if (!(sbs > 0)) {
            return;
        }
        if (sy < 0.2 * sbs) {
            double weight = 0.8 * sbs / (sbs - sy);
            for (int i = 0; i < n; i++) {
                change[i] = weight * change[i] + (1 - weight) * bs[i];
            }
            sy = 0.2 * sbs;
        }
        double perSy = 1 / sy;
        double perSbs = 1 / sbs;
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                model[i][j] += change[i] * change[j] * perSy - bs[i] * bs[j] * perSbs;
            }
        }
    }
}
