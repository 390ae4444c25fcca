package org.tailfit.internal.likelihood;

import java.util.Arrays;
import java.util.Objects;
import org.tailfit.internal.model.MeanModel;
import org.tailfit.internal.model.ShapeModel;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.parameter.Slice;
import org.tailfit.internal.recursion.Measurement;
import org.tailfit.internal.recursion.Step;
import org.tailfit.internal.variance.VarianceModel;

/**
 * Maps parameters between standardized data and the user's: {@code user = matrix standardized + offset}. The matrix is
 * diagonal, but that an intercept also depends on the coefficients that stand after it. Where x is the volatility raised to a
 * parameter, the rows that have the units of x are also multiplied by the data's scale raised to it.
 */
public final class Units {
    /** The index of that exponent, or -1; the rows that it applies to; and the log of the data's scale. */
    private final int exponentAt;

    private final boolean[] raised;
    private final double logScale;

    private final double[][] matrix;
    private final double[] offset;

    Units(Specification specification, Sample sample, Design design) {
        int count = specification.parameters().size();
        matrix = new double[count][count];
        offset = new double[count];
        exponentAt = specification.variancePart().exponentAt();
        raised = new boolean[count];
        logScale = Math.log(sample.scale());
        for (int i = 0; i < count; i++) {
            matrix[i][i] = 1;
        }
        enterMean(specification.mean(), sample, design);
        enterVariance(specification, sample.scale(), design);
        enterShape(specification, sample.scale(), design);
    }

    private void enterMean(MeanModel mean, Sample sample, Design design) {
        if (mean.intercept()) {
            matrix[0][0] = sample.scale();
            offset[0] = sample.center();
        }
        for (int j = 0; j < design.mean.size(); j++) {
            Design.Column column = design.mean.get(j);
            offset[mean.columnAt(j)] = design.coefficients[j] / column.scale;
            enterRegressor(mean.columnAt(j), 0, sample.scale(), column);
            offset[0] -= column.center * offset[mean.columnAt(j)];
        }
    }

    private void enterVariance(Specification specification, double scale, Design design) {
        Step step = specification.step();
        Slice regressors = specification.variancePart().regressors;
        int omega = specification.variancePart().interceptAt();
        double unit = step.scale().unitFactor(scale);
        matrix[omega][omega] = specification.variance().intercept() == VarianceModel.Intercept.NONE ? 1 : unit;
        // A shift of x comes back through its own lags.
        offset[omega] = step.scale().unitShift(scale);
        if (offset[omega] != 0) {
            step.betas().forEach(beta -> matrix[omega][omega + beta] = -offset[omega]);
        }
        Measurement measurement = step.measurement();
        if (measurement != null) {
            // The measure's log is centered. Its mean comes back through its weights, and its intercept takes up both
            // shifts.
            double center = Objects.requireNonNull(design.measure).mean;
            measurement.weights().forEach(weight -> matrix[omega][omega + weight] = -center);
            int intercept = omega + measurement.intercept().node();
            offset[intercept] = center;
            matrix[intercept][omega + measurement.slope().node()] = -offset[omega];
        }
        raised[omega] = exponentAt >= 0;
        Arrays.fill(raised, regressors.from(), regressors.to(), exponentAt >= 0);
        for (int j = 0; j < design.variance.size(); j++) {
            enterRegressor(regressors.from() + j, omega, unit, design.variance.get(j));
        }
    }

    private void enterShape(Specification specification, double scale, Design design) {
        ShapeModel shape = specification.shape();
        for (String name : shape.varying().keySet()) {
            int at = specification.names().indexOf(name + "_const");
            matrix[at + 1][at + 1] = 1 / scale;
            matrix[at + 2][at + 2] = 1 / (scale * scale);
            for (int j = 0; j < design.shape.size(); j++) {
                enterRegressor(at + 3 + j, at, 1, design.shape.get(j));
                if (shape.interactions()) {
                    enterRegressor(at + 3 + design.shape.size() + j, at + 1, 1 / scale, design.shape.get(j));
                }
            }
        }
    }

    private void enterRegressor(int index, int intercept, double unit, Design.Column column) {
        matrix[index][index] = unit / column.scale;
        matrix[intercept][index] -= column.center * unit / column.scale;
    }

    private double factor(int row, double[] standardized) {
        return raised[row] ? Math.exp(logScale * standardized[exponentAt]) : 1;
    }

    /** The derivative of the user's parameter i in the standardized parameter j. */
    public double slope(int i, int j, double[] standardized) {
        return raised[i] && j == exponentAt
                ? logScale * toUser(i, standardized)
                : matrix[i][j] * factor(i, standardized);
    }

    public double toUser(int index, double[] standardized) {
        double sum = offset[index];
        for (int j = index; j < offset.length; j++) {
            sum += matrix[index][j] * standardized[j];
        }
        return sum * factor(index, standardized);
    }

    /** The standardized value of one parameter, given those of any exponent and of all that stand after it. */
    public double toStandardized(int index, double user, double[] standardized) {
        double rest = user / factor(index, standardized) - offset[index];
        for (int j = index + 1; j < offset.length; j++) {
            rest -= matrix[index][j] == 0 ? 0 : matrix[index][j] * standardized[j];
        }
        return rest / matrix[index][index];
    }

    /** Fills {@code standardized} from all the user's parameters, and returns it. */
    public double[] toStandardized(double[] user, double[] standardized) {
        if (exponentAt >= 0) {
            standardized[exponentAt] = user[exponentAt];
        }
        for (int i = user.length - 1; i >= 0; i--) {
            standardized[i] = toStandardized(i, user[i], standardized);
        }
        return standardized;
    }

    /** Turns a gradient in the standardized parameters into one in the user's. */
    public void gradientToUser(double[] gradient, double[] standardized) {
        for (int i = 0; i < gradient.length; i++) {
            gradient[i] /= slope(i, i, standardized);
            for (int j = 0; j < gradient.length; j++) {
                gradient[j] -= j > i || (raised[i] && j == exponentAt) ? slope(i, j, standardized) * gradient[i] : 0;
            }
        }
    }
}
