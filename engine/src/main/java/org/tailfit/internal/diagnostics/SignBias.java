package org.tailfit.internal.diagnostics;

import java.util.ArrayList;
import java.util.List;

/**
 * Engle and Ng's tests of whether the last residual still predicts the squared standardized one: by its sign, by its size after a
 * fall, or by its size after a rise. The three t ratios and the joint test all come from one regression.
 */
public final class SignBias {
    private static final List<String> NAMES = List.of("sign_bias", "negative_size_bias", "positive_size_bias");

    private SignBias() {}

    public static List<Statistic> tests(double[] z, double[] variances) {
        int n = z.length - 1;
        double[] squares = new double[n];
        double[] ones = new double[n];
        double[][] columns = new double[NAMES.size()][n];
        for (int t = 0; t < n; t++) {
            double residual = z[t] * Math.sqrt(variances[t]);
            squares[t] = z[t + 1] * z[t + 1];
            ones[t] = 1;
            columns[0][t] = residual < 0 ? 1 : 0;
            columns[1][t] = Math.min(0, residual);
            columns[2][t] = Math.max(0, residual);
        }
        List<Statistic> tests = new ArrayList<>();
        double share = Double.NaN;
        for (int last = 0; last < columns.length; last++) {
            Projection regression = new Projection(squares);
            regression.add(ones);
            double total = regression.residualSquares();
            regression.add(columns[(last + 1) % 3]);
            regression.add(columns[(last + 2) % 3]);
            double component = regression.add(columns[last]);
            double rest = regression.rank() == 4 && n > 4 ? regression.residualSquares() : Double.NaN;
            tests.add(Statistic.normal(NAMES.get(last), component / Math.sqrt(rest / (n - 4))));
            share = 1 - rest / total;
        }
        tests.add(Statistic.chiSquared("joint_sign_bias", n * share, 3));
        return Double.isNaN(share)
                ? tests.stream()
                        .map(test -> test.noting("the residuals vary too little on one side of 0"))
                        .toList()
                : tests;
    }
}
