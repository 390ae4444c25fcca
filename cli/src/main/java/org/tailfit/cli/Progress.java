package org.tailfit.cli;

import java.io.IOException;
import java.util.Timer;
import java.util.TimerTask;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.shared.Watch;

/**
 * Shows on the terminal's last line how far the work has come that its thread starts while it is open. It gives way to other output and leaves no
 * trace. Several results get a bar. A single long one gets the stage that the engine says it is in.
 */
final class Progress implements AutoCloseable {
    private static final int WIDTH = 72;
    private static final int INTERVAL_MILLIS = 100;

    /** Work that is over sooner than this shows no stage. */
    private static final int PATIENCE_MILLIS = 1000;

    private static final String ERASE = "\r\033[K";

    /** Output that must not mix with the bar. */
    interface Printing {
        void run() throws IOException;
    }

    private final Console console;
    private final String task;
    private final Watch watch = Watch.of(() -> false);
    private final Watch before;
    private final long began = System.nanoTime();
    private volatile @Nullable ProgressBar bar;
    private final @Nullable Timer timer;
    private boolean shown;
    private boolean closed;

    Progress(Console console, String task) {
        this.console = console;
        this.task = task;
        before = watch.enter();
        timer = console.interactive() ? new Timer(true) : null;
        if (timer != null) {
            timer.schedule(
                    new TimerTask() {
                        @Override
                        public void run() {
                            drawStage();
                        }
                    },
                    PATIENCE_MILLIS,
                    INTERVAL_MILLIS);
        }
    }

    /** Runs some work that has no steps of its own, and shows its stages. */
    static <T> T during(Console console, String task, Supplier<T> work) {
        Progress progress = new Progress(console, task);
        try (progress) {
            return work.get();
        }
    }

    /** Says how many steps there will be. */
    void expect(long total) {
        bar = !console.interactive() || total < 2
                ? null
                : new ProgressBarBuilder()
                        .setTaskName(task)
                        .setInitialMax(total)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(INTERVAL_MILLIS)
                        .continuousUpdate()
                        .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                        .build();
    }

    private synchronized void drawStage() {
        Watch.Stage stage = watch.stage();
        if (bar == null && !closed) {
            String part = stage.total > 0 ? stage.done() + "/" + stage.total + " " + stage.name : stage.name;
            draw(task + ": " + (part.isEmpty() ? "" : part + ", ")
                    + TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - began) + " s");
        }
    }

    void step() {
        if (bar != null) {
            bar.step();
        }
    }

    /** Erases the bar and keeps it away while printing. */
    synchronized void aside(Printing printing) throws IOException {
        erase();
        printing.run();
    }

    private synchronized void draw(String text) {
        console.err().print(ERASE + text);
        console.err().flush();
        shown = true;
    }

    private synchronized void erase() {
        if (shown) {
            console.err().print(ERASE);
            console.err().flush();
            shown = false;
        }
    }

    @Override
    public void close() {
        if (bar != null) {
            bar.close();
        }
        if (timer != null) {
            timer.cancel();
        }
        synchronized (this) {
            closed = true;
            erase();
        }
        before.enter();
    }
}
