package org.tailfit.cli;

import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;
import org.tailfit.Kernel;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Tailfit;
import org.tailfit.Variance;

/**
 * Has the vector kernels compiled while a large file is read. Otherwise all threads would wait for that together, however many
 * there are.
 */
final class WarmUp {
    private static final long LARGE = 32 << 20;
    private static final int FITS = 40;

    private WarmUp() {}

    static <T> T during(Supplier<T> reading, List<String> files, Tailfit engine, String kernel, List<Model> models) {
        if (engine.threads() == 1
                || Kernel.named(kernel) == Kernel.SCALAR
                || files.stream().mapToLong(file -> new File(file).length()).sum() < LARGE) {
            return reading.get();
        }
        Thread thread = new Thread(() -> fitSamples(models), "tailfit-warm-up");
        thread.setDaemon(true);
        thread.start();
        try {
            return reading.get();
        } finally {
            thread.interrupt();
        }
    }

    private static void fitSamples(List<Model> models) {
        if (Kernel.fastest() == Kernel.SCALAR) {
            return;
        }
        Tailfit engine = Tailfit.create().withThreads(1).withKernel(Kernel.VECTOR);
        double[] sample =
                Model.of(Variance.GARCH, Law.T).at(0, 0.05, 0.08, 0.9, 6).simulate(2501, 1, 0, Map.of());
        try {
            for (int i = 0; i < FITS; i++) {
                models.forEach(model -> engine.fit(sample, Model.of(model.variance(), model.law())));
            }
        } catch (CancellationException readingIsDone) {
            // The real fits do the rest.
        }
    }
}
