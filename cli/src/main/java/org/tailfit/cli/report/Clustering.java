package org.tailfit.cli.report;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.stream.IntStream;

/** Orders series so that those that move together stand together: the leaves of an average-linkage tree. */
final class Clustering {
    private Clustering() {}

    /** The chain of nearest neighbours merges the same clusters as taking the closest pair each time would, in quadratic time. */
    static List<Integer> order(double[][] correlations) {
        double[][] likeness = Arrays.stream(correlations).map(double[]::clone).toArray(double[][]::new);
        List<List<Integer>> members = IntStream.range(0, likeness.length)
                .<List<Integer>>mapToObj(i -> new ArrayList<>(List.of(i)))
                .toList();
        BitSet open = new BitSet();
        open.set(0, likeness.length);
        Deque<Integer> chain = new ArrayDeque<>();
        while (open.cardinality() > 1) {
            int last = chain.isEmpty() ? open.nextSetBit(0) : chain.pop();
            int before = chain.isEmpty() ? -1 : chain.element();
            // A tie goes to the one before, or the chain could run in a circle.
            int nearest = open.stream()
                    .filter(i -> i != last)
                    .reduce(before, (best, i) -> best < 0 || likeness[last][i] > likeness[last][best] ? i : best);
            if (nearest != before) {
                chain.push(last);
                chain.push(nearest);
                continue;
            }
            chain.pop();
            double share = (double) members.get(last).size()
                    / (members.get(last).size() + members.get(nearest).size());
            open.clear(last);
            open.stream().forEach(i -> {
                likeness[nearest][i] += share * (likeness[last][i] - likeness[nearest][i]);
                likeness[i][nearest] = likeness[nearest][i];
            });
            members.get(nearest).addAll(members.get(last));
        }
        return members.get(open.nextSetBit(0));
    }
}
