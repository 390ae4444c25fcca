package org.tailfit.python;

import java.io.IOException;
import java.util.List;
import org.tailfit.MixtureFit;
import org.tailfit.MixtureModel;
import org.tailfit.io.internal.options.MixtureOptions;
import org.tailfit.io.internal.panel.Panel;
import org.tailfit.io.internal.result.MixtureLayout;
import org.tailfit.io.internal.result.MixtureSummary;
import org.tailfit.io.internal.result.ModelNames;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.python.Results.Item;
import picocli.CommandLine.Mixin;

/** {@code tailfit.mixture}. */
final class MixtureCall extends DataCall {
    @Mixin
    MixtureOptions mixtures = new MixtureOptions();

    @Override
    Results<?> run(Task task) throws IOException {
        List<MixtureModel> models = mixtures.models();
        ModelNames names = new ModelNames(models);
        Panel panel = panel(task, List.of(), Recipe.PLAIN);
        Samples samples = Samples.of(panel);
        List<Item<MixtureFit>> items = task.collect(run.engine().fitMixtures(samples.series(), models)).stream()
                .map(fit -> Item.of(
                        fit.series(),
                        () -> names.label(fit.model()),
                        fit.status(),
                        fit.reason(),
                        fit.warnings(),
                        List.of(fit)))
                .toList();
        return new Results<>("mixture", new MixtureLayout(samples.series(), panel.recipe(), models), items)
                .withSamples(samples)
                .withSingleSummary(writer -> new MixtureSummary(panel, writer));
    }
}
