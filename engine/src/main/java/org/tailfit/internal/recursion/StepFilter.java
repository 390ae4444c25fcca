package org.tailfit.internal.recursion;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Elementary;
import org.tailfit.internal.kernel.Loops;

/**
 * The forward pass of any {@link Step}, and the linear recursion that it becomes along the filtered path.
 *
 * <p>If no shock depends on the variance, the loop is open: all sizes are known beforehand, and the states follow a linear recursion
 * with constant weights. Standardized shocks or an in-mean term close the loop, and the filter then goes one observation at a time.
 * If the mean has lags of the residual too, a further channel carries the in-mean term's echo in later residuals.
 */
public class StepFilter {
    protected final Recursion.Setting setting;
    protected final Coefficients c;
    protected double delta;

    /** The size of one day's shock. */
    protected final double[] today = new double[1];

    final boolean closed;
    final LinearRecursion linear;

    /** The terms that have an edge in the linear recursion. With an echo, they have a second one, and its own edges come last. */
    private final int[] edgeTerms;

    private final ArrayKernels arrays;

    /** Regressors can take a variance below 0, and so can the negative weights of a model with components. */
    private final boolean mayTurnNegative;

    private final double[] regressors;
    private final double[] echo;
    private final Shocks[] scratch;
    private final Shocks[] measured = new Shocks[1];

    /** With an in-mean term, the derivative in x of the residual, and through it too of the shock's size. */
    final double[] eByX;

    private final double[] sizeByX;

    public static StepFilter of(Recursion.Setting setting) {
        return setting.step().formulas().general ? new GeneralFilter(setting) : new StepFilter(setting);
    }

    protected StepFilter(Recursion.Setting setting) {
        Step step = setting.step();
        this.setting = setting;
        c = new Coefficients(step);
        arrays = setting.kernels().arrays();
        closed = setting.inMean() || step.feedsOnItself();
        regressors = new double[setting.regressors()];
        mayTurnNegative =
                !step.scale().isLog() && (regressors.length > 0 || step.terms().size() > 1 || step.formulas().general);
        echo = new double[setting.echoLags()];
        scratch = step.formulas().general
                ? measured
                : new Shocks[] {new Shocks(step, setting.kernels(), setting.capacity())};
        eByX = setting.kernels().row(setting.inMean() ? setting.capacity() : 0);
        sizeByX = setting.kernels().row(eByX.length);
        edgeTerms = IntStream.range(0, step.terms().size())
                .filter(k -> k == 0 || closed || step.terms().get(k).feedsBack())
                .toArray();
        List<LinearRecursion.Edge> edges = new ArrayList<>();
        for (int k : edgeTerms) {
            edges.add(new LinearRecursion.Edge(c.terms[k].from(), c.terms[k].to(), c.terms[k].lag()));
        }
        for (int k = 0; echo.length > 0 && k < edgeTerms.length; k++) {
            edges.add(new LinearRecursion.Edge(step.states(), c.terms[k].to(), c.terms[k].lag()));
        }
        for (int lag = 1; lag <= echo.length; lag++) {
            edges.add(new LinearRecursion.Edge(0, step.states(), lag));
            edges.add(new LinearRecursion.Edge(step.states(), step.states(), lag));
        }
        linear = new LinearRecursion(
                step.states() + Math.min(1, echo.length),
                lags(),
                edges,
                !closed,
                setting.kernels(),
                setting.capacity());
    }

    /** The longest lag of any channel. */
    final int lags() {
        return Math.max(c.step.lags(), echo.length);
    }

    final int edges() {
        return linear.weights.length;
    }

    void set(double[] theta, double[] presample) {
        c.set(theta, setting.at(), setting.lawAt(), presample);
        delta = setting.inMean() ? theta[setting.deltaAt()] : 0;
        System.arraycopy(theta, setting.at() + c.step.parameters(), regressors, 0, regressors.length);
        System.arraycopy(theta, setting.residualLagsAt(), echo, 0, echo.length);
        for (int edge = 0; !closed && edge < edgeTerms.length; edge++) {
            linear.setWeight(edge, c.feedback[edgeTerms[edge]]);
        }
    }

    final void run(Block block, double[] in, double[] out) {
        double[][] paths = linear.paths;
        for (int channel = 0; channel < paths.length; channel++) {
            linear.begin(channel, channel < c.intercepts.length ? c.intercepts[channel] : 0, block, in, 0);
        }
        for (int j = 0; j < regressors.length; j++) {
            for (int state = 0; state < c.intercepts.length; state++) {
                Loops.addScaled(regressors[j], block.varianceX[j], paths[state], block.from, block.to);
            }
        }
        if (closed) {
            stepThrough(block, paths);
            linear.save(block.to, out, 0);
        } else {
            Shocks shocks = shocks(block, 0)[0];
            for (int k = 0; k < c.terms.length; k++) {
                push(k, c.middle[k], c.asymmetry[k], shocks, shocks.size, block);
            }
            linear.forward(block, block.x, out, 0);
            fillVariances(block);
        }
        for (int state = 1; state < c.intercepts.length; state++) {
            System.arraycopy(paths[state], 0, block.states[state], 0, block.to);
        }
    }

