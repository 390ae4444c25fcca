package org.tailfit.internal.kernel;

/**
 * Running sums in a fixed order: element i of a range goes to lane i mod 8, and the lanes are added as a balanced tree.
 */
final class Lanes {
    static final int COUNT = 8;
    private static final int MOST_SUMS = 8;

    /** Lane j of sum s is at {@code s * COUNT + j}. */
    final double[] values = new double[MOST_SUMS * COUNT];

    void set(int sum, double value) {
        for (int j = 0; j < COUNT; j++) {
            values[sum * COUNT + j] = value;
        }
    }

    /** Returns a sum and leaves its lanes at zero. */
    double take(int sum) {
        double[] v = values;
        int at = sum * COUNT;
        double total =
                ((v[at] + v[at + 1]) + (v[at + 2] + v[at + 3])) + ((v[at + 4] + v[at + 5]) + (v[at + 6] + v[at + 7]));
        set(sum, 0);
        return total;
    }

    /** Returns the product of a row's lanes and leaves them at zero. */
    double takeProduct(int row) {
        double[] v = values;
        int at = row * COUNT;
        double product =
                ((v[at] * v[at + 1]) * (v[at + 2] * v[at + 3])) * ((v[at + 4] * v[at + 5]) * (v[at + 6] * v[at + 7]));
        set(row, 0);
        return product;
    }
}
