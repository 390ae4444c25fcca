package org.tailfit.verify.study;

import java.io.PrintStream;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.tailfit.Comparison;
import org.tailfit.Criterion;
import org.tailfit.Estimate;
import org.tailfit.Fit;
import org.tailfit.InformationCriterion;
import org.tailfit.Law;
import org.tailfit.MixtureFit;
import org.tailfit.MixtureModel;
import org.tailfit.Model;
import org.tailfit.Moments;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.Variance;
import org.tailfit.verify.SharedData;

/** The papers' empirical studies on the market data, which are close to the authors' but not the same. */
public final class PaperFits {
    private static final Tailfit ENGINE = Tailfit.create();

    private PaperFits() {}

    /** Theodossiou's Table 6: a constant skewed generalized t, after dropping returns beyond six standard deviations. */
    public static Fit theodossiou(String file, String column, String from, String to) {
        Series series = SharedData.series(file, column, from, to);
        Moments moments = ENGINE.describe(series, 1).moments();
        double[] kept = Arrays.stream(series.values())
                .filter(y -> Math.abs(y - moments.mean()) <= 6 * Math.sqrt(moments.variance()))
                .toArray();
        return ENGINE.fit(kept, Model.of(Variance.CONSTANT, Law.SGT));
    }

    /** Yang's Table 4. */
    public static Fit yang(Law law) {
        return ENGINE.fit(
                SharedData.series("sp500_prices.csv", "close", "1988-01-01", "1998-12-31"),
                Model.of(Variance.ROBUST_EGARCH, law).withInMean(true));
    }

    /** Hansen's Tables 6 to 9. */
    public static List<Fit> hansen() {
        Model t = Model.of(Variance.GARCH, Law.T);
        Model skewed = Model.of(Variance.GARCH, Law.SKEWT);
        return ENGINE.fitAll(
                        SharedData.panel("chf_weekly_prices.csv"),
                        List.of(
                                t,
                                t.withVarying("nu"),
                                skewed,
                                skewed.withVarying("nu").withVarying("lambda")))
                .toList();
    }

    static void print(PrintStream out) {
        printXuKnight(out);
        printTheodossiou(out);
        printYang(out);
        printHansen(out);
        printHaas(out);
    }

    private static String values(int places, Function<String, Estimate> fit, String... names) {
        return Markdown.numbers(
                places, Stream.of(names).map(fit).mapToDouble(Estimate::value).toArray());
    }

    private static void printXuKnight(PrintStream out) {
        MixtureFit fit = ENGINE.fitMixture(
                SharedData.series("sp500_prices.csv", "close", "1962-07-02", "1980-12-31"),
                MixtureModel.cecf(2, Criterion.TRACE));
        Markdown.header(
                out,
                "Xu and Knight, Table 5: the S&P 500, 1962 to 1980",
                "",
                "b",
                "weight1 mean1 mean2 variance1 variance2");
        Markdown.row(
                out,
                "Ours",
                Markdown.numbers(4, fit.b()),
                values(4, fit::estimate, "weight1", "mean1", "mean2", "variance1", "variance2"));
        Markdown.row(out, "Paper", "0.2294", "0.4726 0.0656 -0.0452 0.1640 0.8835");
        out.println("\nThe paper's returns come from another provider: their variance is 0.5920, and ours "
                + Markdown.numbers(4, fit.sampleMoments().variance()) + ".");
    }

    private static void printTheodossiou(PrintStream out) {
        Markdown.header(
                out,
                "Theodossiou, Table 6: the skewed generalized t",
                "Series",
                "n",
                "variance k n lambda",
                "Log-likelihood",
                "Paper: n",
                "variance k n lambda",
                "Log-likelihood");
        String[][] rows = {
            {
                "sp500_prices.csv",
                "close",
                "1980-01-03",
                "1994-10-25",
                "S&P 500",
                "3746",
                "0.8000 1.4497 9.6622 0.0152",
                "-4724.20"
            },
            {
                "currencies_prices.csv",
                "DEXCAUS",
                "1980-01-03",
                "1994-10-03",
                "Canadian dollar",
                "3705",
                "0.0709 1.6771 6.0192 0.0648",
                "-154.19"
            },
            {
                "currencies_prices.csv",
                "DEXJPUS",
                "1980-01-03",
                "1994-10-03",
                "Yen",
                "3705",
                "0.4367 1.4170 7.8277 -0.0753",
                "-3487.27"
            },
            {
                "gold_prices.csv",
                "usd_pm",
                "1973-01-03",
                "1995-02-22",
                "Gold",
                "5498",
                "2.1720 1.2504 4.7325 0.0094",
                "-9034.64"
            }
        };
        for (String[] row : rows) {
            Fit fit = theodossiou(row[0], row[1], row[2], row[3]);
            Markdown.row(
                    out,
                    row[4],
                    fit.observations(),
                    values(4, fit::estimate, "variance", "k", "n", "lambda"),
                    Markdown.numbers(3, fit.logLikelihood()),
                    row[5],
                    row[6],
                    row[7]);
        }
        out.println(
                "\nThe dates are the paper's, but the providers and so the counts differ. Its TSE 300 and Topix series are not available.");
    }

