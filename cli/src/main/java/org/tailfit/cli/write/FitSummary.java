package org.tailfit.cli.write;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.tailfit.Estimate;
import org.tailfit.Fit;
import org.tailfit.Mean;
import org.tailfit.Model;
import org.tailfit.Status;
import org.tailfit.cli.write.Layout.TableColumn;

/** One fit in full: a header, a table for each part of the model, and a footer with any trouble. */
public final class FitSummary implements Sink<Fit> {
    private final Writer writer;

    public FitSummary(Writer writer) {
        this.writer = writer;
    }

    @Override
    public void accept(Fit fit) throws IOException {
        Model model = fit.model();
        line("Series", fit.series());
        line("Model", model.toString());
        line("Status", fit.status().label());
        line("Observations", String.valueOf(fit.observations()));
        if (fit.status() != Status.FAILED) {
            line("Log-likelihood", Text.decimals(fit.logLikelihood(), 4));
            line("AIC", Text.decimals(fit.aic(), 4));
            line("BIC", Text.decimals(fit.bic(), 4));
            if (!Double.isNaN(fit.persistence())) {
                line("Persistence", Text.rounded(fit.persistence(), 6));
            }
            List<Estimate> all = fit.estimates();
            int varianceAt = model.mean() == Mean.ZERO ? 0 : 1;
            int lawAt = all.size() - model.law().parameterNames().size();
            part("Mean", all.subList(0, varianceAt));
            part("Variance", all.subList(varianceAt, lawAt));
            part("Law", all.subList(lawAt, all.size()));
            writer.write(
                    "\nse: inverse Hessian. opg_se: outer product of scores. robust_se: sandwich. t: estimate/robust_se.\n");
        }
        for (String text : Estimates.trouble(fit.status(), fit.reason(), fit.warnings())) {
            writer.write(Text.printable(text) + "\n");
        }
    }

    private void line(String label, String value) throws IOException {
        writer.write(String.format("%-16s%s\n", label, Text.printable(value)));
    }

    private void part(String title, List<Estimate> estimates) throws IOException {
        if (estimates.isEmpty()) {
            return;
        }
        List<TableColumn<Estimate>> columns = List.of(
                new TableColumn<>(title, 14, false, e -> "  " + e.name()),
                TableColumn.number("estimate", 12, e -> Text.rounded(e.value(), 6)),
                TableColumn.number("se", 12, e -> Text.rounded(e.se(), 6)),
                TableColumn.number("opg_se", 12, e -> Text.rounded(e.opgSe(), 6)),
                TableColumn.number("robust_se", 12, e -> Text.rounded(e.robustSe(), 6)),
                TableColumn.number(
                        "t",
                        8,
                        e -> e.isFixed()
                                ? "fixed"
                                : e.isOnBound() ? "bound" : Text.decimals(e.value() / e.robustSe(), 2)));
        writer.write("\n" + TableSink.row(columns, TableColumn::title));
        for (Estimate estimate : estimates) {
            writer.write(TableSink.row(columns, column -> column.cell().apply(estimate)));
        }
    }
}
