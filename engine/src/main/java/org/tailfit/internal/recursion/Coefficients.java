package org.tailfit.internal.recursion;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.tailfit.internal.kernel.Loops;
import org.tailfit.internal.parameter.Tape;

/** A {@link Step} at given parameters. It belongs to one thread while it is being set, and nothing in it depends on the data's units. */
public final class Coefficients {
    private static final int MANY_LAGS = 100;

    public final Step step;
    public final Scale scale;

    /** By state. */
    public final double[] intercepts;

    /** By term. A shock's weight is {@code middle + asymmetry} for a rise, and {@code middle - asymmetry} for a fall. */
    public final double[] middle;

    public final double[] asymmetry;
    public final double[] feedback;

    /** The scale's parameter; 0 if it has none. */
    public double shape;

    final Step.Term[] terms;
    public final Tape.Point point;
    private final double[] inputs;
    private boolean feedsBack;

    public Coefficients(Step step) {
        this.step = step;
        scale = step.scale();
        terms = step.terms().toArray(Step.Term[]::new);
        point = step.tape().new Point();
        inputs = new double[step.tape().inputs()];
        intercepts = new double[step.states()];
        middle = new double[terms.length];
        asymmetry = new double[terms.length];
        feedback = new double[terms.length];
    }

    /** Takes the model's parameters from index {@code at}, the law's from {@code lawAt}, and the statistics that {@link Step} lists. */
    public Coefficients set(double[] theta, int at, int lawAt, double[] presample) {
        System.arraycopy(theta, at, inputs, 0, step.parameters());
        System.arraycopy(presample, 0, inputs, step.parameters(), Step.STATISTICS);
        System.arraycopy(theta, lawAt, inputs, step.lawAt(), step.lawParameters());
        point.moveTo(inputs);
        shape = step.shapeAt() < 0 ? 0 : inputs[step.shapeAt()];
        for (int state = 0; state < intercepts.length; state++) {
            intercepts[state] = point.value(step.intercepts().get(state));
        }
        for (int k = 0; k < terms.length; k++) {
            middle[k] = (rise(k) + fall(k)) / 2;
            asymmetry[k] = (rise(k) - fall(k)) / 2;
            feedback[k] = point.value(terms[k].feedback());
            feedsBack |= feedback[k] != 0;
        }
        return this;
    }

    double rise(int term) {
        return point.value(terms[term].rise());
    }

    double fall(int term) {
        return point.value(terms[term].fall());
    }

    /** The size of the first shock as a function of z, at the variance 1 and without any {@link #noise}. The function belongs to one thread. */
    public DoubleUnaryOperator size() {
        if (!step.formulas().general) {
            return z -> scale.size(Math.abs(z), shape);
        }
        DailySizes sizes = new DailySizes(this);
        double[] states = {scale.state(1, shape)};
        return z -> sizes.of(states, 1, z)[0];
    }

    /** The standard deviation of the normal error that a realized measure adds to the size; 0 if there is no measure. */
    public double noise() {
        Measurement measurement = step.measurement();
        return measurement == null ? 0 : point.value(measurement.deviation());
    }

    /** The mean log of the realized measure at some x. */
    public double meanLogMeasure(double x) {
        Measurement measurement = Objects.requireNonNull(step.measurement());
        return point.value(measurement.intercept()) + point.value(measurement.slope()) * x;
    }

    public LongRun longRun() {
        return step.hasLongRun() ? scale.longRun(this) : new UnknownLongRun(this);
    }

    /** The coefficients of x's own lags. */
    public double[] betas() {
        return Arrays.copyOf(feedback, step.lags());
    }

    /** Writes what the time before the sample pushes into a state's first values. */
    public void start(int state, double[] pushes) {
        Arrays.setAll(pushes, i -> point.value(step.starts().get(state * step.lags() + i)));
    }

    /** What a term pushes, given the sign of the residual, the size of its shock and the state that it leaves. */
    private double push(int term, double sign, double size, double state) {
        return (middle[term] + asymmetry[term] * sign) * size + feedback[term] * state;
    }

