package org.tailfit.verify.study;

import java.io.PrintStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailfit.Law;
import org.tailfit.Mean;
import org.tailfit.Model;
import org.tailfit.NormalMixture;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.Variance;
import org.tailfit.verify.DerivativeFreeSearch;
import org.tailfit.verify.NaiveCecf;
import org.tailfit.verify.NaiveLikelihood;
import org.tailfit.verify.NaiveNln;
import org.tailfit.verify.Registry;
import org.tailfit.verify.SharedData;

/**
 * Makes {@code cli/src/test/resources/example_fits.csv}: the maxima of the naive likelihoods on the project's own prices, by a naive search. The
 * engine gives only the parameters' names, and its threads. A row has the options with which the command must find the same.
 */
final class ExampleFits {
    private static final String SERIES = "BANK";

    /** On the usual series, some parameters of these models have no effect. */
    private static final Map<Variance, String> OTHER_SERIES =
            Map.of(Variance.ROBUST_EGARCH, "ENERGY", Variance.CGARCH, "GOLD");

    private static final String REGRESSOR = "ENERGY";

    /** The b of the characteristic function's weight, in squared percent. */
    private static final double B = 1;

    /** Where every search starts, by a parameter's name. Any other starts at 0. */
    private static final String USUAL =
            "variance=3,omega=0.1,alpha1=0.08,alpha2=0.02,gamma1=0.02,beta1=0.85,beta2=0.03,power=1.5,decay=0.94,"
                    + "nu=6,sigma=0.8,p=1.3,k=1.8,n=6,theta=0.5,shape=1.5";

    /** The starts of the models that need their own, or have several maxima. */
    private static final Map<Variance, List<String>> STARTS = Map.of(
            Variance.EGARCH,
            List.of("omega=0.03,alpha1=0.15,gamma1=-0.05,beta1=0.95"),
            Variance.ROBUST_EGARCH,
            Stream.of(0.45, 0.55, 0.8)
                    .map(d -> "omega=-0.1,alpha1=0.15,gamma1=-0.4,beta1=0.95,d=" + d)
                    .toList(),
            Variance.CGARCH,
            List.of(
                    "omega=0.01,alpha1=0.04,beta1=0.88,long_decay=0.99,long_alpha=0.04",
                    "omega=0.03,alpha1=0.02,beta1=0.3,long_decay=0.97,long_alpha=0.08"),
            Variance.SCORE_EGARCH,
            List.of("omega=0.03,alpha1=0.05,gamma1=-0.01,beta1=0.95"),
            Variance.NAGARCH,
            List.of("gamma1=0.5"),
            Variance.REALIZED,
            List.of("alpha1=0.4,beta1=0.55,phi=1,sigma_u=0.5"),
            Variance.FIGARCH,
            List.of("phi=0.2,d=0.4,beta1=0.5", "phi=0.05,d=0.8,beta1=0.75"));

    private record Case(String options, Model model) {}

    private ExampleFits() {}

    static void print(PrintStream out) {

        Map<String, double[]> returns = Stream.of("prices", "realized")
                .flatMap(file -> SharedData.panel(Path.of("examples/simulated_" + file + ".csv"), "", "").stream())
                .collect(Collectors.toMap(Series::name, Series::values));
        double[] y = Objects.requireNonNull(returns.get(SERIES));
        out.println("options;loglik;estimates");
        Tailfit.create()
                .map(cases().filter(one -> StudiedModels.chosen(one.model)).toList(), one -> fit(one, returns))
                .forEach(out::println);
        out.println(mixture("--method ml", y, mixture -> logLikelihood(mixture, y)));
        out.println(mixture("--b " + B, y, mixture -> -y.length * NaiveCecf.withoutDoubleSum(y, mixture, B)));
    }

    /** Every variance with every law, Yang's model, and the options of the mean and the order. */
    private static Stream<Case> cases() {
        Stream<Case> pairs = StudiedModels.plain()
                .map(model -> new Case(
                        "--variance " + model.variance().label() + " --dist "
                                + model.law().label(),
                        model));
        Model usual = Model.of(Variance.GARCH, Law.T);
        String prices = REGRESSOR + " --prices-x " + REGRESSOR;
        return Stream.concat(
                pairs,
                Stream.of(
                        new Case(
                                "--variance robust-egarch --dist nln --in-mean",
                                Model.of(Variance.ROBUST_EGARCH, Law.NLN).withInMean(true)),
                        new Case("--mean zero", usual.withMean(Mean.ZERO)),
                        new Case("--ar 2", usual.withAr(2)),
                        new Case("--ma 1", usual.withMa(1)),
                        new Case("--in-mean", usual.withInMean(true)),
                        new Case("--order 1,2", usual.withOrder(1, 2)),
                        new Case("--order 2,0", usual.withOrder(2, 0)),
                        new Case("--mean-x " + prices, usual.withMeanRegressors(List.of(REGRESSOR))),
                        new Case(
                                "--variance egarch --variance-x " + prices,
                                usual.withVariance(Variance.EGARCH).withVarianceRegressors(List.of(REGRESSOR))),
                        new Case(
                                "--dist skewt --varying lambda",
                                usual.withLaw(Law.SKEWT).withVarying("lambda"))));
    }

