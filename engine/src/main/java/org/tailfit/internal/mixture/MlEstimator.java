package org.tailfit.internal.mixture;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.message.MessageNumbers;
import org.tailfit.internal.message.Notice;
import org.tailfit.internal.mixture.MixtureObjective.MixtureOptimum;
import org.tailfit.internal.optimize.Matrices;
import org.tailfit.internal.optimize.Optimum;

/**
 * Maximum likelihood: EM steps from each start, then Newton steps, which EM's slow finish needs and which verify the
 * maximum. The likelihood has no global maximum, since a component can shrink onto one value; the estimate is the best
 * local maximum at which none has.
 */
public final class MlEstimator {
    private static final int MOST_EM_STEPS = 40;

    /** EM hands over once a step gains less than this. */
    private static final double SLOW = 0.1;

    private final MixtureSample sample;
    private final Resources resources;

    public MlEstimator(MixtureSample sample, Resources resources) {
        this.sample = sample;
        this.resources = resources;
    }

    public MixtureResult fit(int count) {
        List<MixtureOptimum> found = search(count);
        MixtureOptimum best = best(found);
        MixtureResult result = MixtureResult.of(sample, best, resources);
        if (collapsed(best)) {
            result.object("the likelihood is unbounded: from most starts a component collapses, here onto "
                    + MessageNumbers.number(result.mixture.mean(0)) + "; the CECF method has no such collapse");
        } else if (best.verified()) {
            if (found.stream().anyMatch(other -> collapsed(other) && other.value() > best.value())) {
                result.warn(
                        Notice.Code.HIGHER_POINT,
                        "the likelihood is unbounded where a component collapses; this is the best maximum found where none does");
            }
            setErrors(result, best.mixture());
        }
        return result;
    }

    /** The maximum that an earlier fit leads to; nothing unless it is a proper one. */
    public Optional<MixtureResult> follow(MixtureResult earlier) {
        MixtureOptimum optimum = new MixtureLikelihood(sample, earlier.mixture.count, resources)
                .climb(sample.fromUser(earlier.mixture), 0);
        return Optional.of(MixtureResult.of(sample, optimum, resources)).filter(MixtureResult::proper);
    }

    private List<MixtureOptimum> search(int count) {
        List<Components> starts = MixtureStarts.fresh(sample, count);
        if (count > 1) {
            starts.addAll(MixtureStarts.grown(sample, best(search(count - 1)).mixture()));
        }
        MixtureLikelihood likelihood = new MixtureLikelihood(sample, count, resources);
        List<MixtureOptimum> found = new ArrayList<>();
        for (Components mixture : starts) {
            double last = Double.NEGATIVE_INFINITY;
            for (int i = 0; i < MOST_EM_STEPS; i++) {
                double value = likelihood.step(mixture);
                if (!(value - last > SLOW)) {
                    break;
                }
                last = value;
            }
            found.add(likelihood.climb(mixture, 0));
        }
        return found;
    }

    private boolean collapsed(MixtureOptimum optimum) {
        Components mixture = optimum.mixture();
        return IntStream.range(0, mixture.count)
                .anyMatch(k -> mixture.weight(k) > 0 && mixture.variance(k) <= sample.leastVariance);
    }

    /** A proper maximum beats a collapse, unless most starts collapse: it is then a chance bump on the way there. */
    private MixtureOptimum best(List<MixtureOptimum> found) {
        int collapseRank = 2 * found.stream().filter(this::collapsed).count() > found.size() ? 4 : 2;
        ToIntFunction<MixtureOptimum> rank = optimum -> collapsed(optimum)
                ? collapseRank
                : optimum.end() == Optimum.End.MAXIMUM ? 3 : optimum.verified() ? 1 : 0;
        return Collections.max(found, Comparator.comparingInt(rank).thenComparingDouble(MixtureOptimum::value));
    }

    private void setErrors(MixtureResult result, Components mixture) {
        MixtureLikelihood likelihood = new MixtureLikelihood(sample, mixture.count, resources);
        System.arraycopy(mixture.all, 0, likelihood.current.all, 0, mixture.all.length);
        likelihood.evaluateCurrent();
        int reference = mixture.heaviest();
        int n = mixture.all.length - 1;
        DMatrixRMaj information = new DMatrixRMaj(n, n);
        for (int i = 0; i < n; i++) {
            for (int j = 0; j < n; j++) {
                information.set(i, j, -Simplex.reduce(likelihood.hessian, reference, i, j));
            }
        }
        DMatrixRMaj covariance = Matrices.invert(information);
        if (covariance == null) {
            result.warn(Notice.Code.NO_STANDARD_ERRORS, "no standard errors: the likelihood is flat in some direction");
        } else {
            result.setErrors(Simplex.variances(covariance, reference), sample);
        }
    }
}
