package org.tailfit.io.internal.options;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.text.UsageException;
import picocli.CommandLine.Option;

/** Which tail value at risk and expected shortfall measure, at which probabilities, and where its shocks come from. */
final class TailOptions {
    private static final double USUAL_SHARE = 0.1;

    @Option(
            names = "--levels",
            split = ",",
            paramLabel = "P",
            defaultValue = "0.01,0.05",
            description =
                    "Tail probabilities (default: 0.01,0.05). A forecast takes none, for means and variances alone.")
    List<String> levels = new ArrayList<>();

    @Option(names = "--short", description = "Measure the upper tail, in which a short position loses.")
    boolean upper;

    @Option(
            names = "--historical",
            description = "Filtered historical simulation: draw shocks from the standardized residuals.")
    boolean historical;

    @Option(
            names = "--gpd",
            description = "The same, with a generalized Pareto law fitted to each end of the residuals.")
    boolean pareto;

    @Option(
            names = "--gpd-share",
            paramLabel = "SHARE",
            description = "The share of the residuals at each end that --gpd fits (default: 0.1).")
    @Nullable
    String share;

    /** The methods are a plan's own, since the two kinds of plan share no type. */
    <P> P applyTo(
            Function<double[], P> withLevels,
            UnaryOperator<P> shortPosition,
            UnaryOperator<P> fromResiduals,
            BiFunction<P, Double, P> withPareto) {
        if (share != null && !pareto) {
            throw new UsageException("--gpd-share needs --gpd");
        }
        boolean none = levels.size() == 1 && levels.get(0).strip().equalsIgnoreCase("none");
        P leveled = UsageException.checking(
                "--levels",
                () -> withLevels.apply(
                        none
                                ? new double[0]
                                : Arguments.points("--levels", levels).toArray()));
        P sided = upper ? shortPosition.apply(leveled) : leveled;
        double part = share == null ? USUAL_SHARE : Arguments.number("--gpd-share", share);
        return pareto
                ? UsageException.checking("--gpd-share", () -> withPareto.apply(sided, part))
                : historical ? fromResiduals.apply(sided) : sided;
    }
}
