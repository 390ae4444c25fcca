package org.tailfit.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.tailfit.FittedPortfolioModel;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.PortfolioFit;
import org.tailfit.PortfolioModel;
import org.tailfit.ReturnPanel;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.Variance;
import org.tailfit.verify.NaiveDcc;
import org.tailfit.verify.SimulatedPanel;

/** Dynamic correlations: the full likelihood beside scivol's, and a whole run on a thousand series beside their fits alone. */
record PortfolioComparison(DataOptions data, Verdicts verdicts) {
    private static final Model GARCH = Model.of(Variance.GARCH, Law.NORMAL);
    private static final int FEW = 30;
    private static final int MANY = 1000;
    private static final int DAYS = 2500;
    private static final double A = 0.02;
    private static final double B = 0.96;
    private static final long TIMING_NANOS = 6_000_000_000L;

    void measure() throws IOException, InterruptedException {
        System.out.println("\n| Portfolio | Measured |\n|---|---|");
        for (int count : new int[] {10, FEW, 60}) {
            full(data.market() ? data.whole().series().subList(0, count) : SimulatedPanel.of(count, 2000, A, B, 1));
        }
        large();
    }

    /** Our time includes the series' own fits, and scivol's does not. */
    private void full(List<Series> series) throws IOException, InterruptedException {
        Tailfit engine = Engines.oneCore(System.getProperty("kernel", "vector"));
        ReturnPanel panel = ReturnPanel.of(series);
        PortfolioModel model = PortfolioModel.of(GARCH)
                .withLikelihood(PortfolioModel.Likelihood.FULL)
                .withTarget(PortfolioModel.Target.SAMPLE);
        PortfolioFit fit = engine.fitPortfolio(panel, model);
        double ours = Double.POSITIVE_INFINITY;
        for (long end = System.nanoTime() + TIMING_NANOS; System.nanoTime() < end; ) {
            long start = System.nanoTime();
            fit = engine.fitPortfolio(panel, model);
            ours = Math.min(ours, (System.nanoTime() - start) / 1e9);
        }
        String what = "The full likelihood of " + series.size() + " series";
        row(what + ", in seconds", ours);
        FittedPortfolioModel fitted = fit.fitted();
        List<Series> residuals = series.stream()
                .map(one -> Series.of(
                        one.name(),
                        engine.filter(
                                        one,
                                        GARCH,
                                        Objects.requireNonNull(fitted.series().get(one.name()))
                                                .parameters())
                                .standardizedResiduals()))
                .toList();
        Peer.Result theirs = Peer.ALL
                .get(0)
                .run("dcc", new Panel("residuals", residuals).write())
                .orElse(null);
        if (theirs == null) {
            System.err.println("skipping scivol: not installed");
            return;
        }
        List<double[]> columns = residuals.stream().map(Series::values).toList();
        double[][] z = IntStream.range(0, panel.dates().size())
                .mapToObj(t -> columns.stream().mapToDouble(column -> column[t]).toArray())
                .toArray(double[][]::new);
        double[] estimates = theirs.estimates().get(0);
        double lead = fit.logLikelihood() - new NaiveDcc(z, fitted.target(), estimates[0], estimates[1]).full();
        row("scivol's", theirs.milliseconds() / 1000);
        row("Our log-likelihood less that at its estimates", lead);
        if (series.size() == FEW) {
            verdicts.atLeast(what + ", scivol over ours", 10, theirs.milliseconds() / 1000 / ours);
            verdicts.atLeast("Our log-likelihood less that at its estimates", -0.01, lead);
        }
    }

    private void large() throws IOException, InterruptedException {
        List<Series> series = SimulatedPanel.of(MANY, DAYS, A, B, 1);
        Path file = Commands.csv(new Panel("dcc", series), MANY);
        List<ProcessBuilder> commands = List.of(
                Commands.tailfit(Processes.LAUNCHER, "fit", file),
                Commands.tailfit(Processes.LAUNCHER, "portfolio", file, "--covariance=" + Commands.temporary(".csv")));
        commands.forEach(command -> command.environment().put("TAILFIT_JAVA_OPTS", "-Xmx1g"));
        double[] seconds = Commands.turnAbout(commands, 5);
        row("fit on 1,000 series of 2,500 days, whole process, in seconds", seconds[0]);
        row("portfolio with its covariance file, in a 1 GB heap", seconds[1]);
        verdicts.atMost("portfolio on 1,000 series over fit", 5, seconds[1] / seconds[0]);
        PortfolioFit fit =
                Tailfit.create().fitPortfolio(ReturnPanel.of(series), PortfolioModel.of(GARCH.withLaw(Law.T)));
        row("a, which is " + A, fit.a());
        row("b, which is " + B, fit.b());
        verdicts.atMost("The error of a there, in percent", 10, 100 * Math.abs(fit.a() / A - 1));
        verdicts.atMost("That of b", 1, 100 * Math.abs(fit.b() / B - 1));
    }

    private static void row(String what, double value) {
        System.out.printf(Locale.ROOT, "| %s | %.4g |%n", what, value);
    }
}
