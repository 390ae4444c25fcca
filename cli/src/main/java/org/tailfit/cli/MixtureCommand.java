package org.tailfit.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.tailfit.Criterion;
import org.tailfit.MixtureFit;
import org.tailfit.MixtureMethod;
import org.tailfit.MixtureModel;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.cli.write.Format;
import org.tailfit.cli.write.MixtureLayout;
import org.tailfit.cli.write.MixtureSummary;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "mixture",
        description = "Fit mixtures of normal laws to every series.",
        sortOptions = false,
        abbreviateSynopsis = true,
        footer = {
            "",
            "Examples:",
            "  tailfit mixture returns.csv --components 2,3,4",
            "  tailfit mixture prices.csv --prices --columns AA --criterion trace",
            "  tailfit mixture returns.csv --method ml -o mixtures.csv"
        })
final class MixtureCommand implements Callable<Integer> {
    @Option(
            names = "--components",
            split = ",",
            paramLabel = "K",
            defaultValue = "2",
            description = "How many normals, from 1 to 12 (default: 2). Each listed number is fitted.")
    List<String> components = new ArrayList<>();

    @Option(
            names = "--method",
            split = ",",
            paramLabel = "METHOD",
            defaultValue = "cecf",
            description = "cecf (default), by characteristic function, or ml, by EM.")
    List<String> methods = new ArrayList<>();

    @Option(
            names = "--b",
            paramLabel = "VALUE",
            description =
                    "Fix the b of cecf's weight exp(-b t^2), in the units of a variance. Default: iterate to the best b.")
    @Nullable
    String b;

    @Option(
            names = "--criterion",
            paramLabel = "NAME",
            description = "What the best b minimizes: the determinant (default) or the trace of the covariance.")
    @Nullable
    String criterion;

    @Mixin
    InputOptions input = new InputOptions();

    @Mixin
    RunOptions run = new RunOptions();

    @Mixin
    OutputOptions output = new OutputOptions();

    private final Console console;

    MixtureCommand(Console console) {
        this.console = console;
    }

    @Override
    public Integer call() throws IOException {
        List<MixtureModel> models = models();
        Tailfit engine = run.engine();
        Format format = output.check(input.files);
        List<Series> series = input.read(console, List.of()).series();
        MixtureLayout layout = new MixtureLayout(series, models);
        boolean single = series.size() == 1 && models.size() == 1;
        return new Delivery(console, output, engine, "fits")
                .run(
                        () -> engine.fitMixtures(series, models),
                        MixtureFit::status,
                        writer -> format == Format.TABLE && single
                                ? new MixtureSummary(writer)
                                : format.sink(layout, writer));
    }

    private List<MixtureModel> models() {
        List<MixtureMethod> chosen = methods.stream()
                .map(label -> UsageException.checking("--method", () -> MixtureMethod.named(label.strip())))
                .toList();
        if (b != null && criterion != null) {
            throw new UsageException("--b fixes b and --criterion chooses it; give one of them");
        }
        if ((b != null || criterion != null) && !chosen.contains(MixtureMethod.CECF)) {
            throw new UsageException("--b and --criterion apply only to --method cecf");
        }
        Set<MixtureModel> models = new LinkedHashSet<>();
        for (String text : components) {
            int count = Arguments.wholeNumber("--components", text);
            MixtureModel likelihood =
                    UsageException.checking("--components", () -> MixtureModel.maximumLikelihood(count));
            chosen.forEach(method -> models.add(method == MixtureMethod.ML ? likelihood : cecf(count)));
        }
        if (models.isEmpty()) {
            throw new UsageException("--components and --method each need at least one value");
        }
        return List.copyOf(models);
    }

    private MixtureModel cecf(int count) {
        if (b != null) {
            double value = Arguments.number("--b", b);
            return UsageException.checking("--b", () -> MixtureModel.cecf(count, value));
        }
        String label = criterion == null ? Criterion.DETERMINANT.label() : criterion;
        return MixtureModel.cecf(count, UsageException.checking("--criterion", () -> Criterion.named(label)));
    }
}
