package org.tailfit.internal.model;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.kernel.Loops;
import org.tailfit.internal.kernel.PathLoops;
import org.tailfit.internal.law.VaryingLawPass;
import org.tailfit.internal.parameter.RowProgram;
import org.tailfit.internal.recursion.Coefficients;
import org.tailfit.internal.recursion.Step;

/**
 * What a {@link Stepper} does for one series, for a block of paths side by side. Each number is a row with an entry for each path, so no
 * operation waits for another. The caller brings the shocks, between {@link #predict} and {@link #observe}. It belongs to one thread.
 */
public final class LaneStepper {
    /** The most paths in a block. Its rows then stay in the cache, and a loop's start costs little. */
    public static final int WIDTH = 1024;

    /** A path's variance is kept within this factor of the first step's. Nothing but a negative or an overflowing one is that far off. */
    private static final double RANGE = 1e100;

    /** Where a block of paths stands. Any stepper of the same origin can take it on. */
    public static final class Paths {
        private final double[][] history;
        private final double[][][] pushed;

        /** The latest residuals, and the sums of all returns so far. */
        public final double[] residuals;

        public final double[] sums;

        /** Not 0 for a path whose variance has had to be kept in range. */
        public final double[] corrections;

        private int count;

        private Paths(Stepper origin, int capacity) {
            history = new double[origin.history.length][capacity];
            pushed = new double[origin.pushed.length][origin.pushed[0].length][capacity];
            residuals = new double[capacity];
            sums = new double[capacity];
            corrections = new double[capacity];
        }
    }

    /** Of the step that was last predicted or observed. */
    public double[] volatilities;

    public final double[] returns;
    public final @Nullable VaryingLawPass varyingLaw;

    /** For a model with a realized measure, the caller also brings a standard normal draw for each path, in this row. Otherwise it is empty. */
    public final double[] errors;

    private final Stepper origin;
    private final Specification specification;
    private final Coefficients c;
    private final Kernels kernels;
    private final RowProgram.Run volatility;
    private final RowProgram.Run sizes;

    /** The terms whose lags the origin keeps. */
    private final int[] reaching;

    private final double least;
    private final double most;

    /** The rows that the sizes are computed from, which begin with the states. */
    private final double[][] given;

    private final double[] signs;
    private final double[] zeros;
    private double[][] latestSizes = {};

    /** The origin must have predicted its next step. Nothing moves it, so threads can share it. */
    public LaneStepper(Stepper origin, Kernels kernels, int capacity) {
        this.origin = origin;
        this.kernels = kernels;
        specification = origin.specification;
        c = origin.coefficients;
        volatility = c.step.formulas().volatility().new Run(kernels, capacity);
        sizes = c.step.formulas().sizes().new Run(kernels, capacity);
        reaching = IntStream.range(0, c.middle.length)
                .filter(k -> c.step.terms().get(k).lag() <= origin.pushed[0].length)
                .toArray();
        least = c.scale.state(origin.variance / RANGE, c.shape);
        most = c.scale.state(origin.variance * RANGE, c.shape);
        given = Arrays.copyOf(kernels.rows(c.step.states(), capacity), c.step.states() + 4);
        errors = kernels.row(c.step.measurement() == null ? 0 : capacity);
        given[given.length - 1] = errors;
        returns = new double[capacity];
        signs = kernels.row(capacity);
        zeros = kernels.row(capacity);
        volatilities = zeros;
        varyingLaw = specification.shape().varies() ? specification.family().varyingPass(kernels, capacity) : null;
    }

    /** Puts so many paths at the origin, in rows that are no longer needed or else in new ones. */
    public Paths start(@Nullable Paths used, int count) {
        Paths paths = used == null ? new Paths(origin, returns.length) : used;
        paths.count = count;
        for (int lag = 0; lag < paths.history.length; lag++) {
            Arrays.fill(paths.history[lag], origin.history[lag]);
        }
        for (int state = 0; state < paths.pushed.length; state++) {
            for (int ahead = 0; ahead < paths.pushed[state].length; ahead++) {
                Arrays.fill(paths.pushed[state][ahead], origin.pushed[state][ahead]);
            }
        }
        Arrays.fill(paths.residuals, origin.residual);
        Arrays.fill(paths.sums, 0);
        Arrays.fill(paths.corrections, 0);
        return paths;
    }

    /** Sets the next step's volatilities and shapes. */
    public void predict(Paths paths, double[] regressors) {
        double terms = origin.varianceTerms(regressors);
        PathLoops.clamp(
                c.intercepts[0] + terms, paths.pushed[0][0], least, most, given[0], paths.corrections, paths.count);
        for (int state = 1; state < paths.pushed.length; state++) {
            Loops.affine(c.intercepts[state] + terms, 1, paths.pushed[state][0], given[state], 0, paths.count);
        }
        volatilities = volatility.over(c.point, 0, paths.count, given)[0];
        if (varyingLaw != null) {
            predictShapes(paths, regressors, varyingLaw.shapes);
        }
    }

