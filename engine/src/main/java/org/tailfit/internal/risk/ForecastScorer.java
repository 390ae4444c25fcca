package org.tailfit.internal.risk;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.law.Density;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.law.LawPass;
import org.tailfit.internal.law.Normal;
import org.tailfit.internal.model.Stepper;

/** Enters one-step forecasts in a path, and scores them against their outcomes. */
final class ForecastScorer {
    private final Family family;
    private final BacktestPath path;
    private final LawPass pass;
    private final double[] point = new double[1];

    private double @Nullable [] shape;
    private Density law = Normal.FAMILY;
    private PredictiveSummary standard;

    ForecastScorer(Family family, BacktestPath path) {
        this.family = family;
        this.path = path;
        pass = family.pass(Kernels.create(false), 1);
        standard = PredictiveSummary.exact(0, 1, law, new double[0]);
    }

    void enter(int i, Stepper stepper) {
        if (!(stepper.variance > 0 && Double.isFinite(stepper.variance + stepper.mean))) {
            path.losses[i] =
                    stepper.variance <= 0 ? "its forecast variance is not positive" : "its forecast is not finite";
            return;
        }
        if (!Arrays.equals(shape, stepper.shape)) {
            shape = stepper.shape.clone();
            law = family.density(shape);
            pass.setShape(shape, 0);
            standard = PredictiveSummary.exact(0, 1, law, path.levels);
        }
        double deviation = Math.sqrt(stepper.variance);
        path.means[i] = stepper.mean;
        path.variances[i] = stepper.variance;
        for (int level = 0; level < path.levels.length; level++) {
            path.valueAtRisk[level][i] =
                    stepper.mean + deviation * standard.valueAtRisk.get(level).value();
            path.shortfall[level][i] =
                    stepper.mean + deviation * standard.shortfall.get(level).value();
        }
        point[0] = (path.outcomes[i] - stepper.mean) / deviation;
        pass.terms(point, 0, 1);
        path.logScores[i] = pass.value[0] - Math.log(deviation);
        double below = law.cdf(point[0]);
        path.transforms[i] = below;
        double score = Normal.FAMILY.quantile(Math.max(1e-300, below < 0.5 ? below : law.survival(point[0])));
        path.normalScores[i] = below < 0.5 ? score : -score;
    }
}
