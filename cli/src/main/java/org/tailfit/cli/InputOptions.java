package org.tailfit.cli;

import java.util.ArrayList;
import java.util.List;
import org.tailfit.io.internal.options.ReturnOptions;
import org.tailfit.io.internal.panel.Panel;
import org.tailfit.io.internal.panel.PanelReader;
import org.tailfit.io.internal.table.Selection;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Which series to read. */
final class InputOptions {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description =
                    "CSV or other delimited text, gzip, xlsx, xls, Parquet or a folder of it, with a column for each series and, if wanted, one of dates; - for standard input.")
    List<String> files = new ArrayList<>();

    @Option(names = "--columns", split = ",", paramLabel = "NAME", description = "Only these series, in this order.")
    List<String> columns = new ArrayList<>();

    @Mixin
    ReturnOptions returns = new ReturnOptions();

    @Mixin
    DialectOptions dialect = new DialectOptions();

    Panel read(Console console, int threads, List<String> regressors) {
        return new PanelReader(
                        new Selection(
                                columns,
                                regressors,
                                returns.transform(),
                                returns.priceRegressorsAmong(regressors),
                                returns.first(),
                                returns.last(),
                                dialect.dialect()),
                        console.in(),
                        console::note)
                .read(files, threads);
    }
}
