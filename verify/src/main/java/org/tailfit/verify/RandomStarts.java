package org.tailfit.verify;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.SplittableRandom;
import org.tailfit.Fit;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.Variance;

/**
 * The highest maximum that the engine verifies when it is given random starting values, for any variance of order (1,1) but APARCH, under
 * the t, NLN, NIG or JSU law. A user's start is climbed from without the surrogate, so this checks the surrogate's choice of basins.
 */
public final class RandomStarts {
    private RandomStarts() {}

    /** Minus infinity if no start leads to a success. */
    public static double highest(Tailfit engine, Series series, Model model, int starts) {
        SplittableRandom random = new SplittableRandom(1);
        double size = Arrays.stream(series.values()).map(Math::abs).average().orElseThrow();
        double highest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < starts; i++) {
            Fit fit = engine.fit(series, model, draw(model, 2 * size * size, random));
            highest = fit.status().isSuccess() ? Math.max(highest, fit.logLikelihood()) : highest;
        }
        return highest;
    }

    private static Map<String, Double> draw(Model model, double level, SplittableRandom random) {
        Map<String, Double> start = new HashMap<>();
        double gap = Math.exp(random.nextDouble(-7, 0));
        if (model.variance() == Variance.CGARCH) {
            double decay = 1 - 0.4 * gap;
            double alpha = decay * Math.exp(random.nextDouble(-4.5, -1));
            start.putAll(Map.of(
                    "omega",
                    level * (1 - decay) * random.nextDouble(1.5),
                    "long_decay",
                    decay,
                    "long_alpha",
                    Math.exp(random.nextDouble(-6, -2))));
            start.putAll(Map.of("alpha1", alpha, "beta1", (decay - alpha) * Math.sqrt(random.nextDouble())));
        } else if (model.variance() == Variance.FIGARCH) {
            double d = random.nextDouble();
            double phi = random.nextDouble() * (1 - d) / 2;
            double beta = (d + phi) * Math.sqrt(random.nextDouble());
            start.putAll(Map.of(
                    "d",
                    d,
                    "phi",
                    phi,
                    "beta1",
                    beta,
                    "omega",
                    level * (1 - beta) * (1 - d) * (1 - d) * random.nextDouble()));
        } else if (model.variance() != Variance.EGARCH && model.variance() != Variance.ROBUST_EGARCH) {
            double share = Math.exp(random.nextDouble(-4, 0));
            start.putAll(Map.of(
                    "omega", level * gap * (1.05 - share), "alpha1", gap * share, "beta1", 1 - gap, "decay", 1 - gap));
            start.put("gamma1", gap * share * random.nextDouble(-0.9, 1));
        } else {
            boolean robust = model.variance() == Variance.ROBUST_EGARCH;
            double beta = (1 - gap) * (random.nextInt(4) == 0 ? -1 : 1);
            double alpha = Math.exp(random.nextDouble(-4.5, -0.7));
            start.putAll(Map.of("alpha1", alpha, "beta1", beta, "d", random.nextDouble(0.35, 1.5)));
            start.put("omega", (1 - beta) * Math.log(level) - (robust ? 0.75 * alpha : 0));
            start.put("gamma1", random.nextDouble(-1.2, 0.8) * (robust ? 1 : alpha));
        }
        start.putAll(
                switch (model.law()) {
                    case T -> Map.of("nu", 2 + Math.exp(random.nextDouble(-1, 3)));
                    case NIG, JSU ->
                        Map.of("skew", random.nextDouble(-0.6, 0.6), "shape", Math.exp(random.nextDouble(-0.5, 2.5)));
                    default -> Map.of("sigma", random.nextDouble(0.2, 1.4), "rho", random.nextDouble(-0.5, 0.5));
                });
        start.keySet().retainAll(model.parameterNames());
        return start;
    }
}
