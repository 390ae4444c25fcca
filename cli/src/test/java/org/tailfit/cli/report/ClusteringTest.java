package org.tailfit.cli.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ClusteringTest {
    /** Twelve series in four industries, of which each two make a sector. Many correlations tie. */
    @Test
    void seriesThatMoveTogetherStandTogether() {
        double[][] correlations = new double[12][12];
        for (int i = 0; i < 12; i++) {
            int row = i;
            Arrays.setAll(correlations[i], j -> row == j ? 1 : row % 4 == j % 4 ? 0.7 : row % 2 == j % 2 ? 0.4 : -0.1);
        }
        List<Integer> order = Clustering.order(correlations);
        assertThat(order).hasSize(12).doesNotHaveDuplicates();
        for (int groups : new int[] {2, 4}) {
            assertThat(IntStream.range(1, 12).filter(k -> order.get(k) % groups != order.get(k - 1) % groups))
                    .hasSize(groups - 1);
        }
    }
}
