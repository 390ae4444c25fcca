package org.tailfit.internal.recursion;

import org.jspecify.annotations.Nullable;
import org.tailfit.internal.parameter.SerialProgram;

/** The sizes of a {@link Step}'s shocks, one day at a time. It belongs to one thread. */
public final class DailySizes {
    private final Coefficients c;
    private final Formulas formulas;
    private final @Nullable SerialProgram program;

    /** The values of the tape's nodes, for a general step. */
    final double[] values;

    private final double[] sizes;
    private double logMeasure = Double.NaN;

    public DailySizes(Coefficients c) {
        this.c = c;
        formulas = c.step.formulas();
        program = formulas.general ? formulas.serial() : null;
        values = new double[formulas.general ? c.step.tape().size() : 0];
        sizes = new double[formulas.sizes.size()];
        refresh();
    }

    /** Follows the coefficients, after they have been set anew. */
    void refresh() {
        if (program != null) {
            c.point.copyValues(values);
        }
    }

    /** Takes the log of the day's measure, or NaN if it has none. Until the first call it has none. */
    public void setMeasure(double log) {
        logMeasure = log;
    }

    /** The size of each shock, in an array that the next call overwrites. */
    public double[] of(double[] states, double variance, double residual) {
        if (program == null) {
            sizes[0] = c.scale.size(Math.abs(c.scale.isLog() ? residual / Math.sqrt(variance) : residual), c.shape);
            return sizes;
        }
        if (!Double.isNaN(logMeasure)) {
            // The leverage cancels. On any other day the formula's variables of the measure are 0, as they should be.
            sizes[0] = logMeasure - c.meanLogMeasure(states[0]);
            return sizes;
        }
        for (int state = 1; state < states.length; state++) {
            values[formulas.today.states().get(state).node()] = states[state];
        }
        sizes[0] = program.run(values, states[0], residual);
        for (int shock = 1; shock < sizes.length; shock++) {
            sizes[shock] = values[formulas.sizes.get(shock).node()];
        }
        return sizes;
    }
}
