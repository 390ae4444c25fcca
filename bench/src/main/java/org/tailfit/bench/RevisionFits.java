package org.tailfit.bench;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.tailfit.Tailfit;

/** What {@link RevisionComparison} runs in a JVM of its own, on one revision's engine. */
public final class RevisionFits {
    /** The models that release 0b02864 had tuned, and those whose search it had not. */
    static final List<String> TUNED =
            List.of("garch+normal", "garch+t", "gjr+t", "egarch+t", "garch+nln", "robust-egarch+nln", "cecf3");

    static final List<String> OTHERS = List.of(
            "garch+skewt",
            "garch+ged",
            "garch+sged",
            "garch+sgt",
            "garch+glam",
            "garch+glas",
            "garch+hyperbolic",
            "garch+laplace",
            "gjr+skewt",
            "gjr+ged",
            "gjr+sgt",
            "gjr+glas",
            "egarch+skewt",
            "egarch+ged",
            "aparch+t",
            "cgarch+t",
            "figarch+t",
            "garch+t+ar",
            "garch+t+ma",
            "garch+t+arma",
            "gjr+skewt+arma",
            "garch+t+in-mean",
            "garch+t+order21",
            "garch+t+targeting",
            "robust-egarch+nln+in-mean");

    private static final int MOST_TIMED = 40;

    private RevisionFits() {}

    /** The models, or those of them in whose labels the regular expression in {@code TAILFIT_MODELS} is found. */
    static List<String> models() {
        return chosen(Stream.concat(TUNED.stream(), OTHERS.stream()));
    }

    static List<String> chosen(Stream<String> labels) {
        Pattern chosen = Pattern.compile(Objects.requireNonNullElse(System.getenv("TAILFIT_MODELS"), ""));
        return labels.filter(chosen.asPredicate()).toList();
    }

    /**
     * The arguments are {@code times} or {@code maxima}, and panels' files. It prints a line for each model and panel: the milliseconds of
     * some of its series, or the log-likelihoods of all, with NaN for a failure and for a mixture.
     */
    public static void main(String[] args) {
        List<Panel> panels = Stream.of(args).skip(1).map(Panel::read).toList();
        boolean times = args[0].equals("times");
        if (times) {
            models().forEach(model -> panels.forEach(panel -> new FitTimes(panel.sample(5), model).run(0.15)));
        }
        for (String model : models()) {
            for (Panel panel : panels) {
                DoubleStream line = times
                        ? Arrays.stream(new FitTimes(panel.sample(MOST_TIMED), model).run(0.15).fastest)
                        : maxima(panel, model);
                System.out.println(line.mapToObj(Double::toString).collect(Collectors.joining(" ")));
            }
        }
    }

    private static DoubleStream maxima(Panel panel, String model) {
        return Engines.isMixture(model)
                ? DoubleStream.of(Double.NaN)
                : Tailfit.create().fitAll(panel.series(), List.of(Engines.model(model))).toList().stream()
                        .mapToDouble(fit -> fit.status().isSuccess() ? fit.logLikelihood() : Double.NaN);
    }
}
