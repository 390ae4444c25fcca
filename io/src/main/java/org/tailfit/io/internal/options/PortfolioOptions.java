package org.tailfit.io.internal.options;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.tailfit.PortfolioModel;
import org.tailfit.ReturnModel;
import org.tailfit.ReturnPanel;
import org.tailfit.Series;
import org.tailfit.Weights;
import org.tailfit.io.internal.cell.Dialect;
import org.tailfit.io.internal.panel.Opener;
import org.tailfit.io.internal.table.Holdings;
import org.tailfit.io.internal.table.WeightsFile;
import org.tailfit.io.internal.text.Pipeline;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.text.UsageException;
import picocli.CommandLine.Option;

/** The correlations of a portfolio model, and the portfolios. */
public final class PortfolioOptions {
    private static final List<Weights> RULES = List.of(Weights.equal(), Weights.minimumVariance());

    @Option(
            names = "--correlation",
            paramLabel = "MODEL",
            description = "dcc (default), or ccc for constant correlations.")
    @Nullable
    String correlation;

    @Option(
            names = "--target",
            paramLabel = "TARGET",
            description = "What the correlations revert to: the shrunk (default) or the sample matrix.")
    @Nullable
    String target;

    @Option(
            names = "--likelihood",
            paramLabel = "KIND",
            description = "composite (default), of neighbouring pairs; or full, for up to 200 series.")
    @Nullable
    String likelihood;

    @Option(
            names = "--weights",
            paramLabel = "WEIGHTS",
            description =
                    "equal (default), min-variance, or a file with a row for each series and a column for each portfolio. May be repeated.")
    List<String> weights = new ArrayList<>();

    @Option(
            names = "--weights-column",
            split = ",",
            paramLabel = "NAME",
            description = "The columns of weights in a file of holdings. Default: detected.")
    List<String> weightColumns = new ArrayList<>();

    /** The model, on the one that the other options give for the single series. */
    public PortfolioModel model(List<ReturnModel> ofSeries) {
        if (ofSeries.size() > 1) {
            throw new UsageException(
                    "a portfolio takes one model for its series, and the options give " + ofSeries.size());
        }
        PortfolioModel base = PortfolioModel.of(ofSeries.get(0));
        return base.withCorrelation(
                        choice("--correlation", correlation, PortfolioModel.Correlation::named, base.correlation()))
                .withTarget(choice("--target", target, PortfolioModel.Target::named, base.target()))
                .withLikelihood(
                        choice("--likelihood", likelihood, PortfolioModel.Likelihood::named, base.likelihood()));
    }

    private static <T> T choice(String option, @Nullable String label, Function<String, T> named, T usual) {
        return label == null ? usual : UsageException.checking(option, () -> named.apply(label));
    }

    /** Throws if a model's option, or a backtest's, is given beside a saved model. */
    public void requireNoModel(AnyModelOptions series, WindowOptions windows) {
        series.requireNone();
        if (correlation != null || target != null || likelihood != null) {
            throw new UsageException(
                    "--correlation, --target and --likelihood cannot be used with --fits, whose record names its model");
        }
        if (windows.given()) {
            throw new UsageException("--fits cannot be used in a backtest, which fits each window anew");
        }
    }

    /** The files that are read. */
    public List<String> files() {
        return weights.stream().filter(text -> rules(text).isEmpty()).toList();
    }

    /** The rules in a comma list; none if the text is anything else, and so a file's name. */
    private static List<Weights> rules(String text) {
        List<String> words = List.of(text.split(",", -1));
        List<Weights> rules = words.stream()
                .flatMap(word -> RULES.stream().filter(rule -> rule.name().equalsIgnoreCase(word.strip())))
                .toList();
        return rules.size() == words.size() ? rules : List.of();
    }

    /** Throws if a new fit of the model is past a limit. */
    public static void requireWithinLimits(PortfolioModel model, ReturnPanel panel) {
        model.objectionTo(panel).ifPresent(objection -> {
            throw new UsageException(objection);
        });
    }

    public List<Weights> portfolios(ReturnPanel panel, SelectionOptions input, Opener opener, Consumer<String> notes) {
        if (!weightColumns.isEmpty() && files().isEmpty()) {
            throw new UsageException("--weights-column needs a file for --weights");
        }
        Set<String> series =
                panel.series().stream().map(Series::name).collect(Collectors.toCollection(LinkedHashSet::new));
        List<Weights> all = weights.stream()
                .flatMap(text -> (rules(text).isEmpty()
                                ? read(text, series, input.dialect.dialect().decimal(), opener, notes)
                                : rules(text))
                        .stream())
                .toList();
        Set<String> names = new HashSet<>();
        for (Weights portfolio : all) {
            if (!names.add(portfolio.name())) {
                throw new UsageException("--weights: two portfolios are named " + Text.quoted(portfolio.name()));
            }
        }
        return all.isEmpty() ? List.of(Weights.equal()) : all;
    }

    private List<Weights> read(
            String file, Set<String> series, @Nullable Character decimal, Opener opener, Consumer<String> notes) {
        String name = "--weights " + file;
        Consumer<String> about = note -> notes.accept(name + ": " + note);
        List<Weights> all = new ArrayList<>();
        opener.read(
                file,
                Dialect.DETECTED,
                new Pipeline.Workers(1),
                about,
                "--weights takes equal, min-variance or a file, and cannot read " + file,
                lines -> all.addAll(WeightsFile.read(
                        new Holdings(lines.source(name), lines, series, about), weightColumns, decimal, about)));
        return all;
    }
}
