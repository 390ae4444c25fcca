package org.tailfit.internal.likelihood;

import static org.tailfit.internal.kernel.SurrogateKernels.ASYMMETRY;
import static org.tailfit.internal.kernel.SurrogateKernels.BASES;
import static org.tailfit.internal.kernel.SurrogateKernels.BETA;
import static org.tailfit.internal.kernel.SurrogateKernels.COEFFICIENTS;
import static org.tailfit.internal.kernel.SurrogateKernels.FARTHEST;
import static org.tailfit.internal.kernel.SurrogateKernels.GAIN;
import static org.tailfit.internal.kernel.SurrogateKernels.GROWTH;
import static org.tailfit.internal.kernel.SurrogateKernels.INTERCEPT;
import static org.tailfit.internal.kernel.SurrogateKernels.LANES;
import static org.tailfit.internal.kernel.SurrogateKernels.MEAN;
import static org.tailfit.internal.kernel.SurrogateKernels.MIDDLE;
import static org.tailfit.internal.kernel.SurrogateKernels.MOMENT;
import static org.tailfit.internal.kernel.SurrogateKernels.PRODUCTS;
import static org.tailfit.internal.kernel.SurrogateKernels.SENSITIVITY;
import static org.tailfit.internal.kernel.SurrogateKernels.SIDE;
import static org.tailfit.internal.kernel.SurrogateKernels.STATE;
import static org.tailfit.internal.kernel.SurrogateKernels.STEEPNESS;
import static org.tailfit.internal.kernel.SurrogateKernels.STRETCH;
import static org.tailfit.internal.kernel.SurrogateKernels.SUM;
import static org.tailfit.internal.kernel.SurrogateKernels.THRESHOLD;
import static org.tailfit.internal.kernel.SurrogateKernels.VARIANCES;
import static org.tailfit.internal.kernel.SurrogateKernels.logOfProduct;

import java.util.Arrays;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.kernel.Elementary;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.kernel.Scratch;
import org.tailfit.internal.kernel.SurrogateKernels;
import org.tailfit.internal.law.Normal;
import org.tailfit.internal.law.StudentT;
import org.tailfit.internal.law.SurrogateLaw;
import org.tailfit.internal.likelihood.SurrogateCoordinates.Position;
import org.tailfit.internal.optimize.Race;
import org.tailfit.internal.variance.FirstOrder;

/**
 * The likelihood of a {@link FirstOrder} model with a constant mean under the normal or the t law, at up to eight points at once. It is
 * computed in single precision, and is good to about 0.001: enough to find the basins, but not to estimate with.
 */
public final class SurrogateLikelihood implements Race.Course {
    /** The log filter's state past which 1/h would leave the range of single precision. */
    private static final float MOST_STATE = 60;

    /** A model's diagonal is raised by this share, so that rounding cannot make it indefinite. */
    private static final double RIDGE = 1e-5;

    /** The work of one point and observation, as {@link Likelihood#work} counts it. */
    private static final int VARIANCE_COST = 5;

    private static final int LOG_COST = 12;

    public final SurrogateCoordinates coordinates;
    public final Scratch scratch;

    /** The work of all evaluations so far. */
    public long work;

    private final Resources resources;
    private final SurrogateKernels kernels;
    private final FirstOrder.Form form;
    private final boolean normal;
    private final double presampleSize;
    private final int size;
    private final float[] y;
    private final float[] slots;
    private final float[] rows;

    /** The outer product of the scores: the upper left, upper right and lower right of its four blocks. */
    private final float[] products;

    private final Position[] positions = new Position[LANES];
    private final double[] byCoefficient = new double[COEFFICIENTS];
    private final double[][] halfChained;

    /** {@code level} is a typical variance of the standardized data. */
    SurrogateLikelihood(
            Sample sample, boolean mean, FirstOrder variance, SurrogateLaw law, double level, Resources resources) {
        this.resources = resources;
        Kernels all = resources.kernelsOfWorker();
        kernels = all.surrogate(variance.form().logs());
        scratch = all.scratch();
        slots = scratch.floats(SurrogateKernels.SLOTS);
        rows = scratch.floats(STRETCH * SurrogateKernels.ROW);
        products = scratch.floats(3 * PRODUCTS);
        form = variance.form();
        normal = law.normal();
        presampleSize = variance.presampleSize().applyAsDouble(sample.meanAbsolute());
        size = sample.size();
        y = sample.singlePrecision(scratch);
        coordinates = new SurrogateCoordinates(form, mean, !normal, size, level);
        halfChained = new double[COEFFICIENTS][coordinates.lower.length];
        Arrays.setAll(positions, lane -> coordinates.new Position());
    }

    @Override
    public double[] lower() {
        return coordinates.lower;
    }

    @Override
    public double[] upper() {
        return coordinates.upper;
    }

