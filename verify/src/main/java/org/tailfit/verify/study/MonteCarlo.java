package org.tailfit.verify.study;

import java.io.PrintStream;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.inference.KolmogorovSmirnovTest;
import org.tailfit.Criterion;
import org.tailfit.Distribution;
import org.tailfit.MixtureFit;
import org.tailfit.MixtureModel;
import org.tailfit.Status;
import org.tailfit.Tailfit;

/** Xu and Knight's Monte Carlo study, their Tables 3 and 4. Each replication has its own seed. */
public final class MonteCarlo {
    private static final Tailfit ENGINE = Tailfit.create().withThreads(1);
    private static final int PARAMETERS = 5;

    private final int replications;

    public MonteCarlo(int replications) {
        this.replications = replications;
    }

    /** The estimates of one method on one design, without the replications in which it failed. */
    public record Outcome(Design design, List<double[]> estimates, int failures) {
        private double[] errors(int parameter) {
            return estimates.stream()
                    .mapToDouble(estimate -> estimate[parameter] - design.truth()[parameter])
                    .toArray();
        }

        private double[] each(ToDoubleFunction<double[]> statistic) {
            return IntStream.range(0, PARAMETERS)
                    .mapToDouble(j -> estimates.size() < 2 ? Double.NaN : statistic.applyAsDouble(errors(j)))
                    .toArray();
        }

        public double[] bias() {
            return each(StatUtils::mean);
        }

        public double[] rmse() {
            return each(errors -> Math.sqrt(StatUtils.sumSq(errors) / errors.length));
        }

        /** The Kolmogorov-Smirnov distance of the standardized estimates from the normal law. */
        public double[] normality() {
            return each(errors -> new KolmogorovSmirnovTest()
                    .kolmogorovSmirnovStatistic(new NormalDistribution(), StatUtils.normalize(errors)));
        }
    }

    /** Every method's outcome on a design. CECF and ML find their own starts; the other two are started at the truth. */
    public Map<String, Outcome> run(Design design) {
        double optimalB = design.mixture().optimalB(Criterion.TRACE).orElseThrow();
        Map<String, Outcome> outcomes = new LinkedHashMap<>();
        outcomes.put("CECF", replicate(design, r -> fit(r, MixtureModel.cecf(2, optimalB))));
        outcomes.put("CECF, iterated", replicate(design, r -> fit(r, MixtureModel.cecf(2))));
        outcomes.put("ML", replicate(design, r -> fit(r, MixtureModel.maximumLikelihood(2))));
        outcomes.put("DECF", replicate(design, r -> GridEstimators.discreteEcf(r, design.truth())));
        outcomes.put("MGF", replicate(design, r -> GridEstimators.mgf(r, design.truth())));
        return outcomes;
    }

    private Outcome replicate(Design design, Function<double[], Optional<double[]>> estimator) {
        Distribution law = design.mixture().distribution();
        List<double[]> estimates = IntStream.range(0, replications)
                .parallel()
                .mapToObj(i -> estimator.apply(
                        law.sample(design.size(), ((long) design.name().hashCode() << 32) + i)))
                .flatMap(Optional::stream)
                .map(design::labelled)
                .toList();
        return new Outcome(design, estimates, replications - estimates.size());
    }

    /** As for the other methods, only an estimate inside the parameter space counts. */
    private static Optional<double[]> fit(double[] r, MixtureModel model) {
        MixtureFit fit = ENGINE.fitMixture(r, model);
        return fit.status() != Status.CONVERGED
                ? Optional.empty()
                : Optional.of(Stream.of("weight1", "mean1", "mean2", "variance1", "variance2")
                        .mapToDouble(name -> fit.estimate(name).value())
                        .toArray());
    }

    void print(PrintStream out) {
        Markdown.header(
                out, "Xu and Knight's Monte Carlo study", "Design", "Method", "Failed", "Bias", "RMSE", "KS distance");
        for (Design design : Design.ALL) {
            run(design)
                    .forEach((method, outcome) -> Markdown.row(
                            out,
                            design.name(),
                            method,
                            Markdown.numbers(1, 100.0 * outcome.failures / replications) + "%",
                            Markdown.numbers(3, outcome.bias()),
                            Markdown.numbers(3, outcome.rmse()),
                            Markdown.numbers(3, outcome.normality())));
        }
    }
}
