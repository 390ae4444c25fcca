package org.tailfit.io.internal.result;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.tailfit.Distribution;
import org.tailfit.Estimate;
import org.tailfit.Fit;
import org.tailfit.Model;
import org.tailfit.io.internal.output.Layout.TableColumn;
import org.tailfit.io.internal.output.Sink;
import org.tailfit.io.internal.panel.Panel;
import org.tailfit.io.internal.text.Text;

/** One fit in full. */
public final class FitSummary extends Summary implements Sink<Examined> {
    private static final List<TableColumn<Estimate>> COLUMNS = List.of(
            number("estimate", Estimate::value),
            number("se", Estimate::se),
            number("opg_se", Estimate::opgSe),
            number("robust_se", Estimate::robustSe),
            tValue(Estimate::robustSe),
            TableColumn.number("p-value", 7, e -> Text.decimals(e.pValue(), 4)));

    private final Panel panel;

    public FitSummary(Panel panel, Writer writer) {
        super(writer);
        this.panel = panel;
    }

    @Override
    public void accept(Examined result) throws IOException {
        Fit fit = result.fit();
        Model model = fit.model();
        line("Series", fit.series());
        line("Model", model.toString());
        line("Status", result.status().label());
        sample(panel, fit.series(), model.firstObservation(), fit.observations());
        if (fit.status().hasEstimates()) {
            criteria(
                    fit.logLikelihood(),
                    model.measure().isEmpty() ? Double.NaN : fit.returnsLogLikelihood(),
                    fit.aic(),
                    fit.bic());
            figure("Persistence", fit.persistence());
            figure("Half-life", fit.halfLife());
            figure("Long-run vol.", fit.longRunVolatility());
            figure("Law's skewness", FitLayout.ofLaw(fit, Distribution::skewness));
            figure("Law's kurtosis", FitLayout.ofLaw(fit, Distribution::kurtosis));
            List<Estimate> all = fit.estimates();
            int varianceAt = Identity.varianceAt(model);
            int lawAt = Identity.lawAt(model);
            table("Mean", all.subList(0, varianceAt), Estimate::name, COLUMNS);
            table("Variance", all.subList(varianceAt, lawAt), Estimate::name, COLUMNS);
            table("Law", all.subList(lawAt, all.size()), Estimate::name, COLUMNS);
            table("Derived", fit.derived(), Estimate::name, COLUMNS);
            Tests.table(this, result.tests());
            writer.write("""

                    se: inverse Hessian. opg_se: outer product of scores. robust_se: sandwich. t: estimate/robust_se.
                    The half-life is in periods, and the volatility is that of one period.
                    """);
            if (model.ar() > 0 || model.ma() > 0) {
                writer.write(
                        "The long-run volatility is that of the residuals, and not of the series, which its lags make larger.\n");
            }
        }
        trouble(result.status(), result.reason(), result.warnings());
    }

    private void figure(String label, double value) throws IOException {
        if (!Double.isNaN(value)) {
            line(label, Double.isInfinite(value) ? "infinite" : Text.rounded(value, 6));
        }
    }
}
