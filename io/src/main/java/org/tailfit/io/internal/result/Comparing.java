package org.tailfit.io.internal.result;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tailfit.Comparison;
import org.tailfit.Fit;
import org.tailfit.Model;
import org.tailfit.TestResult;
import org.tailfit.io.internal.output.Layout.TableColumn;
import org.tailfit.io.internal.output.Sink;
import org.tailfit.io.internal.text.Text;

/** Holds a series' fits until all are in, adds their ranks and likelihood ratios, and ends with the cross-section's summary. */
public final class Comparing implements Sink<Examined> {
    private final int models;
    private final ModelNames names;
    private final boolean ratios;
    private final boolean best;
    private final Sink<Examined> next;
    private final Writer summary;
    private final List<Examined> group = new ArrayList<>();
    private @Nullable Comparison comparison;

    /** With no comparison, nothing is ranked. {@code best} passes on only each series' first-ranked fit, or its first if none is ranked. */
    public Comparing(
            List<Model> all,
            boolean ratios,
            @Nullable Comparison comparison,
            boolean best,
            Sink<Examined> next,
            Writer summary) {
        models = ratios || comparison != null ? all.size() : 1;
        names = new ModelNames(all);
        this.best = best;
        this.ratios = ratios;
        this.comparison = comparison;
        this.next = next;
        this.summary = summary;
    }

    static String ratioName(ModelNames names, Model restricted) {
        return "lr_" + names.key(restricted);
    }

    @Override
    public void accept(Examined result) throws IOException {
        group.add(result);
        if (group.size() < models) {
            return;
        }
        List<Fit> fits = group.stream().map(Examined::fit).toList();
        int[] ranks = new int[models];
        if (comparison != null) {
            ranks = comparison.ranks(fits);
            comparison = comparison.plus(fits);
        }
        int chosen = best ? Math.max(0, Arrays.stream(ranks).boxed().toList().indexOf(1)) : 0;
        for (int i = chosen; i < (best ? chosen + 1 : models); i++) {
            Examined each = group.get(i);
            List<Map.Entry<String, TestResult>> tests = new ArrayList<>(each.tests());
            for (Fit other : ratios ? fits : List.<Fit>of()) {
                each.fit()
                        .likelihoodRatio(other)
                        .ifPresent(test -> tests.add(Map.entry(ratioName(names, other.model()), test)));
            }
            next.accept(new Examined(
                    each.series(),
                    each.fit(),
                    tests,
                    each.filtered(),
                    ranks[i],
                    each.fault(),
                    best ? names.unranked(fits, each.fit()) : List.of()));
        }
        group.clear();
    }

    @Override
    public void finish() throws IOException {
        next.finish();
        Comparison all = comparison;
        if (all == null) {
            return;
        }
        List<TableColumn<Model>> columns = new ArrayList<>();
        columns.add(TableColumn.number(
                "ranked",
                6,
                model -> String.valueOf(Arrays.stream(all.rankCounts(model)).sum())));
        columns.add(TableColumn.number("mean rank", 6, model -> Text.decimals(all.meanRank(model), 2)));
        columns.add(TableColumn.number("wins", 6, model -> String.valueOf(all.rankCounts(model)[0])));
        List<String> margins = List.of("by <2", "2-6", "6-10", ">=10");
        for (String margin : margins) {
            columns.add(TableColumn.number(
                    margin, 6, model -> String.valueOf(all.winsByEvidence(model)[margins.indexOf(margin)])));
        }
        new Summary(summary)
                .table(
                        "Ranks by " + all.criterion().label(),
                        all.models().stream()
                                .sorted(Comparator.comparingDouble(all::meanRank))
                                .toList(),
                        names::label,
                        columns);
        summary.flush();
    }
}
