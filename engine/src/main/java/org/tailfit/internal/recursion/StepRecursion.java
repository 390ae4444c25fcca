package org.tailfit.internal.recursion;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Loops;

/**
 * The driver: the filter, the gradient and the sensitivities of any {@link Step}.
 *
 * <p>Along the filtered path the step is a linear recursion, which {@link StepFilter} sets up. Run backward, it gives the
 * likelihood's derivatives in the terms' coefficients, and the step's tape carries those on to the parameters. Run forward from a
 * parameter's effect on the coefficients, it gives that parameter's effect on every variance.
 *
 * <p>An exponent also moves h at a fixed x. That is counted as a shift of x which the lags of x do not pass on.
 */
public final class StepRecursion implements Recursion {
    /** The costs of an observation in an open and in a closed loop, of each further edge and term, and of a model's own shock. */
    private static final int OPEN_COST = 10;

    private static final int CLOSED_COST = 30;
    private static final int EDGE_COST = 7;
    private static final int TERM_COST = 1;
    private static final int FORMULA_COST = 35;

    private final Setting setting;
    private final Step step;
    private final StepFilter filter;
    private final Coefficients c;
    private final LinearRecursion linear;
    private final ArrayKernels arrays;

    /** Scratch space: derivatives by node of the tape, a row of the block, the exponent's shifts, and a kernel's sums. */
    private final double[] byNode;

    private final double[] row;
    private final double[] shifts;
    private final double[] sums = new double[3];

    public StepRecursion(StepFilter filter) {
        this.filter = filter;
        setting = filter.setting;
        step = setting.step();
        c = filter.c;
        linear = filter.linear;
        arrays = setting.kernels().arrays();
        byNode = new double[step.tape().size()];
        row = setting.kernels().row(setting.capacity());
        shifts = setting.kernels().row(step.scale().shapeIsExponent() ? setting.capacity() : 0);
    }

    @Override
    public int cost() {
        return (filter.closed ? CLOSED_COST : OPEN_COST)
                + (step.formulas().general
                        ? FORMULA_COST * (step.formulas().shocks.size() + (step.measurement() == null ? 0 : 1))
                        : step.scale().cost())
                + EDGE_COST * (filter.edges() - 1)
                + TERM_COST * (c.terms.length - 1);
    }

    @Override
    public void set(double[] theta, double[] presample) {
        filter.set(theta, presample);
    }

    @Override
    public int stateSize() {
        return linear.stateSize();
    }

    /** Where one of the step's start values lies in a state. */
    private int place(int start) {
        return start / step.lags() * filter.lags() + start % step.lags();
    }

    @Override
    public void start(double[] state) {
        Arrays.fill(state, 0, stateSize(), 0);
        for (int i = 0; i < step.starts().size(); i++) {
            state[place(i)] = c.point.value(step.starts().get(i));
        }
    }

    @Override
    public void filter(Block block, double[] in, double[] out) {
        filter.run(block, in, out);
    }

    @Override
    public void adjoint(Block block, double[] byE, double[] byH, double[] in, double[] out, double[] gradient) {
        int from = block.from;
        int to = block.to;
        Shocks[] all = filter.linearize(block, 0);
        double[][] adjoints = linear.paths;
        c.scale.chain(c.shape, block, byH, row);
        if (setting.inMean()) {
            Loops.addProduct(byE, filter.eByX, row, from, to);
        }
        for (int channel = 1; channel < adjoints.length; channel++) {
            Arrays.fill(adjoints[channel], 0);
            Loops.addScaled(channel == step.states() ? 1 : 0, byE, adjoints[channel], from, to);
        }
        linear.backward(block, row, in, out, 0);

        Arrays.fill(byNode, 0);
        for (int state = 0; state < step.states(); state++) {
            byNode[step.intercepts().get(state).node()] += arrays.sum(adjoints[state], from, to);
        }
        for (int k = 0; k < c.terms.length; k++) {
            Step.Term term = c.terms[k];
            Shocks shocks = all[term.shock()];
            sumTerm(term, c.middle[k], c.asymmetry[k], shocks, shocks.size, block.states[term.from()], byE, block);
            byNode[term.rise().node()] += (sums[0] + sums[1]) / 2;
            byNode[term.fall().node()] += (sums[0] - sums[1]) / 2;
            byNode[term.feedback().node()] += sums[2];
            if (shocks.coefficients.length > 0) {
                sumCoefficients(k, shocks, block);
            }
        }
        Shocks measured = filter.measureTerms(block);
        for (int j = 0; measured != null && j < measured.coefficients.length; j++) {
            byNode[measured.coefficients[j]] += arrays.sum(measured.byCoefficient[j], from, to);
        }
        if (step.shapeAt() >= 0) {
            byNode[step.shapeAt()] += byShape(block, all[0], byE);
        }
        c.point.backward(byNode);
        System.arraycopy(byNode, 0, gradient, setting.at(), step.parameters());
        for (int j = 0; j < step.lawParameters(); j++) {
            gradient[setting.lawAt() + j] += byNode[step.lawAt() + j];
        }
        for (int j = 0; j < setting.regressors(); j++) {
            double sum = 0;
            for (int state = 0; state < step.states(); state++) {
                sum += arrays.dot(adjoints[state], block.varianceX[j], from, to);
            }
            gradient[setting.at() + step.parameters() + j] = sum;
        }
    }

