package org.tailfit.internal.mixture;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.optimize.LocalMaximizer;
import org.tailfit.internal.optimize.Objective;
import org.tailfit.internal.optimize.Optimum;

/**
 * A function of a mixture as the optimizer sees it. The coordinates are the weights but the heaviest, the means, and
 * {@code ln(variance + offset)}, in which narrow and wide components are equally easy to move.
 */
abstract class MixtureObjective implements Objective {
    private static final int MOST_RESTARTS = 4;

    /** A mixture is near a maximum if it is lower by less than this, and each parameter is within this share of its own scale. */
    private static final double NEAR_VALUE = 0.5;

    private static final double NEAR_SHARE = 0.3;

    /** A local optimum; higher values are better. */
    record MixtureOptimum(Components mixture, double value, Optimum.End end) {
        boolean verified() {
            return end == Optimum.End.MAXIMUM || end == Optimum.End.FLAT;
        }
    }

    final MixtureSample sample;
    final int count;

    /** The mixture at the point last evaluated. */
    final Components current;

    /** Derivatives in all parameters. */
    final double[] gradient;

    final double[][] hessian;

    private final double multiple;
    private final double[] lower;
    private final double[] upper;

    /** The maxima that earlier climbs on this objective have reached. A climb that comes near one of them ends there. */
    private final List<MixtureOptimum> known = new ArrayList<>();

    private double offset;
    private int reference;

    /** The value and its derivatives are taken times {@code multiple}, so that they rise like a log-likelihood. */
    MixtureObjective(MixtureSample sample, int count, double multiple, double[] gradient, double[][] hessian) {
        this.sample = sample;
        this.count = count;
        this.multiple = multiple;
        this.gradient = gradient;
        this.hessian = hessian;
        current = new Components(new double[3 * count]);
        lower = new double[3 * count - 1];
        upper = new double[3 * count - 1];
    }

    /** Returns the value at {@link #current}, and fills {@link #gradient} and {@link #hessian}. */
    abstract double evaluateCurrent();

    static double mostVariance(MixtureSample sample) {
        return Math.max(sample.range() * sample.range(), 2 * sample.leastVariance);
    }

    MixtureOptimum climb(Components start, double offset) {
        this.offset = offset;
        for (int i = 0; i < lower.length; i++) {
            int kind = (i + 1) / count;
            lower[i] = kind == 0 ? 0 : kind == 1 ? sample.y[0] : Math.log(sample.leastVariance + offset);
            upper[i] = kind == 0 ? 1 : kind == 1 ? sample.y[sample.size - 1] : Math.log(mostVariance(sample) + offset);
        }
        Components from = start;
        for (int restart = 0; ; restart++) {
            reference = from.heaviest();
            double[] x = new double[lower.length];
            for (int i = 0; i < x.length; i++) {
                double value = from.all[Simplex.parameter(reference, i)];
                x[i] = isVariance(i) ? Math.log(value + offset) : value;
            }
            Optimum found = LocalMaximizer.from(x, this, lower, upper, List.of());
            place(found.point);
            if (found.end == Optimum.End.KNOWN) {
                return Objects.requireNonNull(knownNear(found.value));
            }
            from = new Components(current.all.clone());
            // The reference's weight has no bound of its own, so a climb that empties it stalls.
            if (found.verified() || from.heaviest() == reference || restart == MOST_RESTARTS) {
                MixtureOptimum optimum = new MixtureOptimum(from.sorted(), found.value, found.end);
                if (found.end == Optimum.End.MAXIMUM) {
                    known.add(optimum);
                }
                return optimum;
            }
        }
    }

    private boolean isVariance(int i) {
        return i + 1 >= 2 * count;
    }

    private void place(double[] x) {
        double rest = 1;
        for (int i = 0; i < x.length; i++) {
            double value = x[i];
            if (isVariance(i)) {
                value = x[i] >= upper[i] ? mostVariance(sample) : x[i] <= lower[i] ? 0 : Math.exp(x[i]) - offset;
                value = Math.max(value, sample.leastVariance);
            } else if (i < count - 1) {
                rest -= value;
            }
            current.all[Simplex.parameter(reference, i)] = value;
        }
        current.all[reference] = rest;
    }

    private double stretch(int i) {
        return isVariance(i) ? current.all[i + 1] + offset : 1;
    }

    @Override
    public final double evaluate(double[] x, double[] slopes) {
        place(x);
        if (current.weight(reference) < 0) {
            return Double.NEGATIVE_INFINITY;
        }
        double value = multiple * evaluateCurrent();
        for (int i = 0; i < x.length; i++) {
            slopes[i] = multiple * Simplex.reduce(gradient, reference, i) * stretch(i);
        }
        return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
    }

    @Override
    public final boolean leadsToKnown(double[] x, double value) {
        return knownNear(value) != null;
    }

    /** The known maximum that {@link #current}, which has this value, lies near; null if there is none. */
    private @Nullable MixtureOptimum knownNear(double value) {
        for (int k = 0; k < known.size(); k++) {
            double drop = known.get(k).value - value;
            if (drop >= 0 && drop < NEAR_VALUE && resembles(known.get(k).mixture)) {
                return known.get(k);
            }
        }
        return null;
    }

    private boolean resembles(Components other) {
        for (int h = 0; h < count; h++) {
            int k = current.rank(h);
            double spread = other.variance(k) + offset;
            if (Math.abs(current.weight(h) - other.weight(k)) > NEAR_SHARE * other.weight(k)
                    || Math.abs(current.variance(h) - other.variance(k)) > NEAR_SHARE * spread
                    || Math.abs(current.mean(h) - other.mean(k)) > NEAR_SHARE * Math.sqrt(spread)) {
                return false;
            }
        }
        return true;
    }

    @Override
    public final boolean curvatureIsExact() {
        return true;
    }

    @Override
    public final void guessCurvature(double[] x, double[][] matrix) {
        for (int i = 0; i < x.length; i++) {
            for (int j = 0; j <= i; j++) {
                double bend = i == j && isVariance(i) ? gradient[i + 1] * stretch(i) : 0;
                matrix[i][j] = -multiple * (Simplex.reduce(hessian, reference, i, j) * stretch(i) * stretch(j) + bend);
                matrix[j][i] = matrix[i][j];
            }
        }
    }

    @Override
    public final double noise(double value) {
        return 1e-14 * (Math.abs(value) + sample.size);
    }
}
