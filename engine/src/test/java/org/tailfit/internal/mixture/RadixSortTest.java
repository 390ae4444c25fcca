package org.tailfit.internal.mixture;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;

class RadixSortTest {
    private static final double[] ODD = {
        0.0, -0.0, Double.MIN_VALUE, -Double.MAX_VALUE, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY
    };

    @Property(tries = 200, seed = "1")
    void sortsAsTheJdkDoes(@ForAll long seed, @ForAll @IntRange(max = 600) int length) {
        Random random = new Random(seed);
        double[] values = new double[length];
        Arrays.setAll(values, i -> switch (random.nextInt(4)) {
            case 0 -> ODD[random.nextInt(ODD.length)];
            case 1 -> (random.nextBoolean() ? 1 : -1) + 1e-9 * random.nextGaussian();
            default -> random.nextGaussian() * Math.exp(20 * random.nextGaussian());
        });
        double[] expected = values.clone();
        Arrays.sort(expected);
        assertThat(Arrays.toString(RadixSort.sorted(values))).isEqualTo(Arrays.toString(expected));
    }
}
