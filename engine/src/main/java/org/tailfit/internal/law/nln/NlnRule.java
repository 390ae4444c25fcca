package org.tailfit.internal.law.nln;

import org.tailfit.internal.kernel.Elementary;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.kernel.NlnKernel;

/** The nodes of one trapezoid rule, in the form that {@link NlnKernel} takes. */
final class NlnRule {
    /** The kernel's d is the standardized gap times this, so that its square is an exponent of 2. */
    static final double GAP_SCALE = Math.sqrt(Elementary.LOG2_E / 2);

    private static final int USUAL_COUNT = 64;

    private final Kernels kernels;
    double[] nodes = {};
    int count;

    /** What to add to the log of the kernel's first sum to get ln f(u). */
    double logScale;

    NlnRule(Kernels kernels) {
        this.kernels = kernels;
    }

    /** Lays the nodes over a window. Exponents are shifted by its peak, so that no sum underflows. */
    void lay(NlnWindow window, double sigma, double rho) {
        count = window.count();
        if (nodes.length < NlnKernel.NODE_SIZE * count) {
            nodes = kernels.row(2 * NlnKernel.NODE_SIZE * Math.max(USUAL_COUNT, count));
        }
        double w = Math.sqrt((1 - rho) * (1 + rho));
        double scale = GAP_SCALE / w;
        double first = window.node(0);
        double step = window.step();
        for (int j = 0; j < count; j++) {
            double y = first + j * step;
            int at = NlnKernel.NODE_SIZE * j;
            nodes[at] = scale * Elementary.exp(-sigma * y / 2);
            nodes[at + 1] = -scale * rho * y;
            nodes[at + 2] = Elementary.LOG2_E * (-(sigma + y) * y / 2 - window.peak());
            nodes[at + 3] = y;
        }
        logScale = window.peak() + Math.log(step / (2 * Math.PI * w));
    }
}
