package org.tailfit.internal.estimate;

import java.util.Arrays;
import org.tailfit.internal.law.ShockMoments;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.parameter.Domain;
import org.tailfit.internal.recursion.Step;

/**
 * The expected sizes of a standardized rise and fall, which weigh the shocks in a persistence. Unless the power is a parameter they come from the law
 * itself, and their derivatives from central differences. It belongs to one thread.
 */
final class LawMoments {
    private static final double STEP = 1e-5;

    /** The work of one pair of moments at the power 2. */
    private static final long SQUARE_WORK = 20_000;

    double[] values;

    /** A row of derivatives for each parameter of the whole model. */
    final double[][] slopes;

    private final Specification specification;
    private final Budget budget;
    private final int powerAt;

    /** The parameters that the moments depend on, and their values when last measured. */
    private final int[] inputs;

    private final double[] measuredAt;

    LawMoments(Specification specification, Budget budget) {
        this.specification = specification;
        this.budget = budget;
        Step step = specification.step();
        slopes = new double[specification.parameters().size()][2];
        int power = specification.variancePart().exponentAt();
        powerAt = power;
        boolean used = step.usesMeanSizes();
        values = step.fixedMeanSizes();
        inputs = Indexes.where(
                slopes.length,
                i -> used && (i == power || specification.lawPart().slice().contains(i)));
        measuredAt = new double[inputs.length];
        Arrays.fill(measuredAt, Double.NaN);
    }

    void moveTo(double[] theta) {
        boolean moved = false;
        for (int k = 0; k < inputs.length; k++) {
            moved |= theta[inputs[k]] != measuredAt[k];
            measuredAt[k] = theta[inputs[k]];
        }
        if (!moved) {
            return;
        }
        if (powerAt < 0) {
            byDifferences(theta);
            return;
        }
        ShockMoments law = specification.lawPart().moments(theta);
        double[][] rows = law.absoluteMomentsWithSlopes(theta[powerAt]);
        budget.charge(law.work());
        values = rows[0];
        for (int k = 0; k < inputs.length; k++) {
            slopes[inputs[k]] = rows[1 + k];
        }
    }

    private void byDifferences(double[] theta) {
        values = at(theta);
        for (int i : inputs) {
            double step = STEP * Math.max(1, Math.abs(theta[i]));
            Domain domain = specification.parameters().get(i).domain();
            double high = domain.contains(theta[i] + step) ? theta[i] + step : theta[i];
            double low = domain.contains(theta[i] - step) ? theta[i] - step : theta[i];
            double[] above = at(Starts.replace(theta, i, high));
            double[] below = at(Starts.replace(theta, i, low));
            Arrays.setAll(slopes[i], side -> (above[side] - below[side]) / (high - low));
        }
    }

    private double[] at(double[] theta) {
        budget.charge(SQUARE_WORK);
        return specification.step().meanSizes(specification.lawPart().moments(theta), 2);
    }
}
