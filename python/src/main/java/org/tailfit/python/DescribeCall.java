package org.tailfit.python;

import java.io.IOException;
import java.util.List;
import org.tailfit.Description;
import org.tailfit.Series;
import org.tailfit.io.internal.options.DescribeOptions;
import org.tailfit.io.internal.panel.Panel;
import org.tailfit.io.internal.result.DescriptionLayout;
import org.tailfit.io.internal.result.DescriptionSummary;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.python.Results.Item;
import picocli.CommandLine.Mixin;

/** {@code tailfit.describe}. */
final class DescribeCall extends DataCall {
    @Mixin
    DescribeOptions tests = new DescribeOptions();

    @Override
    Results<?> run(Task task) throws IOException {
        Panel panel = panel(task, List.of(), Recipe.PLAIN);
        List<Series> series = panel.series();
        List<Item<Description>> items = task.collect(tests.start(run.engine(), series)).stream()
                .map(one -> Item.of(one.series(), () -> "", one.status(), one.reason(), List.of(), List.of(one)))
                .toList();
        return new Results<>("describe", new DescriptionLayout(series), items)
                .withSingleSummary(writer -> new DescriptionSummary(panel, writer));
    }
}
