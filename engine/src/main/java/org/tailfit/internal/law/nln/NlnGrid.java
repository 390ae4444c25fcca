package org.tailfit.internal.law.nln;

import java.util.concurrent.atomic.AtomicReferenceArray;
import org.jspecify.annotations.Nullable;

/**
 * The NLN log density on a grid of shapes, each computed when first needed and then shared by all threads. The grid is even in sigma
 * and in atanh(rho). At most it takes 10 MB.
 *
 * <p>A shape's curve is a cubic on each piece of {@code w = u/sd(u)}, since the density is roughest at u = 0. It matches the log density
 * and its slope at both ends. The pieces cut each octave of {@code |w| + NEAREST} into eight, and each runs from x = 0 to 1. Piece k of
 * the right side has its coefficients of 1, x and so on from index {@code 8 k}, and that of the left side from {@code 8 k + 4}. After them
 * come the numbers of pieces on the right and on the left that stay above {@link #LOWEST}.
 */
final class NlnGrid {
    static final double SIGMA_STEP = 1.0 / 16;
    static final int SIGMAS = 36;
    static final double RHO_STEP = 1.0 / 16;

    /** The grid reaches this many steps each way, which is past the rho of 0.99 at which estimation stops. */
    static final int RHO_REACH = 45;

    static final int RHOS = 2 * RHO_REACH + 1;
    static final double NEAREST = 1.0 / 8;
    static final int PIECES = 48;
    static final int CURVE = 8 * PIECES;
    static final int KNOTS = 2 * (PIECES + 1);

    /** Below this, as on the light side of a skewed shape, the log density falls too steeply from shape to shape to be interpolated. */
    static final double LOWEST = -60;

    /** The bits of a double that lie within a piece. */
    static final int WITHIN = 49;

    static final long FIRST_PIECE = Double.doubleToRawLongBits(NEAREST) >>> WITHIN;

    private static final AtomicReferenceArray<double @Nullable []> CURVES = new AtomicReferenceArray<>(SIGMAS * RHOS);

    private NlnGrid() {}

    /** The |w| at which a piece starts. */
    static double knot(int piece) {
        return Double.longBitsToDouble((FIRST_PIECE + piece) << WITHIN) - NEAREST;
    }

    /** The z at which u is 0. */
    static double center(double sigma, double rho) {
        return -Nln.rawMoment(1, sigma, rho) / Nln.deviation(sigma, rho);
    }

    /** One shape's curve, which the caller must not change. It may move {@code quadrature} to that shape. */
    static double[] curve(int sigmaIndex, int rhoIndex, NlnPass quadrature) {
        double[] curve = CURVES.get(sigmaIndex * RHOS + rhoIndex);
        if (curve == null) {
            curve = compute(sigmaIndex * SIGMA_STEP, Math.tanh((rhoIndex - RHO_REACH) * RHO_STEP), quadrature);
            CURVES.set(sigmaIndex * RHOS + rhoIndex, curve);
        }
        return curve;
    }

    private static double[] compute(double sigma, double rho, NlnPass quadrature) {
        double center = center(sigma, rho);
        double[] z = new double[KNOTS];
        for (int i = 0; i < z.length; i++) {
            z[i] = center + (i % 2 == 0 ? 1 : -1) * knot(i / 2);
        }
        quadrature.setShape(new double[] {sigma, rho}, 0);
        quadrature.terms(z, 0, z.length);
        double[] curve = new double[CURVE + 2];
        for (int i = 0; i < 2 * PIECES; i++) {
            double width = z[i + 2] - z[i];
            double rise = quadrature.value[i + 2] - quadrature.value[i];
            double first = width * quadrature.slope[i];
            double last = width * quadrature.slope[i + 2];
            curve[4 * i] = quadrature.value[i];
            curve[4 * i + 1] = first;
            curve[4 * i + 2] = 3 * rise - 2 * first - last;
            curve[4 * i + 3] = first + last - 2 * rise;
            if (curve[CURVE + i % 2] == Math.floorDiv(i, 2) && quadrature.value[i + 2] > LOWEST) {
                curve[CURVE + i % 2]++;
            }
        }
        return curve;
    }
}
