package org.tailfit.python;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import org.tailfit.Series;
import org.tailfit.io.internal.result.FitRecord;
import org.tailfit.io.internal.result.PortfolioRecord;
import org.tailfit.io.internal.result.PortfolioRecords;
import org.tailfit.io.internal.result.SavedLayout;
import org.tailfit.io.internal.result.SavedResult;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.text.UsageException;
import org.tailfit.python.Results.Item;

/** {@code tailfit.load}. */
final class LoadCall extends DataCall {
    @Override
    Results<?> run(Task task) {
        Saved saved = Objects.requireNonNull(task.saved());
        boolean model = saved.read(PortfolioRecords::isModel);
        List<SavedResult> records = model ? List.of() : saved.read(SavedResult::read);
        boolean fits = !model && records.get(0).kind().isFit();
        if (task.hasData() && !fits) {
            throw new UsageException(saved.name() + " holds no fits, and only those are loaded with data");
        }
        Samples samples = samples(
                task,
                records.stream()
                        .flatMap(record -> record.model().stream())
                        .distinct()
                        .toList(),
                task.hasData()
                        ? FitRecord.recipe(
                                records.stream().map(SavedResult::fit).toList(), saved.name())
                        : Recipe.PLAIN);
        if (model) {
            PortfolioRecord whole = saved.read(PortfolioRecords::read);
            return Results.ofParts("portfolio_model")
                    .withPart("model", () -> Wire.text(writer -> PortfolioRecords.write(whole, writer)));
        }
        if (task.hasData()) {
            noteUnmatched(task, records, samples);
        }
        SavedLayout layout = new SavedLayout(records);
        Results<SavedResult> results =
                new Results<>(records.get(0).command(), layout, items(records, layout)).withSamples(samples);
        return fits ? results.withSingleSummary(writer -> fit -> SavedLayout.writeFit(fit, writer)) : results;
    }

    private static void noteUnmatched(Task task, List<SavedResult> fits, Samples samples) {
        Set<String> present = samples.series().stream().map(Series::name).collect(Collectors.toSet());
        List<String> absent = fits.stream()
                .map(SavedResult::name)
                .distinct()
                .filter(name -> !present.contains(name))
                .toList();
        if (!absent.isEmpty()) {
            task.note("the data have no series " + Text.some(absent) + ", so those fits have no paths or forecasts");
        }
    }

    private static List<Item<SavedResult>> items(List<SavedResult> records, SavedLayout layout) {
        List<Item<SavedResult>> items = new ArrayList<>();
        for (int from = 0, to = 1; from < records.size(); to++) {
            if (to == records.size() || !records.get(to).continues(records.get(to - 1))) {
                List<SavedResult> rows = records.subList(from, to);
                SavedResult first = rows.get(0);
                items.add(new Item<>(
                        first.name(),
                        () -> layout.label(first),
                        first.status(),
                        rows.stream()
                                .flatMap(row -> row.trouble().stream())
                                .distinct()
                                .toList(),
                        rows,
                        () -> null));
                from = to;
            }
        }
        return items;
    }
}
