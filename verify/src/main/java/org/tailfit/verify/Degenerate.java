package org.tailfit.verify;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.tailfit.Series;

/** Series that no model of returns describes, on which a search for the maximum can wander for a long time. */
public final class Degenerate {
    private Degenerate() {}

    /** One series of each kind, named by its kind and length. The same seed gives the same series. */
    public static List<Series> panel(int length, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        double[] stock = Simulated.stock(length, seed);
        int place = random.nextInt(length);
        Map<String, IntToDoubleFunction> kinds = new LinkedHashMap<>();
        kinds.put("peg", t -> t == place || random.nextDouble() < 0.01 ? stock[t] : 0);
        kinds.put("peg then float", t -> t < length / 2 ? 0 : stock[t]);
        kinds.put("crawling peg", t -> t == place || random.nextDouble() < 0.05 ? stock[t] : 0.01);
        kinds.put("stale", t -> random.nextDouble() < 0.3 ? 0 : stock[t]);
        kinds.put("trend", t -> 0.37 + 0.01 * t);
        kinds.put("growth", t -> Math.exp(20.0 * t / length));
        kinds.put("two values", t -> t == place || random.nextDouble() < 0.3 ? 1 : 0);
        kinds.put("ticks", t -> Math.rint(stock[t]));
        kinds.put("alternating", t -> 1 - 2 * (t % 2));
        kinds.put("alternating sizes", t -> (1 - 2 * (t % 2)) * Math.abs(stock[t]));
        kinds.put("giant outlier", t -> t == place ? 1e6 : stock[t]);
        kinds.put("one move", t -> t == place ? 1 : 0);
        kinds.put("one-sided", t -> -Math.log1p(-random.nextDouble()));
        kinds.put("Cauchy", t -> Math.tan(Math.PI * (random.nextDouble() - 0.5)));
        List<Series> panel = new ArrayList<>();
        kinds.forEach((name, value) -> panel.add(Series.of(
                name + ", " + length,
                IntStream.range(0, length).mapToDouble(value).toArray())));
        return panel;
    }
}
