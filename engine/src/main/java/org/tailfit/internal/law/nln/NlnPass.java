package org.tailfit.internal.law.nln;

import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.kernel.NlnKernel;
import org.tailfit.internal.law.LawPass;

/**
 * The NLN log density and its derivatives in z, sigma and rho, by the trapezoid rule.
 *
 * <p>Points with |z| up to 4 share one rule, and those up to 32 share one for each sign. Any other point gets a rule of
 * its own. The rules depend on the shape alone, so a point's result does not depend on its neighbours.
 */
final class NlnPass extends LawPass {

    /** A band is not shared if it needs more nodes than this, or if its lowest peak would underflow. */
    private static final int MOST_SHARED_NODES = 2000;

    private static final double WIDEST_PEAK_RANGE = 600;

    /** Below this, rounding in the exponent exceeds 1 and the peak alone gives all the digits of the log density. */
    private static final double PEAK_ALONE = -1e14;

    /** The work for one node and point in a vector and outside one, for a step in finding a window, and for a usual window. */
    private static final int NODE_IN_VECTOR = 2;

    private static final int NODE_ALONE = 7;
    private static final int PROBE = 30;
    private static final int WINDOW = 2000;

    private final NlnWindow window = new NlnWindow();
    private final Band core = new Band(1);
    private final Band lowerTail = new Band(0);
    private final Band upperTail = new Band(2);
    private final NlnRule own = new NlnRule(kernels);

    private final double[] u;
    private final double[][] sums;
    private final int[] places;
    private final double[] coefficients = new double[10];

    /** Where the core rule leaves its results: the rows that callers read. */
    private final double[][] results;

    private double sigma = Double.NaN;
    private double rho;
    private double mean;
    private double deviation;
    private double logDeviation;
    private long work;

    NlnPass(Kernels kernels, int capacity) {
        super(kernels, 2, capacity);
        u = kernels.row(capacity);
        sums = kernels.rows(NlnKernel.SUMS, capacity);
        places = kernels.scratch().ints(capacity);
        results = new double[][] {value, slope, byShape[0], byShape[1], sums[4]};
    }

    @Override
    public void setShape(double[] theta, int at) {
        if (theta[at] == sigma && theta[at + 1] == rho) {
            return;
        }
        sigma = theta[at];
        rho = theta[at + 1];
        mean = Nln.rawMoment(1, sigma, rho);
        deviation = Nln.deviation(sigma, rho);
        logDeviation = Math.log(deviation);
        setCoefficients();
        core.laid = false;
        lowerTail.laid = false;
        upperTail.laid = false;
    }

    /**
     * With D the standardized gap, A = dD/du and E the mean under the integrand: d ln f/du = -E[DA], d ln f/d sigma = (u
     * E[DAy] - E[y])/2 and d ln f/d rho = rho (1 - u E[DA])/w^2 + E[Dy]/w^3. The shape also moves the Jacobian, and u
     * itself, by the mean's derivative plus (u - mean) times that of ln deviation.
     */
    private void setCoefficients() {
        double growth = Math.exp(sigma * sigma / 8);
        double squareGrowth = Math.exp(sigma * sigma / 2);
        double meanBySigma = growth * rho / 2 * (1 + sigma * sigma / 4);
        double meanByRho = growth * sigma / 2;
        double squareBySigma = squareGrowth * sigma * (1 + rho * rho * (2 + sigma * sigma));
        double squareByRho = squareGrowth * 2 * rho * sigma * sigma;
        double stretchBySigma = (squareBySigma / 2 - mean * meanBySigma) / (deviation * deviation);
        double stretchByRho = (squareByRho / 2 - mean * meanByRho) / (deviation * deviation);
        double w2 = (1 - rho) * (1 + rho);
        double byU = -1 / (NlnRule.GAP_SCALE * NlnRule.GAP_SCALE);
        double[] c = coefficients;
        c[0] = byU * deviation;
        c[1] = stretchBySigma;
        c[2] = -0.5;
        c[3] = byU * (meanBySigma - mean * stretchBySigma);
        c[4] = byU * stretchBySigma;
        c[5] = -byU / 2;
        c[6] = stretchByRho + rho / w2;
        c[7] = 1 / (NlnRule.GAP_SCALE * w2 * Math.sqrt(w2));
        c[8] = byU * (meanByRho - mean * stretchByRho);
        c[9] = byU * (stretchByRho + rho / w2);
    }

