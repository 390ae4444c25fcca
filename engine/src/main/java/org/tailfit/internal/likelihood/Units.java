package org.tailfit.internal.likelihood;

import java.util.Arrays;
import org.tailfit.internal.model.MeanModel;
import org.tailfit.internal.model.ShapeModel;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.model.VarianceModel;

/**
 * Maps parameters between standardized data and the user's: {@code user = matrix standardized + offset}. The matrix is
 * diagonal, but that an intercept also depends on the coefficients that stand after it.
 */
public final class Units {
    private final double[][] matrix;
    private final double[] offset;

    Units(Specification specification, Sample sample, Design design) {
        int count = specification.parameters().size();
        matrix = new double[count][count];
        offset = new double[count];
        for (int i = 0; i < count; i++) {
            matrix[i][i] = 1;
        }
        enterMean(specification.mean(), sample, design);
        enterVariance(specification, sample.scale(), design);
        enterShape(specification, sample.scale(), design);
    }

    private void enterMean(MeanModel mean, Sample sample, Design design) {
        int first = mean.intercept() ? 1 : 0;
        if (mean.intercept()) {
            matrix[0][0] = sample.scale();
            offset[0] = sample.center();
        }
        for (int j = 0; j < design.mean.size(); j++) {
            Design.Column column = design.mean.get(j);
            offset[first + j] = design.coefficients[j] / column.scale;
            enterRegressor(first + j, 0, sample.scale(), column);
            offset[0] -= column.center * offset[first + j];
        }
    }

    private void enterVariance(Specification specification, double scale, Design design) {
        VarianceModel variance = specification.variance();
        int omega = specification.varianceAt();
        double unit = variance.logarithmic() ? 1 : scale * scale;
        matrix[omega][omega] = unit;
        if (variance.logarithmic()) {
            offset[omega] = 2 * Math.log(scale);
            Arrays.fill(
                    matrix[omega],
                    omega + variance.firstBeta(),
                    omega + variance.firstBeta() + variance.q(),
                    -offset[omega]);
        }
        for (int j = 0; j < design.variance.size(); j++) {
            enterRegressor(specification.varianceRegressorsAt() + j, omega, unit, design.variance.get(j));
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

    /** The derivative of the user's parameter i in the standardized parameter j; 0 for j below i. */
    public double slope(int i, int j) {
        return matrix[i][j];
    }

    public double toUser(int index, double[] standardized) {
        double sum = offset[index];
        for (int j = index; j < offset.length; j++) {
            sum += matrix[index][j] * standardized[j];
        }
        return sum;
    }

    /** The standardized value of one parameter, given those of all that stand after it. */
    public double toStandardized(int index, double user, double[] standardized) {
        double rest = user - offset[index];
        for (int j = index + 1; j < offset.length; j++) {
            rest -= matrix[index][j] == 0 ? 0 : matrix[index][j] * standardized[j];
        }
        return rest / matrix[index][index];
    }

    /** Fills {@code standardized} from all the user's parameters, and returns it. */
    public double[] toStandardized(double[] user, double[] standardized) {
        for (int i = user.length - 1; i >= 0; i--) {
            standardized[i] = toStandardized(i, user[i], standardized);
        }
        return standardized;
    }

    /** Turns a gradient in the standardized parameters into one in the user's. */
    public void gradientToUser(double[] gradient) {
        for (int i = 0; i < gradient.length; i++) {
            gradient[i] /= matrix[i][i];
            for (int j = i + 1; j < gradient.length; j++) {
                gradient[j] -= matrix[i][j] * gradient[i];
            }
        }
    }
}