    @Override
    public double measureTerms(Block block, double[] byE, double[] byH) {
        Shocks terms = filter.measureTerms(block);
        if (terms == null) {
            return 0;
        }
        Loops.addScaled(1, terms.byE, byE, block.from, block.to);
        // x is ln h.
        Loops.divide(terms.byX, block.h, row, block.from, block.to);
        Loops.addScaled(1, row, byH, block.from, block.to);
        return arrays.sum(terms.size, block.from, block.to);
    }

    @Override
    public void addMeasureScores(Block block, int parameter, double[] scores) {
        Shocks terms = filter.measureTerms(block);
        if (terms != null) {
            double[] rates = rates(parameter, null);
            for (int j = 0; j < terms.coefficients.length; j++) {
                double rate = rates[terms.coefficients[j]];
                Loops.addScaled(rate, terms.byCoefficient[j], scores, block.from, rate == 0 ? block.from : block.to);
            }
        }
    }

    /** Enters the derivatives in the nodes that a model's own shock depends on, through one term. */
    private void sumCoefficients(int term, Shocks shocks, Block block) {
        double middle = c.middle[term];
        double asymmetry = c.asymmetry[term];
        double[] sign = shocks.sign;
        System.arraycopy(
                linear.paths[c.terms[term].to()],
                block.from + c.terms[term].lag(),
                row,
                block.from,
                block.to - block.from);
        for (int t = block.from; t < block.to; t++) {
            row[t] *= middle + asymmetry * sign[t];
        }
        for (int j = 0; j < shocks.coefficients.length; j++) {
            byNode[shocks.coefficients[j]] += arrays.dot(row, shocks.byCoefficient[j], block.from, block.to);
        }
    }

    /** The derivative in the scale's parameter, through the sizes and through the variances. */
    private double byShape(Block block, Shocks shocks, double[] byE) {
        boolean shifted = c.scale.shapeIsExponent();
        c.scale.fillShifts(c.shape, block, shifts);
        double total = shifted ? arrays.dot(linear.paths[0], shifts, block.from, block.to) : 0;
        for (int k = 0; k < c.terms.length; k++) {
            sumTerm(c.terms[k], 0, 0, shocks, shocks.byShape, shifted ? shifts : block.x, byE, block);
            total += c.middle[k] * sums[0]
                    + c.asymmetry[k] * sums[1]
                    - (shifted && c.terms[k].from() == 0 ? c.feedback[k] * sums[2] : 0);
        }
        return total;
    }

    /** Runs {@link RecursionKernels#sidedLagAdjoint} for a term, into {@link #sums}. */
    private void sumTerm(
            Step.Term term,
            double middle,
            double asymmetry,
            Shocks shocks,
            double[] sizes,
            double[] x,
            double[] byE,
            Block block) {
        setting.kernels()
                .recursions()
                .sidedLagAdjoint(
                        linear.paths[term.to()],
                        term.lag(),
                        middle,
                        asymmetry,
                        shocks.sign,
                        sizes,
                        shocks.byE,
                        x,
                        byE,
                        block.from,
                        block.to,
                        sums);
    }

    @Override
    public void finishAdjoint(double[] state, double[] gradient, double[] byPresample) {
        Arrays.fill(byNode, 0);
        for (int i = 0; i < step.starts().size(); i++) {
            byNode[step.starts().get(i).node()] += state[place(i)];
        }
        c.point.backward(byNode);
        for (int j = 0; j < step.parameters(); j++) {
            gradient[setting.at() + j] += byNode[j];
        }
        System.arraycopy(byNode, step.parameters(), byPresample, 0, Step.STATISTICS);
    }

