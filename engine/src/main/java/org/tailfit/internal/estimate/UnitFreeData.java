package org.tailfit.internal.estimate;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.model.MeanModel;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.parameter.Slice;
import org.tailfit.internal.recursion.Measurement;
import org.tailfit.internal.variance.VarianceModel;

/**
 * A series and its regressors, each over a unit of its own and rounded, so that the same data in any units give the same bits.
 *
 * <p>Among cusps the likelihood has a small maximum at every observation, and the last bit of the data decides on which of them a climb ends.
 * Standardizing leaves that bit to the units. So a model that can have cusps is searched on these data, which differ from the true ones by a
 * billionth of their spread and have the same standardized parameters.
 */
final class UnitFreeData {
    /** The spacing of the rounded values. It is far above the rounding error of the units, and far below what moves an estimate. */
    private static final double SPACING = 0x1p-30;

    private final double unit;
    private final Map<String, Double> regressorUnits = new HashMap<>();

    /** Takes its units from these data. */
    UnitFreeData(Specification specification, Observations data) {
        unit = spread(data.values);
        // A realized measure stays as it is, since only its centered log counts.
        specification
                .regressors()
                .forEach(name -> regressorUnits.put(
                        name, spread(Objects.requireNonNull(data.regressors().get(name)))));
    }

    /** Whether a model can have cusps, and has no parameter with units fixed at any value but 0. */
    static boolean suit(Specification specification, double[] fixed) {
        boolean cusps = specification.step().scale().steepAtZero(0)
                || specification.family().spike().length > 0;
        return cusps
                && Arrays.stream(fixed).anyMatch(Double::isNaN)
                && IntStream.range(0, fixed.length)
                        .allMatch(i -> Double.isNaN(fixed[i]) || isUnitFree(specification, i, fixed[i]));
    }

    private static boolean isUnitFree(Specification specification, int index, double value) {
        Slice own = specification.variancePart().own;
        if (index == own.from()) {
            return specification.variance().intercept() == VarianceModel.Intercept.NONE
                    || specification.restriction().targeting()
                    || (value == 0 && !specification.step().scale().isLog());
        }
        Measurement measurement = specification.step().measurement();
        if (measurement != null && index == own.from() + measurement.intercept().node()) {
            return false;
        }
        MeanModel mean = specification.mean();
        return value == 0
                || (index >= mean.residualLagsAt() - mean.ar() && index < mean.residualLagsAt() + mean.ma())
                || index == mean.deltaAt()
                || own.contains(index)
                || (specification.lawPart().slice().contains(index)
                        && !specification.shape().varies());
    }

    /** The mean absolute deviation, which outliers inflate less than they do the standard deviation; 1 if there is none. */
    private static double spread(double[] values) {
        ArrayKernels arrays = Kernels.create(false).arrays();
        double mean = arrays.sum(values, 0, values.length) / values.length;
        double spread = 0;
        for (double value : values) {
            spread += Math.abs(value - mean);
        }
        spread /= values.length;
        return spread > 0 && Double.isFinite(spread) ? spread : 1;
    }

    /** The data that gave the units, or a later window of the same series. */
    Observations of(Observations data) {
        Map<String, double[]> regressors = new HashMap<>(data.regressors());
        regressorUnits.forEach(
                (name, own) -> regressors.computeIfPresent(name, (same, column) -> rounded(column, own)));
        return new Observations(rounded(data.values, unit), regressors);
    }

    private static double[] rounded(double[] values, double unit) {
        double[] rounded = new double[values.length];
        double perStep = 1 / (unit * SPACING);
        for (int t = 0; t < values.length; t++) {
            rounded[t] = Math.rint(values[t] * perStep) * SPACING;
        }
        return rounded;
    }
}