    /** Gives a lane the point for the next evaluation. */
    @Override
    public void place(int lane, double[] x) {
        Position at = positions[lane].moveTo(x);
        boolean logs = form.logs();
        double square = 1 + at.mean * at.mean;
        double before = logs ? Math.log(square) : square;
        double sizeBefore = logs ? presampleSize : square;
        double first = at.intercept + at.middle * sizeBefore + at.beta * before;
        set(MEAN + lane, at.mean, 2 * at.mean * (logs ? at.beta / square : at.middle + at.beta));
        set(INTERCEPT + lane, at.intercept, 1);
        set(MIDDLE + lane, at.middle, sizeBefore);
        set(ASYMMETRY + lane, at.asymmetry, 0);
        set(BETA + lane, at.beta, before);
        set(THRESHOLD + lane, 1 / (at.d * at.d), 0);
        slots[STATE + lane] = (float) (logs ? SurrogateKernels.PER_LOG * first : first);
        slots[STEEPNESS + lane] = normal ? 0 : (float) (1 / (at.nu - 2));
        slots[GAIN + lane] = normal ? 1 : (float) ((at.nu + 1) / (at.nu - 2));
    }

    private void set(int slot, double coefficient, double firstSensitivity) {
        slots[slot] = (float) coefficient;
        slots[SENSITIVITY + slot] = (float) firstSensitivity;
    }

    /** Evaluates the lanes whose bits are set, each of which must have been placed since the last time. */
    @Override
    public void evaluate(int lanes, boolean withCurvature) {
        resources.checkCancelled();
        SurrogateKernels.clearSums(slots);
        if (withCurvature) {
            Arrays.fill(products, 0);
        }
        boolean damped = form == FirstOrder.Form.DAMPED_LOG;
        for (int from = 0; from < size; from += STRETCH) {
            int count = Math.min(STRETCH, size - from);
            if (form.logs()) {
                kernels.filterLog(y, from, count, damped, slots, rows, lanes);
                kernels.addLaw(y, from, count, slots, rows, lanes);
            } else {
                kernels.addVariance(y, from, count, withCurvature, slots, rows, lanes);
            }
            if (withCurvature) {
                kernels.addProducts(MEAN, MEAN, count, rows, products, 0, lanes);
                kernels.addProducts(MEAN, ASYMMETRY, count, rows, products, PRODUCTS, lanes);
                kernels.addProducts(ASYMMETRY, ASYMMETRY, count, rows, products, 2 * PRODUCTS, lanes);
            }
        }
        work += (long) size * Integer.bitCount(lanes) * (form.logs() ? LOG_COST : VARIANCE_COST);
    }

    /** Returns an evaluated lane's log-likelihood and fills its gradient; minus infinity where either is not finite. */
    @Override
    public double value(int lane, double[] gradient) {
        for (int j = 0; j < COEFFICIENTS; j++) {
            byCoefficient[j] = slots[SUM + j * LANES + lane] / 2;
        }
        positions[lane].chain(byCoefficient, gradient);
        double moment = slots[GAIN + lane] * slots[MOMENT + lane];
        double logVariances = logOfProduct(slots, VARIANCES + lane, size) * (form.logs() ? -1 : 1);
        double value = -logVariances / 2;
        if (normal) {
            value -= moment / 2 + size * Normal.LOG_ROOT_TWO_PI;
        } else {
            double nu = positions[lane].nu;
            double logBases = logOfProduct(slots, BASES + lane, size) - (form.logs() ? 0 : logVariances);
            value += size * StudentT.logConstant(nu) - (nu + 1) / 2 * logBases;
            gradient[coordinates.tailAt] -=
                    nu * nu * (size * StudentT.logConstantSlope(nu) - logBases / 2 + moment / (2 * (nu - 2)));
        }
        double check = value;
        for (double slope : gradient) {
            check += slope;
        }
        return Double.isFinite(check) && slots[FARTHEST + lane] < MOST_STATE ? value : Double.NEGATIVE_INFINITY;
    }

    /** Whether an evaluated lane's filter is unstable, in the sense of {@link Likelihood#unstable}. */
    @Override
    public boolean unstable(int lane) {
        return form.logs() && logOfProduct(slots, GROWTH + lane, size) > Elementary.LN_2;
    }

    /**
     * Fills a guess at minus the Hessian, for a lane that was evaluated with its curvature. It is the outer product of the scores, but
     * for the tail, whose information is about 1 an observation.
     */
    @Override
    public void curvature(int lane, double[][] matrix) {
        for (int j = 0; j < COEFFICIENTS; j++) {
            for (int k = 0; k < COEFFICIENTS; k++) {
                byCoefficient[k] = product(Math.min(j, k), Math.max(j, k), lane) / 4;
            }
            positions[lane].chain(byCoefficient, halfChained[j]);
        }
        for (int k = 0; k < matrix.length; k++) {
            for (int j = 0; j < COEFFICIENTS; j++) {
                byCoefficient[j] = halfChained[j][k];
            }
            positions[lane].chain(byCoefficient, matrix[k]);
            matrix[k][k] *= 1 + RIDGE;
            matrix[k][k] +=
                    k == coordinates.betaAt ? Race.LEAST_CURVATURE : k == coordinates.dAt ? Race.LEAST_BY_THRESHOLD : 0;
        }
        for (int k = 0, tail = coordinates.tailAt; !normal && k < matrix.length; k++) {
            matrix[k][tail] = k == tail ? size : 0;
            matrix[tail][k] = matrix[k][tail];
        }
    }

    private float product(int row, int column, int lane) {
        return products[(row / SIDE + column / SIDE) * PRODUCTS + (row % SIDE * SIDE + column % SIDE) * LANES + lane];
    }
}