    private void predictShapes(Paths paths, double[] regressors, double[][] shapes) {
        int at = specification.lawPart().slice().from();
        for (int j = 0; j < origin.ranges.length; j++) {
            ShapeModel.Range range = origin.ranges[j];
            double[] row = shapes[j];
            if (range == null) {
                Arrays.fill(row, origin.theta[at++]);
                continue;
            }
            Loops.affine(origin.linkRate(at, regressors), origin.theta[at + 2], paths.residuals, row, 0, paths.count);
            Loops.multiply(1, row, paths.residuals, row, 0, paths.count);
            Loops.affine(-origin.linkLevel(at, regressors), -1, row, row, 0, paths.count);
            kernels.arrays().exp(row, row, 0, paths.count);
            Loops.affine(1, 1, row, row, 0, paths.count);
            Loops.divide(range.upper() - range.lower(), row, row, 0, paths.count);
            Loops.affine(range.lower(), 1, row, row, 0, paths.count);
            at += specification.shape().terms();
        }
    }

    /** Takes the standardized shocks of the step that was just predicted. Nothing is pushed further than the steps that are left after it. */
    public void observe(Paths paths, double[] regressors, double[] shocks, int stepsLeft) {
        Loops.multiply(1, volatilities, shocks, paths.residuals, 0, paths.count);
        moveMean(paths, regressors);
        Loops.addScaled(1, returns, paths.sums, 0, paths.count);
        if (stepsLeft > 0) {
            moveVariance(paths, shocks, stepsLeft);
        }
    }

    private void moveMean(Paths paths, double[] regressors) {
        MeanModel mean = specification.mean();
        double[] theta = origin.theta;
        double[][] history = paths.history;
        Loops.affine(
                (mean.intercept() ? theta[0] : 0) + origin.meanTerms(regressors),
                1,
                paths.residuals,
                returns,
                0,
                paths.count);
        if (mean.inMean()) {
            Loops.addScaled(theta[mean.deltaAt()], volatilities, returns, 0, paths.count);
        }
        for (int i = 0; i < history.length; i++) {
            Loops.addScaled(theta[mean.residualLagsAt() - mean.ar() + i], history[i], returns, 0, paths.count);
        }
        enter(returns, history, 0, mean.ar());
        enter(paths.residuals, history, mean.ar(), history.length);
    }

    /** Makes a copy of a row the newest of the rows in {@code [from, to)}, in the place of their oldest. */
    private static void enter(double[] row, double[][] history, int from, int to) {
        if (to > from) {
            double[] oldest = history[to - 1];
            System.arraycopy(history, from, history, from + 1, to - from - 1);
            System.arraycopy(row, 0, oldest, 0, oldest.length);
            history[from] = oldest;
        }
    }

    private void moveVariance(Paths paths, double[] shocks, int stepsLeft) {
        int states = paths.pushed.length;
        given[states] = volatilities;
        given[states + 1] = paths.residuals;
        given[states + 2] = shocks;
        Loops.affine(0, c.noise(), errors, errors, 0, c.step.measurement() == null ? 0 : paths.count);
        latestSizes = sizes.over(c.point, 0, paths.count, given);
        if (c.step.sided()) {
            Loops.signum(shocks, signs, 0, paths.count);
        }
        for (int state = 0; state < states; state++) {
            double[][] rows = paths.pushed[state];
            double[] spent = rows[0];
            System.arraycopy(rows, 1, rows, 0, rows.length - 1);
            rows[rows.length - 1] = spent;
            boolean cleared = false;
            for (int k : reaching) {
                Step.Term term = c.step.terms().get(k);
                if (term.to() == state && term.lag() <= stepsLeft) {
                    boolean clears = !cleared && term.lag() == rows.length;
                    double[] row = rows[term.lag() - 1];
                    push(k, clears ? zeros : row, row, paths.count);
                    cleared |= clears;
                }
            }
            Arrays.fill(spent, 0, cleared ? 0 : paths.count, 0);
        }
    }

    private void push(int k, double[] in, double[] out, int count) {
        Step.Term term = c.step.terms().get(k);
        PathLoops.push(
                in,
                c.middle[k],
                c.asymmetry[k],
                signs,
                latestSizes[term.shock()],
                c.feedback[k],
                given[term.from()],
                out,
                count);
    }

    /** After a step that was not the last: the volatilities of an x that is only what the first term has just pushed. They replace the step's own. */
    public double[] volatilitiesOfFirstTerm(Paths paths, double[] work) {
        push(0, zeros, work, paths.count);
        return volatility.over(c.point, 0, paths.count, work)[0];
    }
}
