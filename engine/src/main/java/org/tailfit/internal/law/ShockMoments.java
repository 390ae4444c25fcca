package org.tailfit.internal.law;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.kernel.Loops;

/** Expectations of functions of a standardized shock, by the exp-sinh rule on each side of 0. It belongs to one thread. */
public final class ShockMoments {
    /** The rule's range, which takes the magnitudes from about 1e-17 to 1e80. */
    private static final double FIRST = -1000.0 / 256;

    private static final double LAST = 1400.0 / 256;

    /** The fine step gives about 1e-6 at a law's kink, and else better. The coarse one is for work that every fit does. */
    private static final double FINE = 1.0 / 256;

    private static final double COARSE = 1.0 / 64;

    /** From here, at a magnitude of about 64, the fine rule takes only every so many nodes. No law has a kink so far out, and a density can be costly there. */
    private static final double SPARSE = 607.0 / 256;

    private static final int STRIDE = 8;

    /** An integral whose last term has a greater log than this is taken to diverge. */
    private static final double NEGLIGIBLE_LOG = -10;

    private static final double LEAST_LOG = -1e200;

    /** Past this magnitude, a term whose log is below this ends a rule. Nodes are taken so many at a time. */
    private static final double FAR = 10;

    private static final double VANISHING_LOG = -45;
    private static final int CHUNK = 16;

    /** A shock so large that a function has its final growth there, and whose fifth power is still finite. */
    private static final double ASYMPTOTE = 1e50;

    /** The work for a node besides its density, in the units of {@link Family#cost}. */
    private static final int NODE_COST = 60;

    private final Family family;
    private final double[] shape;
    private @Nullable Rule fine;
    private long work;

    /** The nodes, and the log of each one's probability: as a rise, and as a fall. */
    private final class Rule {
        final double[] magnitudes;
        final double[] logMagnitudes;
        final double[][] logMasses;

        /** By side, parameter and node: the log density's derivatives in the shape. */
        final double[][][] scores = new double[2][][];

        Rule(double step) {
            this(step, Double.POSITIVE_INFINITY);
        }

        /** Leaves out the far nodes that add nothing to the moment of this power, since a density can be costly there. */
        Rule(double step, double power) {
            int dense = step == FINE ? (int) ((SPARSE - FIRST) / step) : Integer.MAX_VALUE;
            int[] places = IntStream.iterate(0, j -> j < (LAST - FIRST) / step, j -> j + (j < dense ? 1 : STRIDE))
                    .toArray();
            int n = places.length;
            logMagnitudes = new double[n];
            double[] logWidths = new double[n];
            for (int j = 0; j < n; j++) {
                double growth = Math.exp(FIRST + places[j] * step);
                double width = step * (j < dense ? 1 : j == dense ? (1 + STRIDE) / 2.0 : STRIDE);
                logMagnitudes[j] = Math.PI / 4 * (growth - 1 / growth);
                logWidths[j] = logMagnitudes[j] + Math.log(Math.PI / 4 * (growth + 1 / growth) * width);
            }
            magnitudes = Arrays.stream(logMagnitudes).map(Math::exp).toArray();
            logMasses = new double[2][n];
            LawPass law =
                    step == FINE ? family.pass(Kernels.create(false), n, n) : family.pass(Kernels.create(false), n);
            law.setShape(shape, 0);
            for (int side = 0; side < 2; side++) {
                double sign = 1 - 2 * side;
                double[] z = Arrays.stream(magnitudes)
                        .map(magnitude -> sign * magnitude)
                        .toArray();
                int done = 0;
                while (done < n
                        && !(done > 0
                                && magnitudes[done - 1] > FAR
                                && law.value[done - 1] + logWidths[done - 1] + power * logMagnitudes[done - 1]
                                        < VANISHING_LOG)) {
                    law.terms(z, done, Math.min(n, done + CHUNK));
                    done = Math.min(n, done + CHUNK);
                }
                Arrays.fill(law.value, done, n, Double.NEGATIVE_INFINITY);
                work += (long) done * (NODE_COST + family.cost());
                Arrays.setAll(logMasses[side], j -> law.value[j] + logWidths[j]);
                scores[side] = Arrays.stream(law.byShape).map(double[]::clone).toArray(double[][]::new);
            }
            work += law.quadratureWork();
        }

        /** One side's part of the mean of a positive function, whose log is given by node; infinity if it does not exist. */
        double side(int side, IntToDoubleFunction logFunction) {
            double sum = 0;
            double logTerm = 0;
            for (int j = 0; j < magnitudes.length; j++) {
                logTerm = logMasses[side][j] + logFunction.applyAsDouble(j);
                sum += Math.exp(logTerm);
            }
            return logTerm > NEGLIGIBLE_LOG ? Double.POSITIVE_INFINITY : sum;
        }
    }

    public ShockMoments(Family family, double[] shape) {
        this.family = family;
        this.shape = shape;
    }

    private Rule fine() {
        fine = fine == null ? new Rule(FINE) : fine;
        return fine;
    }

