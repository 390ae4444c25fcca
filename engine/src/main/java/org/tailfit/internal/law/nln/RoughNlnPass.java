package org.tailfit.internal.law.nln;

import static org.tailfit.internal.kernel.Elementary.fma;
import static org.tailfit.internal.law.nln.NlnGrid.CURVE;
import static org.tailfit.internal.law.nln.NlnGrid.PIECES;
import static org.tailfit.internal.law.nln.NlnGrid.RHOS;
import static org.tailfit.internal.law.nln.NlnGrid.RHO_REACH;
import static org.tailfit.internal.law.nln.NlnGrid.RHO_STEP;
import static org.tailfit.internal.law.nln.NlnGrid.SIGMAS;
import static org.tailfit.internal.law.nln.NlnGrid.SIGMA_STEP;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.law.LawPass;

/**
 * The NLN log density with no quadrature for a new shape. Its mean error over a sample of the law is under 2e-5 for |rho| up to 0.5, and
 * 1e-3 up to 0.95. It interpolates the {@link NlnGrid}, by cubics through four by four shapes. The derivatives are those of the interpolant. Shapes and
 * points off the grid are left to the quadrature.
 */
final class RoughNlnPass extends LawPass {
    private static final int STENCIL = 4;

    /**
     * No maximum leaves more points than a few and this share beyond the curves' ends, which usually lie eight standard deviations out. A step that
     * does so has overshot, and the line search needs only to see that it is bad.
     */
    private static final double HOPELESS = 0.02;

    private static final int FEW = 8;

    /** The derivative of x in z, on each piece of either side. */
    private static final double[] RATES = IntStream.range(0, 2 * PIECES)
            .mapToDouble(i -> (i % 2 == 0 ? 1 : -1) / (NlnGrid.knot(i / 2 + 1) - NlnGrid.knot(i / 2)))
            .toArray();

    private static final long WITHIN_BITS = (1L << NlnGrid.WITHIN) - 1;
    private static final long EIGHT_BITS = Double.doubleToRawLongBits(8);

    private final NlnPass quadrature;
    private final double[] shape = {Double.NaN, Double.NaN};
    private boolean onGrid;

    /** For each side, the pieces on which all sixteen curves can be interpolated. */
    private final int[] reach = new int[2];

    private double center;
    private double centerBySigma;
    private double centerByRho;

    /** The curve at the present shape, and its derivatives in sigma and rho. */
    private final double[] curve = kernels.row(CURVE);

    private final double[] curveBySigma = kernels.row(CURVE);
    private final double[] curveByRho = kernels.row(CURVE);

    /** Scratch space: each of four sigmas' curves at the present rho, and its derivative in rho. */
    private final double[][] atRho = kernels.rows(STENCIL, CURVE);

    private final double[][] atRhoByRho = kernels.rows(STENCIL, CURVE);
    private final double[][] nodes = new double[STENCIL][];
    private final double[] weights = new double[STENCIL];
    private final double[] weightSlopes = new double[STENCIL];

    /** The points that are left to the quadrature, and their places. */
    private final double[] far;

    private final int[] places;
    private long work;

    RoughNlnPass(Kernels kernels, int capacity) {
        super(kernels, 2, capacity);
        far = kernels.row(Math.max(capacity, NlnGrid.KNOTS));
        places = kernels.scratch().ints(capacity);
        quadrature = new NlnPass(kernels, far.length);
    }

    @Override
    public void setShape(double[] theta, int at) {
        double sigma = theta[at];
        double rho = theta[at + 1];
        if (sigma == shape[0] && rho == shape[1]) {
            return;
        }
        double row = sigma / SIGMA_STEP;
        double column = Math.log((1 + rho) / (1 - rho)) / (2 * RHO_STEP) + RHO_REACH;
        onGrid = row < SIGMAS - 2 && column >= 1 && column < RHOS - 2;
        Arrays.fill(reach, onGrid ? PIECES : 0);
        if (onGrid) {
            interpolate(row, column, 1 / (RHO_STEP * (1 - rho * rho)));
            setCenter(sigma, rho);
        }
        shape[0] = sigma;
        shape[1] = rho;
    }

    /** The center is {@code -a/sqrt(v)}, where {@code a = rho sigma/2} and {@code v = exp(sigma^2/4) (1 + 4 a^2) - a^2}. */
    private void setCenter(double sigma, double rho) {
        double a = rho * sigma / 2;
        double growth = Math.exp(sigma * sigma / 4);
        double v = growth * (1 + 4 * a * a) - a * a;
        double perCube = 1 / (v * Math.sqrt(v));
        double byA = -growth * perCube;
        center = -a * v * perCube;
        centerBySigma = byA * rho / 2 + a * perCube * growth * (1 + 4 * a * a) * sigma / 4;
        centerByRho = byA * sigma / 2;
    }