    private static String fit(Case one, Map<String, double[]> returns) {
        Model model = one.model;
        boolean realized = model.variance() == Variance.REALIZED;
        String series = realized ? "return" : OTHER_SERIES.getOrDefault(model.variance(), SERIES);
        NaiveLikelihood naive = new NaiveLikelihood(
                model,
                Objects.requireNonNull(returns.get(series)),
                Stream.of(realized ? Registry.MEASURE : REGRESSOR)
                        .collect(Collectors.toMap(name -> name, returns::get)));
        ToDoubleFunction<double[]> value = x -> model.law() == Law.NLN
                ? Arrays.stream(naive.terms(inside(model, x), ExampleFits::quickNln))
                        .sum()
                : naive.value(inside(model, x));
        double[] best = STARTS.getOrDefault(model.variance(), List.of("")).stream()
                .map(own -> DerivativeFreeSearch.maximum(
                        value, start(model, USUAL + (model.law() == Law.HYPERBOLIC ? ",p=0.7," : ",") + own)))
                .max(Comparator.comparingDouble(value))
                .map(top -> DerivativeFreeSearch.polished(value, top))
                .orElseThrow();
        return row(
                realized ? "fit --measure " + Registry.MEASURE : "fit --columns " + series + " --prices",
                one.options,
                naive.value(inside(model, best)),
                model.parameterNames(),
                inside(model, best));
    }

    /** The search takes the NLN integral at fixed nodes, which is many times faster. The row's log-likelihood is by the exact one. */
    private static DoubleUnaryOperator quickNln(double[] shape) {
        NaiveNln law = new NaiveNln(shape[0], shape[1]);
        return z -> law.logDensityOnNodes(z, 10, 80);
    }

    /** A later value of a name overrules an earlier one. */
    private static double[] start(Model model, String assignments) {
        Map<String, Double> values = Stream.of(assignments.split(",", -1))
                .filter(text -> !text.isEmpty())
                .map(text -> text.split("=", -1))
                .collect(Collectors.toMap(pair -> pair[0], pair -> Double.valueOf(pair[1]), (earlier, later) -> later));
        return model.parameterNames().stream()
                .mapToDouble(name -> values.getOrDefault(name, 0.0))
                .toArray();
    }

    /** Moves a point onto the documented limits that it passes, so that a maximum on one of them can be found. */
    private static double[] inside(Model model, double[] point) {
        List<String> names = model.parameterNames();
        double[] x = point.clone();
        ToDoubleFunction<String> at = name -> x[names.indexOf(name)];
        boolean fractional = model.variance() == Variance.FIGARCH;
        for (int i = 0; i < x.length; i++) {
            String name = names.get(i);
            double least = name.matches("(long_)?(alpha|beta).?|theta|phi")
                    ? 0
                    : name.matches("nu|n") ? 2.01 : Double.NEGATIVE_INFINITY;
            if (name.equals("d")) {
                least = fractional ? 0 : 0.05;
            }
            double most = name.matches("theta|(long_)?decay") ? 1 : Double.POSITIVE_INFINITY;
            if (fractional && name.matches("phi|beta1")) {
                most = name.equals("phi")
                        ? (1 - at.applyAsDouble("d")) / 2
                        : at.applyAsDouble("d") + at.applyAsDouble("phi");
            }
            if (name.equals("long_decay")) {
                least = at.applyAsDouble("alpha1") + at.applyAsDouble("beta1");
            }
            x[i] = Math.max(least, Math.min(most, x[i]));
        }
        return x;
    }

    private static String mixture(String options, double[] y, ToDoubleFunction<NormalMixture> criterion) {
        double[] best = DerivativeFreeSearch.maximum(
                x -> x[0] > 0 && x[0] < 1 && x[3] > 0 && x[4] > 0
                        ? criterion.applyAsDouble(NaiveCecf.mixture(x))
                        : Double.NaN,
                new double[] {0.7, 0, 0, 1, 6});
        return row(
                "mixture --columns " + SERIES + " --prices",
                options,
                logLikelihood(NaiveCecf.mixture(best), y),
                List.of("weight1", "mean1", "mean2", "variance1", "variance2"),
                best);
    }

    private static double logLikelihood(NormalMixture mixture, double[] y) {
        return Arrays.stream(y)
                .map(x -> Math.log(NaiveCecf.density(mixture, 0, x)))
                .sum();
    }

    private static String row(
            String command, String options, double logLikelihood, List<String> names, double[] estimates) {
        return command + " " + options + ";" + Markdown.numbers(5, logLikelihood)
                + ";"
                + IntStream.range(0, names.size())
                        .mapToObj(i -> names.get(i) + "=" + Markdown.numbers(7, estimates[i]))
                        .collect(Collectors.joining(","));
    }
}
