package org.tailfit.internal.correlation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.diagnostics.Projection;
import org.tailfit.internal.kernel.Loops;
import org.tailfit.internal.law.Randoms;
import org.tailfit.internal.shared.Watch;

/**
 * Completes a ragged panel of residuals, so that its correlation matrix can be estimated from all the days of every series.
 *
 * <p>From the longest series to the shortest, each is regressed on the sum of the longer ones and on the few of them that are most like it.
 * A missing value becomes its fitted value plus a residual of that regression, drawn with a fixed seed. The gaps inside a history are
 * then filled again from all the series, since a shorter one may have traded on a longer one's holiday.
 *
 * <p>Zeros in the gaps would understate a short series' correlations. Correlations taken pair by pair make a matrix that is not positive
 * definite, and once that is repaired a portfolio of minimum variance still finds its errors.
 */
final class Backfill {
    /** Chosen on stocks whose early years were hidden: three to ten do about equally well. */
    private static final int MOST_NEIGHBOURS = 5;

    private static final int DAYS_A_NEIGHBOUR = 25;

    private final double[][] rows;
    private final BitSet[] present;

    /** The cross-products of the series over their common days. */
    private final double[][] likeness;

    /** The series that others may be regressed on, and each day's sum of them. */
    private final BitSet complete = new BitSet();

    private final double[] total;

    private final UniformRandomProvider random = Randoms.seeded(0, 0);

    private Backfill(double[][] rows, BitSet[] present, Resources resources) {
        this.rows = rows;
        this.present = present;

        likeness = SymmetricMatrices.crossProducts(rows, 1, resources);
        total = new double[rows[0].length];
    }

    /** Fills the gaps in a row for each series, which hold 0 until then. */
    static void complete(double[][] rows, BitSet[] present, Resources resources) {
        if (Arrays.stream(present).anyMatch(days -> days.cardinality() < rows[0].length)) {
            new Backfill(rows, present, resources).run();
        }
    }

    private void run() {
        List<Integer> longestFirst = IntStream.range(0, rows.length)
                .boxed()
                .sorted(Comparator.comparingInt(i -> -present[i].cardinality()))
                .toList();
        for (int i : longestFirst) {
            fill(i, 0, total.length);
        }
        for (int i : longestFirst) {
            complete.clear(i);
            Loops.addScaled(-1, rows[i], total, 0, total.length);
            fill(i, present[i].nextSetBit(0), present[i].length());
        }
    }

    /** Fills a series' gaps among the days in {@code [from, to)}, and counts it as complete. */
    private void fill(int series, int from, int to) {
        Watch.check();
        double[] row = rows[series];
        BitSet own = present[series];
        if (own.nextClearBit(from) < to) {
            int count = own.cardinality();
            int[] days = IntStream.concat(
                            own.stream(), IntStream.range(from, to).filter(t -> !own.get(t)))
                    .toArray();
            Projection regression = new Projection(onDays(row, days), count);
            regressors(series, count).forEach(regressor -> regression.add(onDays(regressor, days)));
            // Residuals are smaller than the errors that they stand for.
            double inflation = Math.sqrt((double) count / Math.max(1, count - regression.rank()));
            for (int k = count; k < days.length; k++) {
                row[days[k]] += inflation * regression.residual(random.nextInt(count)) - regression.residual(k);
            }
        }
        complete.set(series);
        Loops.addScaled(1, row, total, 0, total.length);
    }

    private List<double[]> regressors(int series, int days) {
        double[] ones = new double[total.length];
        Arrays.fill(ones, 1);
        List<double[]> regressors = new ArrayList<>(List.of(ones, total));
        double[] scores = new double[rows.length];
        complete.stream()
                .forEach(j -> scores[j] =
                        Math.abs(likeness[series][j]) * Math.sqrt(present[j].cardinality() / likeness[j][j]));
        complete.stream()
                .boxed()
                .sorted(Comparator.comparingDouble(j -> -scores[j]))
                .limit(Math.min(MOST_NEIGHBOURS, days / DAYS_A_NEIGHBOUR))
                .forEach(j -> regressors.add(rows[j]));
        return regressors;
    }

    private static double[] onDays(double[] row, int[] days) {
        double[] values = new double[days.length];
        for (int k = 0; k < days.length; k++) {
            values[k] = row[days[k]];
        }
        return values;
    }
}
