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
    private final boolean ratios;
    private final Sink<Examined> next;
    private final Writer summary;
    private final List<Examined> group = new ArrayList<>();
    private @Nullable Comparison comparison;

    /** With no comparison, nothing is ranked. */
    public Comparing(int models, boolean ratios, @Nullable Comparison comparison, Sink<Examined> next, Writer summary) {
        this.models = ratios || comparison != null ? models : 1;
        this.ratios = ratios;
        this.comparison = comparison;
        this.next = next;
        this.summary = summary;
    }

    static String ratioName(Model restricted) {
        return "lr_" + restricted.variance().label() + "_" + restricted.law().label();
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
        for (int i = 0; i < models; i++) {
            Examined each = group.get(i);
            List<Map.Entry<String, TestResult>> tests = new ArrayList<>(each.tests());
            for (Fit other : ratios ? fits : List.<Fit>of()) {
                each.fit()
                        .likelihoodRatio(other)
                        .ifPresent(test -> tests.add(Map.entry(ratioName(other.model()), test)));
            }
            next.accept(new Examined(each.series(), each.fit(), tests, null, ranks[i], each.fault()));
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
                        model -> Identity.variance(model) + " " + model.law().label(),
                        columns);
        summary.flush();
    }
}