    /**
     * The step along a block: adds what observation t contributes to later values, by the terms from {@code firstTerm} on.
     *
     * @param paths a row for each state, whose entry t is complete
     */
    public void push(int firstTerm, double[][] paths, int t, double sign, double[] sizes) {
        for (int k = firstTerm; k < terms.length; k++) {
            Step.Term term = terms[k];
            paths[term.to()][t + term.lag()] += push(k, sign, sizes[term.shock()], paths[term.from()][t]);
        }
    }

    /** The step from given states, into rows that begin with the next values and may end before the longest lag. */
    public void push(double[] states, double sign, double[] sizes, double[][] next) {
        double size = sizes[0];
        double x = states[0];
        double[] ofX = next[0];
        if (ofX.length > MANY_LAGS) {
            // In a loop of their own, so that the compiler sees it run long and vectorizes it.
            Loops.addScaled(size, middle, ofX, 0, ofX.length);
            Loops.addScaled(sign * size, asymmetry, ofX, 0, step.sided() ? ofX.length : 0);
            Loops.addScaled(x, feedback, ofX, 0, feedsBack ? ofX.length : 0);
        }
        for (int k = 0; k < ofX.length && ofX.length <= MANY_LAGS; k++) {
            ofX[k] += push(k, sign, size, x);
        }
        for (int k = step.lags(); k < terms.length; k++) {
            Step.Term term = terms[k];
            if (term.lag() <= ofX.length) {
                next[term.to()][term.lag() - 1] += push(k, sign, sizes[term.shock()], states[term.from()]);
            }
        }
    }

    /** What a shock of size 1, which each term weighs as given, adds to x by the steps since, if no other shock follows. */
    double[] response(IntToDoubleFunction weight, int horizon) {
        double[][] paths = new double[step.states()][horizon + step.lags()];
        for (int s = 0; s < horizon; s++) {
            for (int k = 0; k < terms.length; k++) {
                paths[terms[k].to()][s + terms[k].lag()] +=
                        s == 0 ? weight.applyAsDouble(k) : feedback[k] * paths[terms[k].from()][s];
            }
        }
        return paths[0];
    }

    /** What a rise and a fall of size 1 add to all later values of x together, if each term's shock passes on so much of every x. */
    double[] totalResponses(IntToDoubleFunction passedOn) {
        DMatrixRMaj system = CommonOps_DDRM.identity(intercepts.length);
        DMatrixRMaj direct = new DMatrixRMaj(intercepts.length, 2);
        for (int k = 0; k < terms.length; k++) {
            system.add(terms[k].to(), terms[k].from(), -feedback[k]);
            system.add(terms[k].to(), 0, -passedOn.applyAsDouble(k));
            direct.add(terms[k].to(), 0, rise(k));
            direct.add(terms[k].to(), 1, fall(k));
        }
        DMatrixRMaj totals = direct.createLike();
        return CommonOps_DDRM.solve(system, direct, totals)
                ? new double[] {totals.get(0, 0), totals.get(0, 1)}
                : new double[] {Double.NaN, Double.NaN};
    }

    /** The weight of a shock of this sign on the next x. */
    public double firstWeight(double shock) {
        return shock < 0 ? fall(0) : rise(0);
    }

    /** The sum of a function over the terms that lead to the last state. In the long run every state moves as that one does. */
    double overLags(IntToDoubleFunction ofTerm) {
        double sum = 0;
        for (int k = 0; k < terms.length; k++) {
            sum += leadsToLast(k) ? ofTerm.applyAsDouble(k) : 0;
        }
        return sum;
    }

    boolean leadsToLast(int term) {
        return terms[term].to() == intercepts.length - 1;
    }

    /** What has been pushed into the next values of the last state, after a past in which each of its terms always pushed the same. */
    double[] steadyPushes(IntToDoubleFunction ofTerm) {
        double[] pushes = new double[step.lags()];
        for (int k = 0; k < terms.length; k++) {
            pushes[terms[k].lag() - 1] += leadsToLast(k) ? ofTerm.applyAsDouble(k) : 0;
        }
        for (int i = pushes.length - 2; i >= 0; i--) {
            pushes[i] += pushes[i + 1];
        }
        return pushes;
    }
}
