package org.tailfit.internal.mixture;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.diagnostics.SeriesTests;
import org.tailfit.internal.estimate.Estimation.Verdict;
import org.tailfit.internal.message.MessageNumbers;
import org.tailfit.internal.message.Notice;
import org.tailfit.internal.optimize.Optimum;

/** The outcome of one mixture fit, in the user's units. Undefined numbers are NaN. It is not changed once returned. */
public final class MixtureResult {
    public Verdict verdict = Verdict.CONVERGED;
    public @Nullable String reason;
    public final List<Notice> warnings = new ArrayList<>();
    public final Components mixture;
    public final double[] errors;
    public final boolean[] onBound;
    public double b = Double.NaN;
    public double distance = Double.NaN;
    public double logLikelihood = Double.NaN;
    public double[] sampleMoments = undefined(4);

    private MixtureResult(Components mixture) {
        this.mixture = mixture;
        errors = undefined(mixture.all.length);
        onBound = new boolean[errors.length];
    }

    public static MixtureResult none(int count, Verdict verdict, String reason) {
        MixtureResult result = new MixtureResult(new Components(undefined(3 * count)));
        result.verdict = verdict;
        result.reason = reason;
        return result;
    }

    /** The part that both methods share: the estimates, their fit, and which lie on a bound. */
    static MixtureResult of(MixtureSample sample, MixtureObjective.MixtureOptimum optimum, Resources resources) {
        Components mixture = optimum.mixture();
        MixtureResult result = new MixtureResult(sample.toUser(mixture));
        result.sampleMoments = SeriesTests.moments(sample.sorted);
        result.logLikelihood = new MixtureLikelihood(sample, mixture.count, resources).value(mixture)
                - sample.size * Math.log(sample.scale);
        for (int k = 0; k < mixture.count; k++) {
            result.reviewComponent(sample, mixture, k);
        }
        if (optimum.end() == Optimum.End.FLAT && result.verdict == Verdict.CONVERGED) {
            result.limit(
                    Notice.Code.FEWER_COMPONENTS,
                    "two components coincide, so the data support fewer than " + mixture.count);
        }
        if (!optimum.verified()) {
            result.object("the optimizer stopped short of an optimum");
        }
        return result;
    }

    private void reviewComponent(MixtureSample sample, Components mixture, int k) {
        int count = mixture.count;
        if (mixture.weight(k) <= 0) {
            onBound[k] = true;
            limit(
                    Notice.Code.FEWER_COMPONENTS,
                    "component " + (k + 1) + " has vanished, so the data support fewer than " + count);
            return;
        }
        if (mixture.variance(k) <= sample.leastVariance) {
            onBound[2 * count + k] = true;
            String ties = sample.ties > 1
                    ? ", in which " + MessageNumbers.number(sample.tieValue) + " stands " + sample.ties + " times"
                    : "";
            limit(
                    Notice.Code.ON_BOUND,
                    "variance" + (k + 1) + " is held at the least that the data can resolve" + ties);
        } else if (mixture.variance(k) >= MixtureObjective.mostVariance(sample)) {
            onBound[2 * count + k] = true;
            limit(Notice.Code.ON_BOUND, "variance" + (k + 1) + " is held at the square of the data's range");
        }
        if (mixture.mean(k) <= sample.y[0] || mixture.mean(k) >= sample.y[sample.size - 1]) {
            onBound[count + k] = true;
            limit(Notice.Code.ON_BOUND, "mean" + (k + 1) + " is held at the end of the data's range");
        }
        if (mixture.weight(k) * sample.size < 3) {
            warn(Notice.Code.SMALL_COMPONENT, "component " + (k + 1) + " rests on fewer than 3 observations");
        }
    }

    /** Takes the standard errors from the variances of the standardized parameters. */
    void setErrors(double[] variances, MixtureSample sample) {
        for (int i = 0; i < errors.length; i++) {
            int kind = i / mixture.count;
            boolean none = onBound[i] || !(variances[i] > 0);
            errors[i] = none ? Double.NaN : Math.sqrt(variances[i]) * Math.pow(sample.scale, kind);
        }
    }

    boolean proper() {
        return verdict == Verdict.CONVERGED;
    }

    void warn(Notice.Code code, String message) {
        warnings.add(code.with(message));
    }

    /** Notes that the fit is an optimum on a limit. */
    void limit(Notice.Code code, String message) {
        warn(code, message);
        verdict = verdict == Verdict.CONVERGED ? Verdict.BOUNDARY : verdict;
    }

    /** Notes that the fit cannot be relied on. */
    void object(String reason) {
        verdict = Verdict.NOT_CONVERGED;
        this.reason = reason;
    }

    private static double[] undefined(int length) {
        double[] values = new double[length];
        Arrays.fill(values, Double.NaN);
        return values;
    }
}
