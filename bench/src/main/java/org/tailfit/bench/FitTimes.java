package org.tailfit.bench;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.tailfit.MixtureModel;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;

/**
 * Times whole fits of one model on one core, at default settings. Other work on a machine only ever adds time, so each series counts with its
 * fastest fit. It uses only calls that every release has.
 */
final class FitTimes {
    private static final ThreadMXBean THREADS = ManagementFactory.getPlatformMXBean(ThreadMXBean.class);

    private final Tailfit engine = Engines.oneCore(System.getProperty("kernel", "vector"));
    private final List<Series> panel;
    private final String label;

    /** Each series' milliseconds. */
    final double[] fastest;

    /** The bytes that a fit allocated in the last round. */
    long bytes;

    FitTimes(Panel panel, String label) {
        this.panel = Engines.seriesFor(label, panel);
        this.label = label;
        fastest = new double[this.panel.size()];
        Arrays.fill(fastest, Double.POSITIVE_INFINITY);
    }

    /** Fits the whole panel once, and again for as long as the time allows. */
    FitTimes run(double seconds) {
        long end = System.nanoTime() + (long) (1e9 * seconds);
        Model model = Engines.isMixture(label) ? null : Engines.model(label);
        MixtureModel mixture = model == null ? Engines.mixture(label) : null;
        do {
            long before = THREADS.getCurrentThreadAllocatedBytes();
            for (int i = 0; i < fastest.length; i++) {
                long start = System.nanoTime();
                Objects.requireNonNull(
                        model != null
                                ? engine.fit(panel.get(i), model)
                                : engine.fitMixture(panel.get(i), Objects.requireNonNull(mixture)));
                fastest[i] = Math.min(fastest[i], (System.nanoTime() - start) / 1e6);
            }
            bytes = (THREADS.getCurrentThreadAllocatedBytes() - before) / fastest.length;
        } while (System.nanoTime() < end);
        return this;
    }

    /** The mean milliseconds of a fit. */
    double mean() {
        return Arrays.stream(fastest).average().orElseThrow();
    }
}
