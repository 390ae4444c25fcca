package org.tailfit.internal.risk;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.law.Density;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.law.LawPass;
import org.tailfit.internal.law.Normal;

/** Enters one-step forecasts in a path, and scores them against their outcomes. */
public final class ForecastScorer {
    private final Family family;
    private final @Nullable ResidualLaw residuals;
    private final BacktestPath path;
    private final LawPass pass;
    private final double[] point = new double[1];

    private double @Nullable [] shape;
    private Density law = Normal.FAMILY;
    private PredictiveSummary standard;

    /** Shocks follow the residuals, or the family if those are null. */
    ForecastScorer(Family family, @Nullable ResidualLaw residuals, BacktestPath path) {
        this.residuals = residuals;
        this.family = family;
        this.path = path;
        pass = family.pass(Kernels.create(false), 1);
        standard = residuals == null ? PredictiveSummary.of(law, Tail.of(List.of())) : residuals.summary();
    }

    public void enter(int i, double mean, double variance, double[] nextShape) {
        if (!(variance > 0 && Double.isFinite(variance + mean))) {
            path.losses[i] = variance <= 0 ? "its forecast variance is not positive" : "its forecast is not finite";
            return;
        }
        if (residuals == null && !Arrays.equals(shape, nextShape)) {
            shape = nextShape.clone();
            law = family.density(shape);
            pass.setShape(shape, 0);
            standard = PredictiveSummary.of(law, path.tail);
        }
        double deviation = Math.sqrt(variance);
        path.means[i] = mean;
        path.variances[i] = variance;
        for (int level = 0; level < path.valueAtRisk.length; level++) {
            path.valueAtRisk[level][i] =
                    mean + deviation * standard.valueAtRisk.get(level).value();
            path.shortfall[level][i] =
                    mean + deviation * standard.shortfall.get(level).value();
        }
        point[0] = (path.outcomes[i] - mean) / deviation;
        if (residuals == null) {
            pass.terms(point, 0, 1);
            path.logScores[i] = pass.value[0] - Math.log(deviation);
        }
        double below = residuals == null ? law.cdf(point[0]) : residuals.beyond(1, point[0]);
        path.transforms[i] = below;
        double nearer =
                below < 0.5 ? below : residuals == null ? law.survival(point[0]) : residuals.beyond(-1, point[0]);
        double score = Normal.FAMILY.quantile(Math.max(1e-300, nearer));
        path.normalScores[i] = below < 0.5 ? score : -score;
    }
}
