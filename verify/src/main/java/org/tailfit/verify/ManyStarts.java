package org.tailfit.verify;

import java.util.Arrays;
import java.util.SplittableRandom;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.tailfit.Law;
import org.tailfit.LogLikelihood;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.Variance;

/** The highest GARCH(1,1)-t likelihood that Nelder and Mead's method finds from random starts. It shares no search code with the engine. */
public final class ManyStarts {
    private static final int MOST_EVALUATIONS = 1500;

    private final LogLikelihood likelihood;
    private final double scale;
    private double best = Double.NEGATIVE_INFINITY;

    private ManyStarts(Tailfit engine, Series series) {
        likelihood = engine.logLikelihood(series, Model.of(Variance.GARCH, Law.T));
        scale = Arrays.stream(series.values()).map(Math::abs).average().orElseThrow();
    }

    public static double highest(Tailfit engine, Series series, int starts, long seed) {
        ManyStarts search = new ManyStarts(engine, series);
        SplittableRandom random = new SplittableRandom(seed);
        for (int i = 0; i < starts; i++) {
            double alpha = Math.exp(random.nextDouble(-6, -0.3));
            double beta = (1 - alpha) * (1 - Math.exp(random.nextDouble(-6, 0)));
            search.climb(new double[] {
                random.nextDouble(-0.1, 0.1),
                Math.log(1 - alpha - beta) + random.nextDouble(-1, 1),
                Math.sqrt(alpha),
                Math.asin(Math.sqrt(beta)),
                random.nextDouble(0.4, 1.2)
            });
        }
        return search.best;
    }

    private void climb(double[] start) {
        try {
            new SimplexOptimizer(1e-12, 1e-5)
                    .optimize(
                            new MaxEval(MOST_EVALUATIONS),
                            new ObjectiveFunction(this::value),
                            GoalType.MAXIMIZE,
                            new InitialGuess(start),
                            new NelderMeadSimplex(new double[] {0.05, 0.5, 0.05, 0.05, 0.1}));
        } catch (TooManyEvaluationsException e) {
            // The highest point so far has been noted.
        }
    }

    /** Squares and squared sines reach the ends of each range: alpha from 0, beta from 0 to below 1, nu from 2.01 to 500. */
    private double value(double[] x) {
        double value = likelihood.value(
                x[0] * scale,
                Math.exp(Math.max(-25, Math.min(25, x[1]))) * scale * scale,
                x[2] * x[2],
                (1 - 1e-8) * share(x[3]),
                1 / (1 / 500.0 + (1 / 2.01 - 1 / 500.0) * share(x[4])));
        best = value > best ? value : best;
        return Double.isFinite(value) ? value : -Double.MAX_VALUE;
    }

    private static double share(double angle) {
        return Math.sin(angle) * Math.sin(angle);
    }
}
