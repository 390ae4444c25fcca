package org.tailfit.cli;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.Callable;
import org.tailfit.Fit;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.cli.write.FitLayout;
import org.tailfit.cli.write.FitSummary;
import org.tailfit.cli.write.Format;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "fit",
        description = "Fit every listed model to every series by maximum likelihood.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Examples:",
            "  tailfit fit returns.csv --variance garch --dist nln",
            "  tailfit fit prices.csv --prices --columns AA --from 2005-01-01",
            "  tailfit fit returns.csv --dist normal,t,nln --fix rho=0 -o fits.jsonl"
        })
final class FitCommand implements Callable<Integer> {
    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    ModelOptions model = new ModelOptions();

    @Mixin
    RunOptions run = new RunOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    private final Console console;

    FitCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        List<Model> models = model.models();
        Tailfit engine = run.engine();
        Format format = output.check(input.files);
        List<Series> series = input.read(console);
        FitLayout layout = new FitLayout(series, models);
        boolean single = series.size() == 1 && models.size() == 1;
        return new Delivery(console, output, engine, "fits")
                .run(
                        () -> engine.fitAll(series, models),
                        Fit::status,
                        writer -> format == Format.TABLE && single
                                ? new FitSummary(writer)
                                : format.sink(layout, writer));
    }
}
