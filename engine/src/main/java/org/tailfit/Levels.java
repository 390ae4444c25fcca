package org.tailfit;

import java.util.Arrays;
import java.util.List;

/** The tail probabilities of value at risk and expected shortfall. */
final class Levels {
    static final List<Double> USUAL = List.of(0.01, 0.05);

    private Levels() {}

    static List<Double> of(double... levels) {
        if (levels.length == 0) {
            throw new IllegalArgumentException(
                    "at least one level is needed; levels must lie between 0 and 1, as 0.01 does");
        }
        if (!Arrays.stream(levels).allMatch(level -> level > 0 && level < 1)) {
            throw new IllegalArgumentException(
                    "levels must lie between 0 and 1, as 0.01 does; not " + Arrays.toString(levels));
        }
        return Arrays.stream(levels).distinct().boxed().toList();
    }

    static int indexOf(List<Double> levels, double level) {
        if (!levels.contains(level)) {
            throw new IllegalArgumentException("the levels are " + levels + ", without " + level);
        }
        return levels.indexOf(level);
    }
}
