package org.tailfit.internal.recursion;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.kernel.Elementary;
import org.tailfit.internal.parameter.RowProgram;
import org.tailfit.internal.parameter.SerialProgram;

/**
 * The filter of a step whose shocks are formulas of its model's own. Only their values have to be found one day at a time. Their derivatives are
 * then taken over whole rows, and the linear recursion carries those as it does any others.
 */
final class GeneralFilter extends StepFilter {
    private final Formulas formulas;
    private final DailySizes sizes;
    private final RowProgram.Run withSlopes;
    private final Shocks[] shocks;
    private final @Nullable Shocks logDensity;
    private final double[] sign;
    private final double[] states;
    private final double[][] given;

    /** The block whose derivatives the rows hold, until the parameters move. */
    private @Nullable Block differentiated;

    GeneralFilter(Recursion.Setting setting) {
        super(setting);
        formulas = c.step.formulas();
        sizes = new DailySizes(c);
        withSlopes = formulas.withSlopes().new Run(setting.kernels(), setting.capacity());
        double[] signs = setting.kernels().row(setting.capacity());
        sign = signs;
        shocks = formulas.shocks.stream().map(shock -> new Shocks(shock, signs)).toArray(Shocks[]::new);
        logDensity = formulas.logDensity == null ? null : new Shocks(formulas.logDensity, signs);
        states = new double[c.step.states()];
        given = new double[states.length + 4][];
    }

    @Override
    void set(double[] theta, double[] presample) {
        super.set(theta, presample);
        sizes.refresh();
        differentiated = null;
    }

    @Override
    protected void stepThrough(Block block, double[][] paths) {
        differentiated = null;
        SerialProgram program = formulas.serial();
        double[] path = paths[0];
        double middle = c.middle[0];
        double asymmetry = c.asymmetry[0];
        double beta = c.feedback[0];
        boolean inMean = setting.inMean();
        boolean firstOrder = c.terms.length == 1;
        // A measure spares the formula on most days, and so the exponential that it would leave as a by-product.
        boolean measured = logDensity != null;
        boolean logs = c.scale.isLog() && !measured;
        double level = measured ? c.meanLogMeasure(0) : 0;
        double slope = measured
                ? c.point.value(Objects.requireNonNull(formulas.measurement).slope())
                : 0;
        int perVolatility = formulas.today.perVolatility().node();
        double x = path[block.from];
        for (int t = block.from; t < block.to; t++) {
            double e = inMean ? takePremium(block, paths, t, Math.sqrt(c.scale.variance(x, c.shape))) : block.e[t];
            double side = Math.copySign(1, e);
            block.x[t] = x;
            boolean seen = measured && block.measure[1][t] != 0;
            double size = !firstOrder
                    ? pushOthers(paths, t, x, e, seen ? block.measure[0][t] : Double.NaN)
                    : seen ? Elementary.fma(-slope, x, block.measure[0][t] - level) : program.run(sizes.values, x, e);
            x = Elementary.fma(Elementary.fma(asymmetry, side, middle), size, Elementary.fma(beta, x, path[t + 1]));
            if (logs) {
                block.byProduct[t] = sizes.values[perVolatility];
            }
        }
        path[block.to] = x;
        if (logs) {
            LogScale.fillFromByProduct(block);
        } else {
            fillVariances(block);
        }
        fillVolatilities(block);
    }

    /** Takes all terms but the first, and returns the size of that one's shock. */
    private double pushOthers(double[][] paths, int t, double x, double e, double logMeasure) {
        sizes.setMeasure(logMeasure);
        paths[0][t] = x;
        for (int state = 0; state < states.length; state++) {
            states[state] = paths[state][t];
        }
        double[] today = sizes.of(states, Double.NaN, e);
        c.push(1, paths, t, Math.copySign(1, e), today);
        return today[0];
    }

    @Override
    Shocks[] shocks(Block block, double softening) {
        if (block.equals(differentiated)) {
            return shocks;
        }
        differentiated = block;
        System.arraycopy(block.states, 0, given, 0, states.length);
        given[states.length] = block.e;
        given[states.length + 1] = block.byProduct;
        System.arraycopy(block.measure, 0, given, states.length + 2, block.measure.length);
        double[][] rows = withSlopes.over(c.point, block.from, block.to, given);
        if (c.step.sided()) {
            setting.kernels().arrays().sign(block.e, sign, block.from, block.to);
        }
        int at = 0;
        for (Shocks shock : shocks) {
            at = shock.point(rows, at);
        }
        if (logDensity != null) {
            logDensity.point(rows, at);
        }
        return shocks;
    }

    @Override
    @Nullable
    Shocks measureTerms(Block block) {
        if (logDensity != null) {
            shocks(block, 0);
        }
        return logDensity;
    }
}
