package org.tailfit.cli;

import java.io.IOException;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on the terminal's last line, which gives way to other output and leaves no trace. */
final class Progress implements AutoCloseable {
    private static final int WIDTH = 72;
    private static final String ERASE = "\r\033[K";

    /** Output that must not mix with the bar. */
    interface Printing {
        void run() throws IOException;
    }

    private final Console console;
    private final @Nullable ProgressBar bar;
    private boolean shown;

    Progress(Console console, String task, long total) {
        this.console = console;
        bar = !console.interactive() || total < 2
                ? null
                : new ProgressBarBuilder()
                        .setTaskName(task)
                        .setInitialMax(total)
                        .setStyle(ProgressBarStyle.ASCII)
                        .setUpdateIntervalMillis(100)
                        .continuousUpdate()
                        .setConsumer(new DelegatingProgressBarConsumer(this::draw, WIDTH))
                        .build();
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
        erase();
    }
}
