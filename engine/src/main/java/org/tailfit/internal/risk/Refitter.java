package org.tailfit.internal.risk;

import java.util.Arrays;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.estimate.Estimation;
import org.tailfit.internal.estimate.Estimator;
import org.tailfit.internal.estimate.WarmStart;
import org.tailfit.internal.kernel.Scratch;
import org.tailfit.internal.model.Specification;

/** Fits one model to window after window, each time from where it ended before. It belongs to one thread. */
public interface Refitter {

    /** A successful fit. */
    record Refit(Dynamics dynamics, double logLikelihood) {}

    /** The fit to a window. It throws, with the reason, if that is not a success. */
    Refit refit(Observations window) throws UnusableSeriesException;

    static Refitter of(Specification specification, double[] fixed, Resources resources) {
        WarmStart warmStart = new WarmStart();
        int free = (int) Arrays.stream(fixed).filter(Double::isNaN).count();
        return window -> {
            Estimation estimation;
            try (Scratch scratch = Scratch.borrow()) {
                estimation = new Estimator(specification, window, free, resources.with(scratch, window.values.length))
                        .follow(fixed, warmStart);
            }
            if (estimation.reason != null) {
                throw new UnusableSeriesException(estimation.reason);
            }
            return new Refit(new Dynamics(specification, estimation.estimates), estimation.logLikelihood);
        };
    }
}
