package org.tailfit.internal.risk;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.junit.jupiter.api.Test;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.kernel.KernelChoice;
import org.tailfit.internal.law.StudentT;
import org.tailfit.internal.likelihood.Trajectory;
import org.tailfit.internal.model.MeanModel;
import org.tailfit.internal.model.RegressorRows;
import org.tailfit.internal.model.ShapeModel;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.variance.Constant;

class SimulatedForecastTest {
    /** A margin below 0 makes the rare case, in which a threshold keeps too few values, the certain one. */
    @Test
    void aThresholdThatKeepsTooFewCostsOnlyASecondRun() throws UnusableSeriesException {
        Resources resources = new Resources(KernelChoice.always(false), null, () -> false);
        Specification specification =
                new Specification(MeanModel.CONSTANT, Constant.MODEL, List.of(), StudentT.FAMILY, ShapeModel.CONSTANT);
        double[] theta = {0, 1, 5};
        Observations data = new Observations(new double[] {1, -1, 2}, Map.of());
        Forecaster.Request request = new Forecaster.Request(3, List.of(), Tail.of(List.of(0.05)), 20_000);
        Forecaster usual = new Forecaster(
                new Dynamics(specification, theta),
                Trajectory.of(specification, theta, data, resources),
                new RegressorRows(specification, data),
                request,
                1,
                resources);
        PredictiveSummary[][] summaries = new PredictiveSummary[2][3];
        new SimulatedForecast(usual.paths(), request, null, null, resources).fill(summaries, -3);
        assertThat(summaries[1][2].valueAtRisk).isEqualTo(Objects.requireNonNull(usual.summaries[1][2]).valueAtRisk);
    }
}
