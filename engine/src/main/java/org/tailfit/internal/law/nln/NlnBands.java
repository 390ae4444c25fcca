package org.tailfit.internal.law.nln;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The windows of the bands of z that share nodes. Finding one costs as much as 160 points' quadrature, so usual shapes take
 * the window that covers all four corners of their cell of a grid, which is found once for all threads.
 */
final class NlnBands {
    static final double CORE = 4;
    static final double TAIL = 32;

    /** Band b runs from edge b to edge b + 1. */
    private static final double[] EDGES = {-TAIL, -CORE, CORE, TAIL};

    private static final int CELLS_A_UNIT = 32;
    private static final int SIGMA_CELLS = 2 * CELLS_A_UNIT;
    private static final int RHO_CELLS = CELLS_A_UNIT;

    private static final AtomicReferenceArray<@Nullable NlnWindow> KNOWN =
            new AtomicReferenceArray<>(3 * SIGMA_CELLS * RHO_CELLS);

    private NlnBands() {}

    static boolean holds(int band, double z) {
        return z >= EDGES[band] && z <= EDGES[band + 1];
    }

    /** A window that the caller must not change; {@code scratch} if the shape is off the grid. */
    static NlnWindow window(int band, double sigma, double rho, NlnWindow scratch) {
        int row = (int) (sigma * CELLS_A_UNIT);
        int column = (int) Math.floor(rho * CELLS_A_UNIT) + RHO_CELLS / 2;
        if (row < 0 || row >= SIGMA_CELLS || column < 0 || column >= RHO_CELLS) {
            scratch.reset(sigma, rho);
            return cover(scratch, band, sigma, rho);
        }
        int cell = (band * SIGMA_CELLS + row) * RHO_CELLS + column;
        NlnWindow window = KNOWN.get(cell);
        if (window == null) {
            window = new NlnWindow();
            window.reset(sigma, rho);
            for (int corner = 0; corner < 4; corner++) {
                int up = row + corner / 2;
                int across = column + corner % 2 - RHO_CELLS / 2;
                cover(window, band, (double) up / CELLS_A_UNIT, (double) across / CELLS_A_UNIT);
            }
            KNOWN.set(cell, window);
        }
        return window;
    }

    private static NlnWindow cover(NlnWindow window, int band, double sigma, double rho) {
        double mean = Nln.rawMoment(1, sigma, rho);
        double deviation = Nln.deviation(sigma, rho);
        window.setShape(sigma, rho);
        window.cover(mean + deviation * EDGES[band], mean + deviation * EDGES[band + 1]);
        return window;
    }
}
