package org.tailfit.io.internal.result;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import org.tailfit.Estimate;
import org.tailfit.MixtureFit;
import org.tailfit.MixtureMethod;
import org.tailfit.io.internal.output.Part;
import org.tailfit.io.internal.output.Sink;
import org.tailfit.io.internal.panel.Panel;
import org.tailfit.io.internal.text.Text;

/** One mixture in full. */
public final class MixtureSummary extends Summary implements Sink<MixtureFit> {

    private final Panel panel;

    public MixtureSummary(Panel panel, Writer writer) {
        super(writer);
        this.panel = panel;
    }

    @Override
    public void accept(MixtureFit fit) throws IOException {
        line("Series", fit.series());
        line("Model", fit.model().toString());
        line("Status", fit.status().label());
        sample(panel, fit.series(), 0, fit.observations());
        if (fit.status().hasEstimates()) {
            boolean cecf = fit.model().method() == MixtureMethod.CECF;
            if (cecf) {
                line("b", Text.rounded(fit.b(), 6));
                line("Distance", Text.rounded(fit.distance(), 8));
            }
            criteria(fit.logLikelihood(), Double.NaN, fit.aic(), fit.bic());
            table(
                    "Components",
                    fit.estimates(),
                    Estimate::name,
                    List.of(number("estimate", Estimate::value), number("se", Estimate::se), tValue(Estimate::se)));
            table(
                    "Moments",
                    Part.OF_MOMENTS,
                    Part::name,
                    List.of(
                            number("implied", part -> part.value().applyAsDouble(fit.impliedMoments())),
                            number("sample", part -> part.value().applyAsDouble(fit.sampleMoments()))));
            writer.write(
                    cecf
                            ? "\nse: the CECF estimator's asymptotic covariance at the fitted mixture.\n"
                            : "\nse: inverse Hessian.\n");
        }
        trouble(fit.status(), fit.reason(), fit.warnings());
    }
}
