package org.tailfit.bench;

import java.util.List;
import java.util.Objects;
import org.tailfit.Kernel;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;

/** A program that embeds the library: it prints the seconds that its JVM's first hundred fits take, one after another. */
public final class FirstFits {
    private FirstFits() {}

    /** The arguments are a panel's file, a model and a kernel. */
    public static void main(String[] args) {
        List<Series> panel = Panel.read(args[0]).series();
        long start = System.nanoTime();
        Tailfit engine = Tailfit.create().withKernel(Kernel.named(args[2]));
        Model model = Engines.model(args[1]);
        for (int i = 0; i < 100; i++) {
            Objects.requireNonNull(engine.fit(panel.get(i % panel.size()), model));
        }
        System.out.println((System.nanoTime() - start) / 1e9);
    }
}
