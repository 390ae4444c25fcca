package org.tailfit.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tailfit.cli.report.Report;
import org.tailfit.io.internal.output.Sink;
import picocli.CommandLine.Option;

/** The page that a command can write beside its results. */
final class ReportOption {
    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            description = "Also write one page of tables and charts, which works offline.")
    @Nullable
    Path file;

    boolean wanted() {
        return file != null;
    }

    /** A sink that also feeds the report, and writes the page when the results are complete. */
    <T> Sink<T> around(OutputFiles files, Sink<T> sink, Supplier<Report<T>> maker) {
        Path page = file;
        if (page == null) {
            return sink;
        }
        Report<T> report = maker.get();
        return new Sink<>() {
            @Override
            public void accept(T result) throws IOException {
                sink.accept(result);
                report.add(result);
            }

            @Override
            public void finish() throws IOException {
                sink.finish();
                files.replace(page, report::write);
            }
        };
    }
}