    private void interpolate(double row, double column, double columnByRho) {
        int firstRow = Math.max(0, (int) row - 1);
        int firstColumn = (int) column - 1;
        weigh(column - firstColumn, columnByRho);
        for (int i = 0; i < STENCIL; i++) {
            for (int j = 0; j < STENCIL; j++) {
                nodes[j] = NlnGrid.curve(firstRow + i, firstColumn + j, quadrature);
                reach[0] = Math.min(reach[0], (int) nodes[j][CURVE]);
                reach[1] = Math.min(reach[1], (int) nodes[j][CURVE + 1]);
            }
            combine(weights, nodes, atRho[i]);
            combine(weightSlopes, nodes, atRhoByRho[i]);
        }
        weigh(row - firstRow, 1 / SIGMA_STEP);
        combine(weights, atRho, curve);
        combine(weightSlopes, atRho, curveBySigma);
        combine(weights, atRhoByRho, curveByRho);
    }

    /** Lagrange's weights at x for the nodes 0 to 3, and their derivatives in a variable of which x has the given slope. */
    private void weigh(double x, double slope) {
        for (int j = 0; j < STENCIL; j++) {
            double a = x - (j + 1) % STENCIL;
            double b = x - (j + 2) % STENCIL;
            double c = x - (j + 3) % STENCIL;
            double scale = (j % 2 == 0 ? -1.0 : 1.0) / (j == 0 || j == 3 ? 6 : 2);
            weights[j] = scale * a * b * c;
            weightSlopes[j] = scale * slope * (a * b + b * c + a * c);
        }
    }

    private static void combine(double[] weights, double[][] rows, double[] out) {
        double w0 = weights[0];
        double w1 = weights[1];
        double w2 = weights[2];
        double w3 = weights[3];
        double[] r0 = rows[0];
        double[] r1 = rows[1];
        double[] r2 = rows[2];
        double[] r3 = rows[3];
        for (int k = 0; k < CURVE; k++) {
            out[k] = w0 * r0[k] + w1 * r1[k] + w2 * r2[k] + w3 * r3[k];
        }
    }

    @Override
    public long quadratureWork() {
        return work;
    }

    @Override
    public void terms(double[] z, int from, int to) {
        double[] bySigma = byShape[0];
        double[] byRho = byShape[1];
        int waiting = 0;
        for (int i = from; i < to; i++) {
            double w = z[i] - center;
            long bits = Double.doubleToRawLongBits(Math.abs(w) + NlnGrid.NEAREST) & Long.MAX_VALUE;
            int piece = (int) ((bits >>> NlnGrid.WITHIN) - NlnGrid.FIRST_PIECE);
            int side = (int) (Double.doubleToRawLongBits(w) >>> 63);
            if (piece >= reach[side]) {
                far[waiting] = z[i];
                places[waiting++] = i;
                continue;
            }
            int sided = 2 * piece + side;
            int at = 4 * sided;
            double x = Double.longBitsToDouble((bits & WITHIN_BITS) | EIGHT_BITS) - 8;
            double high = fma(curve[at + 3], x, curve[at + 2]);
            double middle = fma(high, x, curve[at + 1]);
            double byZ = fma(fma(curve[at + 3], x, high), x, middle) * RATES[sided];
            value[i] = fma(middle, x, curve[at]);
            slope[i] = byZ;
            bySigma[i] = fma(byZ, -centerBySigma, cubic(curveBySigma, at, x));
            byRho[i] = fma(byZ, -centerByRho, cubic(curveByRho, at, x));
        }
        if (onGrid && waiting > FEW + (to - from) * HOPELESS) {
            penalize(waiting);
        } else if (waiting > 0) {
            integrate(waiting);
        }
    }

    private void penalize(int waiting) {
        for (int k = 0; k < waiting; k++) {
            int i = places[k];
            value[i] = NlnGrid.LOWEST - Math.abs(far[k]);
            slope[i] = -Math.signum(far[k]);
            byShape[0][i] = 0;
            byShape[1][i] = 0;
        }
    }

    private static double cubic(double[] pieces, int at, double x) {
        return fma(fma(fma(pieces[at + 3], x, pieces[at + 2]), x, pieces[at + 1]), x, pieces[at]);
    }

    /** Work on the grid is not counted, since it depends on what other fits have needed. */
    private void integrate(int waiting) {
        long before = quadrature.quadratureWork();
        quadrature.setShape(shape, 0);
        quadrature.terms(far, 0, waiting);
        work += quadrature.quadratureWork() - before;
        for (int k = 0; k < waiting; k++) {
            value[places[k]] = quadrature.value[k];
            slope[places[k]] = quadrature.slope[k];
            byShape[0][places[k]] = quadrature.byShape[0][k];
            byShape[1][places[k]] = quadrature.byShape[1][k];
        }
    }
}
