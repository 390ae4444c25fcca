package org.tailfit.cli;

import java.util.ArrayList;
import java.util.List;
import org.tailfit.ReturnModel;
import org.tailfit.io.internal.options.SelectionOptions;
import org.tailfit.io.internal.panel.Panel;
import org.tailfit.io.internal.panel.PanelReader;
import org.tailfit.io.internal.table.Recipe;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** Which series to read. */
final class InputOptions {
    @Parameters(
            paramLabel = "FILE",
            arity = "1..*",
            description =
                    "CSV or other delimited text, gzip, xlsx, xls, Parquet or a folder of it, with a column for each series and, if wanted, one of dates; - for standard input.")
    List<String> files = new ArrayList<>();

    @Mixin
    SelectionOptions selection = new SelectionOptions();

    Panel read(Console console, int threads, List<? extends ReturnModel> models) {
        return read(console, threads, models, Recipe.PLAIN);
    }

    /** The same for saved fits, whose returns were made by this recipe. */
    Panel read(Console console, int threads, List<? extends ReturnModel> models, Recipe remembered) {
        return new PanelReader(selection.selection(models, remembered), console.in(), console::note)
                .read(files, threads);
    }
}
