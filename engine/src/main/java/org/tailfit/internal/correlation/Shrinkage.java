package org.tailfit.internal.correlation;

import java.util.Arrays;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.tailfit.internal.batch.Parallel;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.correlation.Eigensystem.Component;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.kernel.ArrayKernels;

/**
 * Ledoit and Wolf's quadratic-inverse shrinkage of a sample covariance matrix. It keeps the eigenvectors and draws the eigenvalues together,
 * so the result is positive definite even with more series than days.
 */
public final class Shrinkage {
    /** An eigenvalue below this share of the largest is 0 but for rounding. */
    private static final double NEGLIGIBLE = 1e-12;

    private Shrinkage() {}

    /** The shrunk covariance of some series, each of which is a row with the mean 0. */
    public static double[][] covariance(double[][] rows, Resources resources) throws UnusableSeriesException {
        int size = rows.length;
        int freedom = rows[0].length - 1;
        List<Component> components =
                size <= freedom ? components(rows, freedom, resources) : componentsByDays(rows, freedom, resources);
        double[] values =
                shrink(components.stream().mapToDouble(Component::value).toArray(), size, freedom);
        // The eigenvalue of every direction without a vector goes on the diagonal, and comes off the others.
        double rest = components.size() < size ? values[components.size()] : 0;
        double[][] matrix = SymmetricMatrices.crossProducts(
                SymmetricMatrices.transposed(
                        components.stream().map(Component::vector).toArray(double[][]::new)),
                Arrays.stream(values, 0, components.size())
                        .map(value -> value - rest)
                        .toArray(),
                resources);
        for (int i = 0; i < size; i++) {
            matrix[i][i] += rest;
        }
        return matrix;
    }

    /** The components of the rows' cross-products whose eigenvalues are not 0. */
    private static List<Component> components(double[][] rows, int freedom, Resources resources)
            throws UnusableSeriesException {
        List<Component> all = Eigensystem.of(
                new DMatrixRMaj(SymmetricMatrices.crossProducts(rows, 1.0 / freedom, resources)), resources);
        return all.stream()
                .limit(freedom)
                .filter(component -> component.value() > NEGLIGIBLE * all.get(0).value())
                .toList();
    }

    /** The same from the cross-products of the days, which have the same eigenvalues and are here the smaller matrix. */
    private static List<Component> componentsByDays(double[][] rows, int freedom, Resources resources)
            throws UnusableSeriesException {
        List<Component> ofDays = components(SymmetricMatrices.transposed(rows), freedom, resources);
        return Parallel.map(ofDays.size(), resources, k -> {
            Component component = ofDays.get(k);
            ArrayKernels arrays = resources.kernelsOfWorker().arrays();
            double length = Math.sqrt(freedom * component.value());
            return new Component(
                    component.value(),
                    Arrays.stream(rows)
                            .mapToDouble(row -> arrays.dot(row, component.vector(), 0, row.length) / length)
                            .toArray());
        });
    }

    /** All the new eigenvalues, from the old ones that are not 0. */
    private static double[] shrink(double[] eigenvalues, int size, int freedom) {
        double c = (double) size / freedom;
        double width = Math.pow(Math.min(c * c, 1 / (c * c)) / size, 0.35);
        double[] inverses = Arrays.stream(eigenvalues).map(value -> 1 / value).toArray();
        double[] shrunk = new double[size];
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < inverses.length; i++) {
            // The smoothed Stein shrinker and its conjugate.
            double stein = 0;
            double conjugate = 0;
            for (double other : inverses) {
                double gap = other - inverses[i];
                double weight = other / (gap * gap + width * width * other * other) / inverses.length;
                stein += weight * gap;
                conjugate += weight * width * other;
            }
            double amplitude = stein * stein + conjugate * conjugate;
            shrunk[i] = eigenvalues[i]
                    / (c <= 1 ? (1 - c) * (1 - c) + 2 * c * (1 - c) * stein + c * c * amplitude : amplitude);
            least = Math.min(least, shrunk[i]);
        }
        // With days enough, an eigenvalue is 0 only where a series is a combination of others. The formula has no value
        // for that.
        Arrays.fill(
                shrunk,
                inverses.length,
                size,
                c <= 1
                        ? least
                        : inverses.length / ((c - 1) * Arrays.stream(inverses).sum()));
        double toTrace =
                Arrays.stream(eigenvalues).sum() / Arrays.stream(shrunk).sum();
        return Arrays.stream(shrunk).map(value -> value * toTrace).toArray();
    }
}
