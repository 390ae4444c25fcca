package org.tailfit.internal.law;

/**
 * Stand-ins for a law's scores whose products, over any eight in a row, have the true scores' expected values. An outer
 * product made from them is the expected information, which no outlier can distort. It is rough: a first guess at a curvature.
 */
public final class ExpectedInformation {
    private static final int NODES = 48;
    private static final double STEP = 0.14;
    private static final int PERIOD = 8;

    private ExpectedInformation() {}

    /**
     * One period of the stand-ins at the pass's present shape: a row for the derivatives in e and in h where h is 1, and then in
     * each shape parameter.
     */
    public static double[][] period(LawPass law) {
        double[][] rows = new double[2 + law.byShape.length][PERIOD];
        double[][] factor = expectedProducts(law, rows.length);
        factorize(factor);
        for (int j = 0; j < rows.length; j++) {
            double[] row = rows[j];
            for (int t = 0; t < PERIOD; t++) {
                for (int k = 0; k <= j; k++) {
                    // The rows of a Hadamard matrix are orthogonal.
                    row[t] += Integer.bitCount(t & (k + 1)) % 2 == 0 ? factor[j][k] : -factor[j][k];
                }
            }
        }
        return rows;
    }

    /** Fills a row with copies of one period. */
    public static void repeat(double[] period, double[] row) {
        System.arraycopy(period, 0, row, 0, Math.min(PERIOD, row.length));
        for (int filled = PERIOD; filled < row.length; filled *= 2) {
            System.arraycopy(row, 0, row, filled, Math.min(filled, row.length - filled));
        }
    }

    /** The lower triangle, by the midpoint rule in asinh(2 z). */
    private static double[][] expectedProducts(LawPass law, int size) {
        double[][] products = new double[size][size];
        double[] z = new double[Math.min(NODES, law.value.length)];
        double[] scores = new double[size];
        for (int first = 0; first < NODES; first += z.length) {
            int count = Math.min(z.length, NODES - first);
            for (int i = 0; i < count; i++) {
                double growth = Math.exp(STEP * (first + i - (NODES - 1) / 2.0));
                z[i] = (growth - 1 / growth) / 4;
            }
            law.terms(z, 0, count);
            for (int i = 0; i < count; i++) {
                double weight = STEP * Math.sqrt(0.25 + z[i] * z[i]) * Math.exp(law.value[i]);
                for (int j = 0; j < size && weight > 1e-30; j++) {
                    scores[j] = j == 0 ? law.slope[i] : j == 1 ? -(1 + law.slope[i] * z[i]) / 2 : law.byShape[j - 2][i];
                    for (int k = 0; k <= j; k++) {
                        products[j][k] += weight * scores[j] * scores[k];
                    }
                }
            }
        }
        return products;
    }

    /** Cholesky's factor in place, with a zero column for a score that adds nothing to those before it. */
    private static void factorize(double[][] matrix) {
        for (int j = 0; j < matrix.length; j++) {
            for (int k = 0; k <= j; k++) {
                double rest = matrix[j][k];
                for (int i = 0; i < k; i++) {
                    rest -= matrix[j][i] * matrix[k][i];
                }
                matrix[j][k] =
                        k == j ? (rest > 1e-12 ? Math.sqrt(rest) : 0) : matrix[k][k] > 0 ? rest / matrix[k][k] : 0;
            }
        }
    }
}