    private static void printYang(PrintStream out) {
        Markdown.header(
                out,
                "Yang, Table 4: robust EGARCH in mean, the S&P 500, 1988 to 1998",
                "Law",
                "premium d gamma1 alpha1 beta1 shape",
                "Log-likelihood",
                "Paper",
                "Log-likelihood");
        Map<Law, List<String>> paper = new EnumMap<>(Map.of(
                Law.NORMAL, List.of("0.078 0.411 -0.573 0.091 0.985", "-3391.1"),
                Law.T, List.of("0.108 0.386 -0.583 0.096 0.986 4.770", "-3235.2"),
                Law.NLN, List.of("0.146 0.527 -0.621 0.098 0.985 0.832 -0.048", "-3230.0"),
                Law.SKEWT, List.of("0.103 0.384 -0.589 0.096 0.986 4.814 -0.020", "-3234.9")));
        paper.forEach((law, printed) -> {
            Fit fit = yang(law);
            Estimate premium = law == Law.NLN ? fit.derived().get(0) : fit.estimate("delta");
            String[] names = Stream.concat(Stream.of("d", "gamma1", "alpha1", "beta1"), law.parameterNames().stream())
                    .toArray(String[]::new);
            Markdown.row(
                    out,
                    law.label(),
                    Markdown.numbers(3, premium.value()) + " " + values(3, fit::estimate, names),
                    Markdown.numbers(3, fit.logLikelihood()),
                    printed.get(0),
                    printed.get(1));
        });
        out.println(
                "\nYang has 2,869 excess returns; ours are 2,781 plain returns. His Australian cross-section is not available.");
    }

    private static void printHansen(PrintStream out) {
        Markdown.header(out, "Hansen, Tables 6 to 9: weekly francs per dollar", "Law", "Log-likelihood", "Paper");
        List<Fit> fits = hansen();
        List<String> paper = List.of("-1142.6", "-1140.4", "-1141.2", "-1135.9");
        for (int i = 0; i < fits.size(); i++) {
            Model model = fits.get(i).model();
            Markdown.row(
                    out,
                    model.law().label()
                            + (model.varying().isEmpty()
                                    ? ""
                                    : ", varying "
                                            + String.join(
                                                    " and ", model.varying().keySet())),
                    Markdown.numbers(3, fits.get(i).logLikelihood()),
                    paper.get(i));
        }
        out.println(
                "\nOurs are the Federal Reserve's Wednesday rates, not his series. His Treasury study needs an instantaneous rate that is not available.");
    }

    private static void printHaas(PrintStream out) {
        List<Series> stocks = SharedData.panel("dax20_prices.csv").stream()
                .filter(series -> !series.name().equals("DAX"))
                .toList();
        Markdown.header(
                out,
                "Haas, Mittnik and Paolella, Table 4: ranks over 20 German stocks",
                "Variance",
                "Law",
                "First, second, third",
                "Wins by under 2, 2-6, 6-10, 10 or more");
        for (Variance variance : List.of(Variance.CONSTANT, Variance.GARCH)) {
            List<Model> models = Stream.of(Law.GED, Law.GLAM, Law.GLAS)
                    .map(law -> Model.of(variance, law))
                    .toList();
            Comparison comparison = Comparison.of(models, InformationCriterion.BIC);
            for (Series stock : stocks) {
                comparison =
                        comparison.plus(ENGINE.fitAll(List.of(stock), models).toList());
            }
            for (Model model : models) {
                Markdown.row(
                        out,
                        variance.label(),
                        model.law().label(),
                        Arrays.toString(comparison.rankCounts(model)),
                        Arrays.toString(comparison.winsByEvidence(model)));
            }
        }
        out.println(
                "\nThe paper's 25 stocks are not available; these are others, from 1998 to 2007, so only the method carries over.");
    }
}
