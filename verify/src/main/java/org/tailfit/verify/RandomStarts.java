package org.tailfit.verify;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import org.tailfit.Fit;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.Variance;

/**
 * The highest maximum that the engine verifies when it is given random starting values, for any variance and
 * law. A user's start is climbed from to its end, with no surrogate and no race, so this checks the search's choice of basins.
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
        } else if (model.variance() == Variance.REALIZED) {
            // The intercepts depend on the measure's units, and start as usual.
            double alpha = random.nextDouble(-0.1, 0.8);
            start.putAll(Map.of(
                    "alpha1", alpha, "beta1", Math.min(0.999, 1 - gap - alpha), "sigma_u", random.nextDouble(0.3, 2)));
        } else if (!Set.of(Variance.EGARCH, Variance.ROBUST_EGARCH, Variance.SCORE_EGARCH)
                .contains(model.variance())) {
            double share = Math.exp(random.nextDouble(-4, 0));
            start.putAll(Map.of(
                    "omega", level * gap * (1.05 - share), "alpha1", gap * share, "beta1", 1 - gap, "decay", 1 - gap));
            start.put("gamma1", gap * share * random.nextDouble(-0.9, 1));
            if (model.variance() == Variance.NAGARCH) {
                double gamma = random.nextDouble(-2, 4);
                double weight = (1 - gap) * share / 2;
                start.putAll(Map.of(
                        "omega",
                        level * gap,
                        "gamma1",
                        gamma,
                        "alpha1",
                        weight / (1 + gamma * gamma),
                        "beta1",
                        1 - gap - weight));
            }
            if (model.variance() == Variance.APARCH) {
                double power = Math.exp(random.nextDouble(-1, 1.3));
                start.putAll(Map.of(
                        "power",
                        power,
                        "gamma1",
                        random.nextDouble(-0.9, 0.9),
                        "omega",
                        Math.pow(level, power / 2) * gap * (1.05 - share)));
            }
        } else {
            boolean robust = model.variance() == Variance.ROBUST_EGARCH;
            double beta = (1 - gap) * (random.nextInt(4) == 0 ? -1 : 1);
            double alpha = Math.exp(random.nextDouble(-4.5, -0.7));
            start.putAll(Map.of("alpha1", alpha, "beta1", beta, "d", random.nextDouble(0.35, 1.5)));
            start.put("omega", (1 - beta) * Math.log(level) - (robust ? 0.75 * alpha : 0));
            start.put("gamma1", random.nextDouble(-1.2, 0.8) * (robust ? 1 : alpha));
        }
        start.putAll(shape(model.law(), random));
        // The options draw last, so that they leave the other draws as they are.
        if (model.ma() > 0) {
            double root = Math.sin(random.nextDouble(-1.5, 1.5));
            start.putAll(Map.of("ar1", root, "ma1", -root));
        }
        if (model.isInMean()) {
            double delta = random.nextDouble(-1, 2);
            start.putAll(Map.of("delta", delta, "mu", -delta * Math.sqrt(level)));
        }
        if (model.p() > 1) {
            start.put("alpha2", gap * Math.exp(random.nextDouble(-4, 0)));
        }
        start.put("variance", level * (0.5 + gap));
        if (model.isTargeting()) {
            start.remove("omega");
        }
        start.keySet().retainAll(model.parameterNames());
        return start;
    }

    private static Map<String, Double> shape(Law law, SplittableRandom random) {
        return switch (law) {
            case NORMAL, LAPLACE -> Map.of();
            case T -> Map.of("nu", degrees(random));
            case SKEWT -> Map.of("nu", degrees(random), "lambda", skew(random));
            case GED -> Map.of("p", power(random));
            case SGED -> Map.of("k", power(random), "lambda", skew(random));
            case SGT -> Map.of("k", power(random), "n", degrees(random), "lambda", skew(random));
            case GLAM, GLAS -> Map.of("theta", random.nextDouble(0.02, 0.95));
            case HYPERBOLIC -> Map.of("p", random.nextDouble(0.35, 0.99), "q", skew(random));
            case NIG, JSU -> Map.of("skew", 2 * skew(random), "shape", Math.exp(random.nextDouble(-0.5, 2.5)));
            case NLN -> Map.of("sigma", random.nextDouble(0.2, 1.4), "rho", random.nextDouble(-0.5, 0.5));
        };
    }

    private static double degrees(SplittableRandom random) {
        return 2 + Math.exp(random.nextDouble(-1, 3));
    }

    private static double power(SplittableRandom random) {
        return random.nextDouble(0.8, 2.5);
    }

    private static double skew(SplittableRandom random) {
        return random.nextDouble(-0.3, 0.3);
    }
}
