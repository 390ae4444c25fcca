package org.tailfit.internal.law.nln;

import java.util.Arrays;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.kernel.TableKernel;
import org.tailfit.internal.law.LawPass;

/**
 * The NLN log density and its derivatives on a long series: quadrature at about two hundred points, and polynomials between them.
 *
 * <p>The density is roughest at u = 0, so the pieces are halves of the octaves of {@code |u|/sd(u) + c}, on either side. A
 * point's piece is then the leading bits of that number. A piece whose last Chebyshev coefficients are not negligible is left to
 * the quadrature, as is every point beyond the last piece. The table depends on the shape alone.
 */
final class NlnTable extends LawPass {
    private static final int NODES = TableKernel.TERMS;
    private static final int ROWS = TableKernel.FUNCTIONS;
    private static final double TOLERANCE = 2e-11;

    /** The work of fitting one piece's polynomials. */
    private static final int FIT_WORK = 600;

    /** The pieces end at 2^3, and start at a c of 2^-1 to 2^-26: the larger sigma is, the sharper the peak. */
    private static final int TOP = 3;

    private static final int DEEPEST = 26;

    /** The depth that any table may have, and the observations that repay each level of a deeper one. */
    private static final int USUAL_DEPTH = 6;

    private static final int OBSERVATIONS_A_LEVEL = 200;

    private final int observations;
    private final int deepest;

    private final NlnPass quadrature;

    /** The quadrature's rows, which also take the polynomials' results; and the rows that callers read. */
    private final double[][] sorted;

    private final double[][] rows;

    /** A block's points, sorted by piece so that neighbours share coefficients; those of the quadrature come last. */
    private final double[] points;

    private final double[] table;

    /** Each piece's bin, which is its own number or that of the quadrature's bin; and where each bin starts among the points. */
    private final int[] bins;

    private final int[] starts;

    // For each point of the block: its bin, its place in it and then among the points, and its argument there.
    private final int[] binOf;
    private final int[] places;
    private final double[] within;
    private final double[] series = new double[TableKernel.PIECE];

    private double sigma = Double.NaN;
    private double rho;
    private boolean built;
    private double center;
    private double c;
    private int pieces;

    /** The work of building the present table, and the total of all calls. */
    private long buildWork;

    private long work;

    NlnTable(Kernels kernels, int capacity, int observations) {
        super(kernels, 2, capacity);
        this.observations = observations;
        deepest = Math.max(USUAL_DEPTH, Math.min(DEEPEST, observations / OBSERVATIONS_A_LEVEL));
        int mostPieces = 4 * (TOP + deepest);
        table = kernels.row(mostPieces * TableKernel.PIECE);
        bins = new int[mostPieces + 1];
        starts = new int[mostPieces + 2];
        points = kernels.row(Math.max(capacity, mostPieces * NODES) + TableKernel.OVERRUN);
        binOf = kernels.scratch().ints(capacity);
        within = kernels.row(capacity);
        places = kernels.scratch().ints(capacity);
        quadrature = new NlnPass(kernels, points.length);
        sorted = new double[][] {quadrature.value, quadrature.slope, quadrature.byShape[0], quadrature.byShape[1]};
        rows = new double[][] {value, slope, byShape[0], byShape[1]};
    }

    @Override
    public void setShape(double[] theta, int at) {
        built &= theta[at] == sigma && theta[at + 1] == rho;
        sigma = theta[at];
        rho = theta[at + 1];
        quadrature.setShape(theta, at);
    }

    /** Piece 2 k is the k-th to the right of the center, and 2 k + 1 its mirror image. */
    private void build() {
        int depth = (int) Math.max(1, Math.min(deepest, Math.ceil(6 * sigma - 4)));
        c = Math.scalb(1.0, -depth);
        pieces = 4 * (TOP + depth);
        center = NlnGrid.center(sigma, rho);
        for (int piece = 0; piece < pieces; piece++) {
            double octave = Math.scalb(c, piece / 4);
            double middle = octave * (piece % 4 < 2 ? 1.25 : 1.75) - c;
            for (int j = 0; j < NODES; j++) {
                double distance = middle + octave / 4 * Chebyshev.node(j);
                points[piece * NODES + j] = piece % 2 == 0 ? center + distance : center - distance;
            }
        }
        buildWork = integrate(0, pieces * NODES) + (long) FIT_WORK * pieces;
        for (int piece = 0; piece < pieces; piece++) {
            bins[piece] = fit(piece) ? piece : pieces;
        }
        bins[pieces] = pieces;
        built = true;
    }

    /** Runs the quadrature on a range of the points, and returns its work. */
    private long integrate(int from, int to) {
        long before = quadrature.quadratureWork();
        quadrature.terms(points, from, to);
        return quadrature.quadratureWork() - before;
    }

    @Override
    public long quadratureWork() {
        return work;
    }

    private boolean fit(int piece) {
        Chebyshev.expand(sorted, piece * NODES, series);
        Chebyshev.toPowers(series, table, piece * TableKernel.PIECE);
        for (int row = 0; row < ROWS; row++) {
            int last = series.length - ROWS + row;
            double rest = Math.abs(series[last]) + 0.2 * Math.abs(series[last - ROWS]);
            if (!(rest <= TOLERANCE * Math.max(1, Math.abs(series[row]) - Math.abs(series[ROWS + row])))) {
                return false;
            }
        }
        return true;
    }

    @Override
    public void terms(double[] z, int from, int to) {
        evaluateSorted(z, from, to);
        for (int row = 0; row < ROWS; row++) {
            unsort(sorted[row], rows[row], from, to);
        }
    }

    @Override
    protected double addUp(double[] z, int from, int to, double[] gradient, int at) {
        evaluateSorted(z, from, to);
        unsort(quadrature.slope, slope, from, to);
        return quadrature.addRows(0, to - from, gradient, at);
    }

    private void evaluateSorted(double[] z, int from, int to) {
        if (!built) {
            build();
        }
        Arrays.fill(starts, 0);
        locate(z, from, to);
        for (int bin = 0, start = 0; bin <= pieces; bin++) {
            int count = starts[bin];
            starts[bin] = start;
            start += count;
        }
        sort(z, from, to);
        // In rising order, so that what one piece writes past its end is overwritten.
        for (int piece = 0; piece < pieces; piece++) {
            kernels.table()
                    .evaluate(table, piece * TableKernel.PIECE, points, sorted, starts[piece], starts[piece + 1]);
        }
        if (starts[pieces] < to - from) {
            work += integrate(starts[pieces], to - from);
        }
        // Each block bears its share of the table, whichever thread built it.
        work += buildWork * (to - from) / observations;
    }

    /** Leaves each bin's count in {@link #starts}. */
    private void locate(double[] z, int from, int to) {
        double[] pieceOf = value;
        kernels.table().locate(z, center, c, pieceOf, within, from, to);
        int beyond = pieces;
        for (int i = from; i < to; i++) {
            int bin = bins[Math.min(beyond, (int) Double.doubleToRawLongBits(pieceOf[i]))];
            binOf[i] = bin;
            places[i] = starts[bin]++;
        }
    }

    private void sort(double[] z, int from, int to) {
        int left = pieces;
        for (int i = from; i < to; i++) {
            int place = places[i] + starts[binOf[i]];
            places[i] = place;
            points[place] = within[i];
            if (binOf[i] == left) {
                points[place] = z[i];
            }
        }
    }

    private void unsort(double[] results, double[] row, int from, int to) {
        for (int i = from; i < to; i++) {
            row[i] = results[places[i]];
        }
    }
}