    @Override
    public long quadratureWork() {
        return work;
    }

    @Override
    public void terms(double[] z, int from, int to) {
        int outliers = 0;
        for (int i = from; i < to; i++) {
            u[i] = mean + deviation * z[i];
            if (!(Math.abs(z[i]) <= NlnBands.CORE)) {
                u[i] = mean;
                places[outliers++] = i;
            }
        }
        if (outliers < to - from) {
            if (core.shared()) {
                evaluate(core.rule, results, from, to);
            } else {
                for (int i = from; i < to; i++) {
                    alone(z, i);
                }
                return;
            }
        }
        if (outliers > 0) {
            outliers = tail(lowerTail, z, outliers);
            outliers = tail(upperTail, z, outliers);
            for (int k = 0; k < outliers; k++) {
                alone(z, places[k]);
            }
        }
    }

    /** Evaluates the waiting points that lie in a band, and returns how many still wait at the front of places. */
    private int tail(Band band, double[] z, int waiting) {
        int rest = 0;
        for (int k = 0; k < waiting; k++) {
            int i = places[k];
            if (!(NlnBands.holds(band.index, z[i]) && band.shared())) {
                places[k] = places[rest];
                places[rest++] = i;
            }
        }
        // A whole vector costs no more than one scalar point, so the last one is filled with copies.
        int end = Math.min(u.length, rest + ((waiting - rest + 7) & -8));
        for (int k = rest; k < end; k++) {
            u[k] = mean + deviation * z[places[Math.min(k, waiting - 1)]];
        }
        if (rest < waiting) {
            evaluate(band.rule, sums, rest, end);
        }
        for (int k = rest; k < waiting; k++) {
            deliver(k, places[k]);
        }
        return rest;
    }

    private void alone(double[] z, int i) {
        long probesBefore = window.probes;
        double point = mean + deviation * z[i];
        window.reset(sigma, rho);
        if (Double.isFinite(point)) {
            window.cover(point);
        }
        work += PROBE * (window.probes - probesBefore);
        if (!(window.peak() > PEAK_ALONE)) {
            value[i] = Double.isNaN(z[i]) ? z[i] : window.peak();
            slope[i] = byShape[0][i] = byShape[1][i] = Double.NaN;
            return;
        }
        own.lay(window, sigma, rho);
        u[0] = point;
        evaluate(own, sums, 0, 1);
        deliver(0, i);
    }

    /** Leaves the log density at each u and its three derivatives in the first four rows. */
    private void evaluate(NlnRule rule, double[][] rows, int from, int to) {
        // Laying the nodes costs about two points, and is counted with its window at each use.
        work += WINDOW + (long) rule.count * (NODE_IN_VECTOR * ((to - from) & -8) + NODE_ALONE * ((to - from) % 8 + 2));
        kernels.nln().integrate(rule.nodes, rule.count, u, rows, from, to);
        kernels.nln().differentiate(coefficients, u, rows, from, to);
        double[] logs = rows[0];
        kernels.arrays().log(logs, logs, from, to);
        double offset = rule.logScale + logDeviation;
        for (int i = from; i < to; i++) {
            logs[i] += offset;
        }
    }

    private void deliver(int column, int i) {
        for (int row = 0; row < 4; row++) {
            results[row][i] = sums[row][column];
        }
    }

    /** A range of z whose rule is laid when first needed. */
    private final class Band {
        final NlnRule rule = new NlnRule(kernels);
        final int index;
        boolean laid;
        private boolean usable;

        Band(int index) {
            this.index = index;
        }

        boolean shared() {
            if (!laid) {
                laid = true;
                NlnWindow shared = NlnBands.window(index, sigma, rho, window);
                usable = shared.count() <= MOST_SHARED_NODES && shared.peakRange() <= WIDEST_PEAK_RANGE;
                if (usable) {
                    rule.lay(shared, sigma, rho);
                }
            }
            return usable;
        }
    }
}
