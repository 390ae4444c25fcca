package org.tailfit.internal.diagnostics;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.ejml.data.DMatrixRMaj;
import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.optimize.Matrices;

/** Nyblom's test that parameters are constant: {@code L = (1/n) sum S_t' V^-1 S_t}, with S_t the running sum of scores. */
public final class Nyblom {
    private Nyblom() {}

    /** The joint test and one for each parameter, from the scores of those that were estimated inside their bounds. */
    public static List<Statistic> tests(Map<String, double[]> scores) {
        List<double[]> rows = List.copyOf(scores.values());
        int k = rows.size();
        if (k == 0) {
            return List.of();
        }
        ArrayKernels arrays = Kernels.create(false).arrays();
        int n = rows.get(0).length;
        List<double[]> sums = rows.stream().map(Nyblom::runningSum).toList();
        DMatrixRMaj outer = new DMatrixRMaj(k, k);
        DMatrixRMaj running = new DMatrixRMaj(k, k);
        for (int i = 0; i < k; i++) {
            for (int j = 0; j < k; j++) {
                outer.set(i, j, arrays.dot(rows.get(i), rows.get(j), 0, n));
                running.set(i, j, arrays.dot(sums.get(i), sums.get(j), 0, n) / n);
            }
        }
        List<Statistic> tests = new ArrayList<>();
        DMatrixRMaj inverse = Matrices.invert(outer);
        tests.add(
                inverse == null
                        ? Statistic.undefined("nyblom", "the outer product of the scores is singular")
                        : statistic("nyblom", arrays.dot(inverse.data, running.data, 0, k * k), k));
        int i = 0;
        for (String name : scores.keySet()) {
            tests.add(statistic("nyblom_" + name, running.get(i, i) / outer.get(i, i), 1));
            i++;
        }
        return tests;
    }

    private static Statistic statistic(String name, double value, int k) {
        return new Statistic(name, value, Nulls.nyblom(value, k), k, null);
    }

    private static double[] runningSum(double[] x) {
        double[] sums = x.clone();
        for (int t = 1; t < sums.length; t++) {
            sums[t] += sums[t - 1];
        }
        return sums;
    }
}
