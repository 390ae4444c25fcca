package org.tailfit.io.internal.result;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.tailfit.Estimate;
import org.tailfit.Status;
import org.tailfit.io.internal.output.Layout.TableColumn;
import org.tailfit.io.internal.output.TableSink;
import org.tailfit.io.internal.panel.Panel;
import org.tailfit.io.internal.text.Text;

/** One result in full: a header, small tables, and a footer with any trouble. */
class Summary {
    final Writer writer;

    Summary(Writer writer) {
        this.writer = writer;
    }

    final void line(String label, String value) throws IOException {
        writer.write(String.format("%-16s%s\n", label, Text.printable(value)));
    }

    /** Says how many observations there are, from when and in what units. */
    final void sample(Panel panel, String series, int leftOut, int observations) throws IOException {
        line("Observations", String.valueOf(observations));
        line("Dates", panel.period(panel.named(series), leftOut));
        line("Units", panel.units());
    }

    /** {@code ofReturns} is NaN unless the likelihood has a measure's part too. */
    final void criteria(double logLikelihood, double ofReturns, double aic, double bic) throws IOException {
        line("Log-likelihood", Text.decimals(logLikelihood, 4));
        if (!Double.isNaN(ofReturns)) {
            line("Returns' part", Text.decimals(ofReturns, 4));
        }
        line("AIC", Text.decimals(aic, 4));
        line("BIC", Text.decimals(bic, 4));
    }

    /** Writes nothing if there are no rows. */
    final <T> void table(String title, List<T> rows, Function<T, String> label, List<TableColumn<T>> numbers)
            throws IOException {
        if (rows.isEmpty()) {
            return;
        }
        int width = Math.max(
                14, 2 + rows.stream().map(label).mapToInt(String::length).max().orElse(0));
        List<TableColumn<T>> columns = new ArrayList<>(numbers);
        columns.add(0, new TableColumn<>(title, width, false, row -> "  " + label.apply(row)));
        writer.write("\n" + TableSink.row(columns, TableColumn::title));
        for (T row : rows) {
            writer.write(TableSink.row(columns, column -> column.cell().apply(row)));
        }
    }

    static <T> TableColumn<T> number(String title, ToDoubleFunction<T> value) {
        return TableColumn.number(title, 12, row -> Text.rounded(value.applyAsDouble(row), 6));
    }

    static TableColumn<Estimate> tValue(ToDoubleFunction<Estimate> error) {
        return TableColumn.number(
                "t",
                8,
                e -> e.isFixed()
                        ? "fixed"
                        : e.isOnBound() ? "bound" : Text.decimals(e.value() / error.applyAsDouble(e), 2));
    }

    final void trouble(Status status, Optional<String> reason, List<String> warnings) throws IOException {
        for (String text : Estimates.trouble(status, reason, warnings)) {
            writer.write(Text.printable(text) + "\n");
        }
    }
}