    /** Adds a row's values, weighted by the side of their shocks, to the place that a term leads to. */
    final void push(int term, double middle, double asymmetry, Shocks shocks, double[] values, Block block) {
        if (middle != 0 || asymmetry != 0) {
            setting.kernels()
                    .recursions()
                    .pushSided(
                            middle,
                            asymmetry,
                            shocks.sign,
                            values,
                            c.terms[term].lag(),
                            linear.paths[c.terms[term].to()],
                            block.from,
                            block.to);
        }
    }

    /**
     * The closed loop: fills the block's filtered rows, takes the in-mean term from its e, and pushes past its end. The first
     * term's push stays in a register, because every step waits for it.
     *
     * @param paths the intercepts of each channel, and what earlier blocks have pushed
     */
    protected void stepThrough(Block block, double[][] paths) {
        double[] path = paths[0];
        Scale scale = c.scale;
        double shape = c.shape;
        double middle = c.middle[0];
        double asymmetry = c.asymmetry[0];
        double beta = c.feedback[0];
        boolean standardized = scale.isLog();
        double pushed = 0;
        for (int t = block.from; t < block.to; t++) {
            double x = path[t] + pushed;
            double volatility = Math.sqrt(scale.variance(x, shape));
            double e = takePremium(block, paths, t, volatility);
            double shock = standardized ? e / volatility : e;
            double sign = Math.copySign(1, shock);
            double size = scale.size(Math.abs(shock), shape);
            pushed = Elementary.fma(Elementary.fma(asymmetry, sign, middle), size, beta * x);
            block.x[t] = x;
            if (c.terms.length > 1) {
                path[t] = x;
                today[0] = size;
                c.push(1, paths, t, sign, today);
            }
        }
        path[block.to] += pushed;
        fillVariances(block);
        fillVolatilities(block);
    }

    /** Takes the in-mean term and its echoes from one of the block's residuals, and returns that. */
    final double takePremium(Block block, double[][] paths, int t, double volatility) {
        double[] echoes = paths[paths.length - 1];
        double e = Elementary.fma(-delta, volatility, echo.length > 0 ? block.e[t] + echoes[t] : block.e[t]);
        for (int j = 0; j < echo.length; j++) {
            echoes[t + 1 + j] -= echo[j] * (echoes[t] - delta * volatility);
        }
        block.e[t] = e;
        return e;
    }

    final void fillVariances(Block block) {
        if (mayTurnNegative) {
            block.rejectNegativeVariances();
        }
        c.scale.fillVariances(arrays, c.shape, block);
    }

    protected final void fillVolatilities(Block block) {
        double[] h = block.h;
        double[] volatility = block.volatility;
        for (int t = block.from; t < Math.min(block.to, volatility.length); t++) {
            volatility[t] = Math.sqrt(h[t]);
        }
    }

    /** Each of the step's shocks along a filtered block. */
    Shocks[] shocks(Block block, double softening) {
        boolean softened = softening > 0 && c.scale.steepAtZero(c.shape);
        if (block.shocks != null && !closed && !softened) {
            measured[0] = block.shocks;
            return measured;
        }
        c.scale.fillShocks(arrays, c.shape, block, scratch[0]);
        double[] e = block.e;
        double[] byE = scratch[0].byE;
        for (int t = block.from; softened && t < block.to; t++) {
            byE[t] *= e[t] * e[t] / (e[t] * e[t] + softening * softening);
        }
        return scratch;
    }

    /** A realized measure's terms of the log-likelihood along a filtered block, in the place of sizes; null if there is no measure. */
    @Nullable
    Shocks measureTerms(Block block) {
        return null;
    }

    /** Makes {@link #linear} and {@link #eByX} those of a filtered block, and returns its shocks. */
    final Shocks[] linearize(Block block, double softening) {
        Shocks[] shocks = shocks(block, softening);
        if (!closed) {
            return shocks;
        }
        int from = block.from;
        int to = block.to;
        if (setting.inMean()) {
            double[] volatility = block.volatility;
            double half = -delta / 2;
            for (int t = from; t < to; t++) {
                eByX[t] = half / volatility[t];
            }
            c.scale.chain(c.shape, block, eByX, eByX);
        }
        int edge = 0;
        for (int k : edgeTerms) {
            Shocks own = shocks[c.terms[k].shock()];
            if (setting.inMean()) {
                Loops.multiply(1, own.byE, eByX, sizeByX, from, to);
                Loops.addScaled(1, own.byX, sizeByX, from, Math.min(to, own.byX.length));
            }
            weigh(k, c.feedback[k], own.sign, setting.inMean() ? sizeByX : own.byX, linear.weights[edge++], block);
        }
        for (int k = 0; echo.length > 0 && k < edgeTerms.length; k++) {
            Shocks own = shocks[c.terms[k].shock()];
            weigh(k, 0, own.sign, own.byE, linear.weights[edge++], block);
        }
        for (double coefficient : echo) {
            Arrays.fill(linear.weights[edge], 0);
            Loops.addScaled(-coefficient, eByX, linear.weights[edge++], from, to);
            linear.setWeight(edge++, -coefficient);
        }
        return shocks;
    }

    /** Sets an edge's weights to a constant, plus the size's slope times a term's weight for that side. */
    private void weigh(int term, double constant, double[] sign, double[] slope, double[] weights, Block block) {
        double middle = c.middle[term];
        double asymmetry = c.asymmetry[term];
        for (int t = block.from; t < block.to; t++) {
            weights[t] = constant + (middle + asymmetry * sign[t]) * slope[t];
        }
    }
}