    /** How fast each node moves with a parameter. The statistics move too, unless their rates are null. */
    private double[] rates(int parameter, double @Nullable [] presampleRates) {
        Arrays.fill(byNode, 0);
        int own = parameter - setting.at();
        if (own >= 0 && own < step.parameters()) {
            byNode[own] = 1;
        } else if (parameter >= setting.lawAt()) {
            byNode[step.lawAt() + parameter - setting.lawAt()] = 1;
        }
        if (presampleRates != null) {
            System.arraycopy(presampleRates, 0, byNode, step.parameters(), Step.STATISTICS);
        }
        c.point.forward(byNode);
        return byNode;
    }

    @Override
    public void startSensitivity(int parameter, double[] presampleRates, double[] state, int at) {
        double[] rates = rates(parameter, presampleRates);
        for (int i = 0; i < step.starts().size(); i++) {
            state[at + place(i)] = rates[step.starts().get(i).node()];
        }
    }

    @Override
    public double carry(Block block, double[] in, double[] out) {
        filter.linearize(block, 0);
        for (int channel = 0; channel < linear.paths.length; channel++) {
            linear.begin(channel, 0, block, in, 0);
        }
        linear.forward(block, row, out, 0);
        return row[block.to - 1];
    }

    @Override
    public Sensitivities sensitivities(Block block, double softening) {
        Shocks[] shocks = filter.linearize(block, softening);
        c.scale.fillShifts(c.shape, block, shifts);
        return (parameter, de, dh, in, out, at) -> {
            drive(block, shocks, parameter, de, in, at);
            linear.forward(block, dh, out, at);
            if (setting.inMean()) {
                Loops.addProduct(filter.eByX, dh, de, block.from, block.to);
            }
            if (setting.echoLags() > 0) {
                Loops.addScaled(1, linear.paths[step.states()], de, block.from, block.to);
            }
            c.scale.chain(c.shape, block, dh, dh);
        };
    }

    /** Fills the linear recursion's paths with a parameter's direct effects on the states. */
    private void drive(Block block, Shocks[] all, int parameter, double[] de, double[] in, int at) {
        double[] rates = rates(parameter, null);
        for (int channel = 0; channel < linear.paths.length; channel++) {
            linear.begin(
                    channel,
                    channel < step.states()
                            ? rates[step.intercepts().get(channel).node()]
                            : 0,
                    block,
                    in,
                    at);
        }
        int own = parameter - setting.at();
        boolean ofShape = own >= 0 && own == step.shapeAt();
        boolean shifted = ofShape && c.scale.shapeIsExponent();
        if (shifted) {
            Loops.addScaled(1, shifts, linear.paths[0], block.from, block.to);
        }
        boolean ofRegressor = own >= step.parameters() && own < step.parameters() + setting.regressors();
        for (int state = 0; ofRegressor && state < step.states(); state++) {
            Loops.addScaled(1, block.varianceX[own - step.parameters()], linear.paths[state], block.from, block.to);
        }
        for (int k = 0; k < c.terms.length; k++) {
            Step.Term term = c.terms[k];
            Shocks shocks = all[term.shock()];
            if (own < 0 && (k == 0 || all.length > 1)) {
                Loops.multiply(1, shocks.byE, de, row, block.from, block.to);
            }
            double rise = rates[term.rise().node()];
            double fall = rates[term.fall().node()];
            filter.push(k, (rise + fall) / 2, (rise - fall) / 2, shocks, shocks.size, block);
            filter.push(k, rates[term.feedback().node()], 0, shocks, block.states[term.from()], block);
            if (own < 0 || ofShape) {
                filter.push(k, c.middle[k], c.asymmetry[k], shocks, ofShape ? shocks.byShape : row, block);
            }
            for (int j = 0; j < shocks.coefficients.length; j++) {
                double rate = rates[shocks.coefficients[j]];
                filter.push(k, rate * c.middle[k], rate * c.asymmetry[k], shocks, shocks.byCoefficient[j], block);
            }
            if (shifted && term.from() == 0) {
                filter.push(k, -c.feedback[k], 0, shocks, shifts, block);
            }
        }
    }
}
