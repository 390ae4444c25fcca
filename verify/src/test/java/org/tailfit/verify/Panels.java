package org.tailfit.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailfit.Filtered;
import org.tailfit.FittedModel;
import org.tailfit.FittedPortfolioModel;
import org.tailfit.Kernel;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.PortfolioModel;
import org.tailfit.Series;
import org.tailfit.Variance;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.correlation.Residuals;
import org.tailfit.internal.kernel.KernelChoice;

/** What the tests of portfolios share. */
final class Panels {
    static final Model GARCH = Model.of(Variance.GARCH, Law.NORMAL);
    static final PortfolioModel DCC = PortfolioModel.of(GARCH);

    private Panels() {}

    static List<Series> simulated(int count, int days) {
        return SimulatedPanel.of(count, days, 0.04, 0.92, 1);
    }

    /** The series with one of them changed, by a function of its day and value. */
    static List<Series> changed(List<Series> all, int which, BiFunction<Integer, Double, Double> change) {
        double[] values = all.get(which).values();
        Arrays.setAll(values, t -> change.apply(t, values[t]));
        List<Series> result = new ArrayList<>(all);
        result.set(which, Series.of(all.get(which).name(), values));
        return result;
    }

    static List<Series> without(List<Series> all, int which, IntPredicate days) {
        return changed(all, which, (t, value) -> days.test(t) ? Double.NaN : value);
    }

    /** The first series starts late, and the second and third have holidays of their own. */
    static List<Series> ragged(List<Series> all) {
        return without(
                without(without(all, 0, t -> t < all.get(0).size() / 3), 1, t -> t % 29 == 3), 2, t -> t % 31 == 7);
    }

    static List<Series> with(List<Series> all, Series... more) {
        return Stream.concat(all.stream(), Stream.of(more)).toList();
    }

    /** One of the series' filtered paths at their fitted parameters, with a row for each day and NaN in the gaps. */
    static double[][] byDay(List<Series> all, FittedPortfolioModel fitted, Function<Filtered, double[]> path) {
        double[][] rows = new double[all.get(0).size()][all.size()];
        for (int i = 0; i < all.size(); i++) {
            double[] values = all.get(i).values();
            Series closed =
                    Series.of("", Arrays.stream(values).filter(Double::isFinite).toArray());
            FittedModel own = fitted.series().get(all.get(i).name());
            double[] filtered = path.apply(Fixtures.ENGINE.filter(closed, (Model) own.model(), own.parameters()));
            for (int t = 0, k = 0; t < values.length; t++) {
                rows[t][i] = Double.isNaN(values[t]) ? Double.NaN : filtered[k++];
            }
        }
        return rows;
    }

    static Residuals residuals(double[][] z) {
        Residuals residuals = new Residuals(z.length, z[0].length);
        for (int t = 0; t < z.length; t++) {
            for (int i = 0; i < z[t].length; i++) {
                if (!Double.isNaN(z[t][i])) {
                    residuals.set(t, i, z[t][i]);
                }
            }
        }
        return residuals;
    }

    static Resources resources() {
        return new Resources(KernelChoice.always(Kernel.vectorObstacle().isEmpty()), null, () -> false);
    }

    static void assertMatrix(double[][] actual, double[][] expected, double tolerance) {
        assertThat(actual).hasSameDimensionsAs(expected);
        for (int i = 0; i < actual.length; i++) {
            assertThat(actual[i]).containsExactly(expected[i], within(tolerance));
        }
    }

    static void assertDefinite(double[][] matrix) {
        double[][] lower = NaiveDcc.cholesky(matrix);
        assertThat(IntStream.range(0, matrix.length).allMatch(i -> lower[i][i] > 0))
                .isTrue();
    }
}