    /** {@code E[|z|^power; z > 0]} and {@code E[|z|^power; z < 0]}; infinity where they do not exist. */
    public double[] absoluteMoments(double power) {
        if (power == 2) {
            double share = family.density(shape).fallShare();
            return new double[] {1 - share, share};
        }
        Rule rule = new Rule(COARSE);
        IntToDoubleFunction logPower = j -> power * rule.logMagnitudes[j];
        return new double[] {rule.side(0, logPower), rule.side(1, logPower)};
    }

    /** Rows of those two moments by quadrature at any power: their values, their derivatives in the power, and those in each shape parameter. */
    public double[][] absoluteMomentsWithSlopes(double power) {
        Rule rule = new Rule(COARSE, power);
        double[][] rows = new double[2 + shape.length][2];
        for (int side = 0; side < 2; side++) {
            rows[0][side] = rule.side(side, j -> power * rule.logMagnitudes[j]);
            for (int j = 0; j < rule.magnitudes.length; j++) {
                double term = Math.exp(rule.logMasses[side][j] + power * rule.logMagnitudes[j]);
                for (int row = 1; term > 0 && row < rows.length; row++) {
                    rows[row][side] += term * (row == 1 ? rule.logMagnitudes[j] : rule.scores[side][row - 2][j]);
                }
            }
        }
        return rows;
    }

    /** The work of all quadratures so far. */
    public long work() {
        return work;
    }

    /** {@code E[z; z > 0]} and {@code E[-z; z < 0]}, which are equal since the mean is 0. */
    public double[] meanMagnitudes() {
        double half = -family.density(shape).partialMean(0);
        return new double[] {half, half};
    }

    /** {@code P(z > 0)} and {@code P(z < 0)}. */
    public double[] sideProbabilities() {
        double fall = family.density(shape).cdf(0);
        return new double[] {1 - fall, fall};
    }

    /** The means, on each side, of a positive function of the shock that grows no faster than its magnitude. */
    public double[] meanSizes(DoubleUnaryOperator size) {
        Rule rule = new Rule(COARSE, 1);
        return new double[] {
            rule.side(0, j -> Math.log(size.applyAsDouble(rule.magnitudes[j]))),
            rule.side(1, j -> Math.log(size.applyAsDouble(-rule.magnitudes[j])))
        };
    }

    /** The mean of a function of the shock that grows no faster than its square. */
    public double mean(DoubleUnaryOperator function) {
        Rule rule = fine();
        double sum = 0;
        double mass = 0;
        for (int j = 0; j < rule.magnitudes.length; j++) {
            for (int side = 0; side < 2; side++) {
                double weight = Math.exp(rule.logMasses[side][j]);
                if (weight > 0) {
                    sum += weight * function.applyAsDouble((1 - 2 * side) * rule.magnitudes[j]);
                    mass += weight;
                }
            }
        }
        return sum / mass;
    }

    /**
     * The mean of a function that grows as a multiple of the square on each side. That part comes from the law's variance, since under tails as
     * heavy as 2.01 degrees of freedom no rule reaches far enough.
     */
    public double meanOfQuadratic(DoubleUnaryOperator function) {
        double rise = function.applyAsDouble(ASYMPTOTE) / (ASYMPTOTE * ASYMPTOTE);
        double fall = function.applyAsDouble(-ASYMPTOTE) / (ASYMPTOTE * ASYMPTOTE);
        double[] squares = absoluteMoments(2);
        return rise * squares[0]
                + fall * squares[1]
                + mean(z -> Math.abs(z) < ASYMPTOTE ? function.applyAsDouble(z) - (z < 0 ? fall : rise) * z * z : 0);
    }

    /** The mean of {@code exp(weight size(z))} as a function of the weights of a rise and of a fall; infinity where it does not exist. No weight may be larger in size than {@code most}. */
    public DoubleBinaryOperator meanExponential(DoubleUnaryOperator size, double most) {
        // A size that grows slowly keeps the function below a power of the shock, and the rule can then end early.
        double largest = Math.max(Math.abs(size.applyAsDouble(ASYMPTOTE)), Math.abs(size.applyAsDouble(-ASYMPTOTE)));
        Rule rule = new Rule(FINE, most * largest / Math.log(FAR));
        double[][] sizes = new double[2][];
        for (int side = 0; side < 2; side++) {
            double sign = 1 - 2 * side;
            // The rule ends where the log density is about to overflow, since so may the size.
            int count = (int) Arrays.stream(rule.logMasses[side])
                    .takeWhile(log -> log > LEAST_LOG)
                    .count();
            sizes[side] = Arrays.stream(rule.magnitudes, 0, count)
                    .map(magnitude -> size.applyAsDouble(sign * magnitude))
                    .toArray();
        }
        ArrayKernels arrays = Kernels.create(false).arrays();
        double[] terms = new double[rule.magnitudes.length];
        return (rise, fall) -> {
            double sum = 0;
            for (int side = 0; side < 2; side++) {
                int count = sizes[side].length;
                Loops.add(rule.logMasses[side], side == 0 ? rise : fall, sizes[side], terms, 0, count);
                if (count > 0 && terms[count - 1] > NEGLIGIBLE_LOG) {
                    return Double.POSITIVE_INFINITY;
                }
                arrays.exp(terms, terms, 0, count);
                sum += arrays.sum(terms, 0, count);
            }
            return sum;
        };
    }
}
