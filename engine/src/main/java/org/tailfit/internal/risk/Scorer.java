package org.tailfit.internal.risk;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.distribution.Density;
import org.tailfit.internal.distribution.Family;
import org.tailfit.internal.distribution.LawPass;
import org.tailfit.internal.distribution.Normal;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.model.Walker;

/** Enters one-step forecasts in a track, and scores them against their outcomes. */
final class Scorer {
    private final Family family;
    private final Track track;
    private final LawPass pass;
    private final double[] point = new double[1];

    private double @Nullable [] shape;
    private Density law = Normal.FAMILY;
    private Outlook standard;

    Scorer(Family family, Track track) {
        this.family = family;
        this.track = track;
        pass = family.pass(Kernels.create(false), 1);
        standard = Outlook.exact(0, 1, law, new double[0]);
    }

    void enter(int i, Walker walker) {
        if (!(walker.variance > 0 && Double.isFinite(walker.variance + walker.mean))) {
            track.losses[i] =
                    walker.variance <= 0 ? "its forecast variance is not positive" : "its forecast is not finite";
            return;
        }
        if (!Arrays.equals(shape, walker.shape)) {
            shape = walker.shape.clone();
            law = family.density(shape);
            pass.setShape(shape, 0);
            standard = Outlook.exact(0, 1, law, track.levels);
        }
        double deviation = Math.sqrt(walker.variance);
        track.means[i] = walker.mean;
        track.variances[i] = walker.variance;
        for (int level = 0; level < track.levels.length; level++) {
            track.valueAtRisk[level][i] =
                    walker.mean + deviation * standard.valueAtRisk.get(level).value();
            track.shortfall[level][i] =
                    walker.mean + deviation * standard.shortfall.get(level).value();
        }
        point[0] = (track.outcomes[i] - walker.mean) / deviation;
        pass.terms(point, 0, 1);
        track.logScores[i] = pass.value[0] - Math.log(deviation);
        double below = law.cdf(point[0]);
        track.transforms[i] = below;
        double score = Normal.FAMILY.quantile(Math.max(1e-300, below < 0.5 ? below : law.survival(point[0])));
        track.normalScores[i] = below < 0.5 ? score : -score;
    }
}
