package org.tailfit.internal.model;

import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.law.ShockMoments;
import org.tailfit.internal.parameter.Slice;
import org.tailfit.internal.recursion.Coefficients;
import org.tailfit.internal.recursion.LongRun;
import org.tailfit.internal.recursion.Step;
import org.tailfit.internal.recursion.StepBuilder;
import org.tailfit.internal.variance.VarianceModel;

/**
 * A variance model in its place among a model's parameters, with the law of its shocks. Every method takes the whole vector, and reads its
 * own slice.
 */
public final class VariancePart {
    public final VarianceModel model;
    public final LawPart law;

    /** The model's own parameters, its regressors' coefficients, and both. */
    public final Slice own;

    public final Slice regressors;
    public final Slice slice;

    /** Made when first needed, since many specifications are only compared. Threads that race make equal ones. */
    private @Nullable Step step;

    VariancePart(VarianceModel model, Slice own, Slice regressors, LawPart law) {
        this.model = model;
        this.own = own;
        this.regressors = regressors;
        this.law = law;
        slice = new Slice(own.from(), regressors.to());
    }

    public Step step() {
        Step made = step;
        if (made == null) {
            StepBuilder builder = new StepBuilder(model.parameters(), law.family());
            model.write(builder);
            made = builder.build();
            step = made;
        }
        return made;
    }

    /** The index of the first parameter, which as a rule is the intercept. */
    public int interceptAt() {
        return own.from();
    }

    /** The index of the power to which x raises the volatility; -1 unless that is a parameter. */
    public int exponentAt() {
        return step().scale().shapeIsExponent() ? own.from() + step().shapeAt() : -1;
    }

    /** The step at theta, from the statistics that {@link Step} lists. */
    public Coefficients coefficients(double[] theta, double[] presample) {
        return new Coefficients(step()).set(theta, own.from(), law.slice().from(), presample);
    }

    /** The same for any use but starting a filter. */
    public Coefficients coefficients(double[] theta) {
        return coefficients(theta, Step.anyPresample());
    }

    /** The parameter that shapes the size of a shock, such as APARCH's power; 0 if the variance has none. */
    public double scaleShape(double[] theta) {
        int at = step().shapeAt();
        return at < 0 ? 0 : theta[own.from() + at];
    }

    /** Whether the slope of a shock's size is infinite at 0. */
    public boolean steepAtZero(double[] theta) {
        return step().scale().steepAtZero(scaleShape(theta));
    }

    /** Whether the parameter at an index is one of the model's own, and has no effect at theta. */
    public boolean unidentified(double[] theta, int index) {
        return own.contains(index) && model.unidentified(own.of(theta), index - own.from());
    }

    public LongRun longRun(double[] theta) {
        return coefficients(theta).longRun();
    }

    /** The persistence under the average of some laws; NaN for a variance that no shock moves. */
    public double persistence(double[] theta, Supplier<Stream<ShockMoments>> laws) {
        return model.dynamic() ? longRun(theta).persistence(laws) : Double.NaN;
    }

    /**
     * The volatility at the long-run mean of x, with the regressors at these values. It is infinite if there is no such mean, and
     * NaN if it would depend on a shape that varies.
     */
    public double longRunVolatility(double[] theta, double persistence, double[] values) {
        Coefficients c = coefficients(theta);
        LongRun longRun = c.longRun();
        if (persistence >= 1 || longRun.lagsDiverge()) {
            return Double.POSITIVE_INFINITY;
        }
        if (law.shape().varies() && c.scale.isLog()) {
            return Double.NaN;
        }
        double intercept = c.intercepts[0];
        for (int j = 0; j < values.length; j++) {
            intercept += theta[regressors.from() + j] * values[j];
        }
        return Math.sqrt(longRun.restingVariance(intercept, model.dynamic() ? persistence : 0, law.moments(theta)));
    }
}
