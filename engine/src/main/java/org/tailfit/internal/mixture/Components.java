package org.tailfit.internal.mixture;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A mixture of K normals as one vector: the weights, then the means, then the variances. Gradients, Hessians and
 * covariances over "all parameters" use the same order.
 */
public final class Components {
    public final int count;
    public final double[] all;

    public Components(double[] all) {
        this.all = all;
        count = all.length / 3;
    }

    public double weight(int k) {
        return all[k];
    }

    public double mean(int k) {
        return all[count + k];
    }

    public double variance(int k) {
        return all[2 * count + k];
    }

    /** The mixture of {@code center + scale x}. */
    public Components mapped(double center, double scale) {
        double[] mapped = all.clone();
        for (int k = 0; k < count; k++) {
            mapped[count + k] = center + scale * mean(k);
            mapped[2 * count + k] = scale * scale * variance(k);
        }
        return new Components(mapped);
    }

    /** The mean, variance, skewness and kurtosis. */
    public double[] moments() {
        double mean = 0;
        for (int k = 0; k < count; k++) {
            mean += weight(k) * mean(k);
        }
        double variance = 0;
        for (int k = 0; k < count; k++) {
            variance += weight(k) * (variance(k) + (mean(k) - mean) * (mean(k) - mean));
        }
        double third = 0;
        double fourth = 0;
        for (int k = 0; k < count; k++) {
            double d = (mean(k) - mean) / Math.sqrt(variance);
            double v = variance(k) / variance;
            third += weight(k) * d * (3 * v + d * d);
            fourth += weight(k) * (3 * v * v + d * d * (6 * v + d * d));
        }
        return new double[] {mean, variance, third, fourth};
    }

    /** In order of rising variance, and of rising mean among equal variances. */
    Components sorted() {
        Components sorted = new Components(new double[all.length]);
        for (int k = 0; k < count; k++) {
            sorted.set(rank(k), weight(k), mean(k), variance(k));
        }
        return sorted;
    }

    /** The place of component k once they are {@link #sorted}. */
    int rank(int k) {
        int before = 0;
        for (int h = 0; h < count; h++) {
            int order = Double.compare(variance(h), variance(k));
            order = order != 0 ? order : Double.compare(mean(h), mean(k));
            before += order < 0 || (order == 0 && h < k) ? 1 : 0;
        }
        return before;
    }

    /** The given components, with their weights as they are. */
    Components select(int[] indexes) {
        double[] chosen = new double[3 * indexes.length];
        Arrays.setAll(chosen, i -> all[i / indexes.length * count + indexes[i % indexes.length]]);
        return new Components(chosen);
    }

    /** With one more component, whose weight is taken from the others in proportion. */
    Components plus(double weight, double mean, double variance) {
        Components more =
                select(IntStream.rangeClosed(0, count).map(k -> k % count).toArray());
        for (int k = 0; k < count; k++) {
            more.all[k] *= 1 - weight;
        }
        more.set(count, weight, mean, variance);
        return more;
    }

    /** With component k in two halves, {@code shift} standard deviations each way and with variances {@code ratio} each way. */
    Components split(int k, double shift, double ratio) {
        Components more = plus(0, 0, 0);
        double offset = shift * Math.sqrt(variance(k));
        double variance = variance(k) * (1 - shift * shift);
        more.set(k, weight(k) / 2, mean(k) - offset, variance / ratio);
        more.set(count, weight(k) / 2, mean(k) + offset, variance * ratio);
        return more;
    }

    void set(int k, double weight, double mean, double variance) {
        all[k] = weight;
        all[count + k] = mean;
        all[2 * count + k] = variance;
    }

    int heaviest() {
        int heaviest = 0;
        for (int k = 1; k < count; k++) {
            heaviest = weight(k) > weight(heaviest) ? k : heaviest;
        }
        return heaviest;
    }
}
