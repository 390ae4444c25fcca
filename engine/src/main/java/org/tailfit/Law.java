package org.tailfit;

import java.util.List;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.law.Normal;
import org.tailfit.internal.law.StudentT;
import org.tailfit.internal.law.gausslaplace.GaussLaplaceMixture;
import org.tailfit.internal.law.gausslaplace.GaussLaplaceSum;
import org.tailfit.internal.law.hyperbolic.Hyperbolic;
import org.tailfit.internal.law.nln.Nln;
import org.tailfit.internal.law.twopiece.Laplace;
import org.tailfit.internal.law.twopiece.TwoPiece;
import org.tailfit.internal.parameter.Parameter;

/** A law of the standardized shock z. Each has mean 0 and variance 1, so any law goes with any {@link Variance}. */
public enum Law {
    /** The standard normal. */
    NORMAL,
    /** Student's t, with {@code nu} &gt; 2 degrees of freedom. */
    T,
    /** Yang's normal log-normal mixture: {@code sigma} in [0, 10] fattens the tails, {@code rho} in (-1, 1) skews. */
    NLN,
    /** Hansen's skewed t, with {@code nu} &gt; 2 and {@code lambda} in (-1, 1). */
    SKEWT,
    /** The Laplace law. */
    LAPLACE,
    /** The generalized error distribution, with power {@code p} &gt; 0. */
    GED,
    /** The skewed generalized error distribution, with power {@code k} &gt; 0 and {@code lambda} in (-1, 1). */
    SGED,
    /** Theodossiou's skewed generalized t, with {@code k} &gt; 0, {@code n} &gt; 2 and {@code lambda} in (-1, 1). */
    SGT,
    /** The Gauss-Laplace mixture, with the normal's weight {@code theta} in [0, 1]. */
    GLAM,
    /** The Gauss-Laplace sum, with the normal's share {@code theta} in [0, 1]. */
    GLAS,
    /** The hyperbolic law, with {@code p} in (0, 1) and {@code q} in (-p, p). */
    HYPERBOLIC;

    /** Returns the law with this {@link #label}. */
    public static Law named(String label) {
        return Labels.find(values(), label, "law");
    }

    /** Returns the law's name on the command line and in results. */
    public String label() {
        return Labels.of(this);
    }

    /** Returns the names of the shape parameters, in the order that {@link #distribution} takes them. */
    public List<String> parameterNames() {
        return family().parameters().stream().map(Parameter::name).toList();
    }

    /**
     * Returns the law at the given shape, on the default kernel.
     *
     * @throws IllegalArgumentException if a value is missing or outside its range
     */
    public Distribution distribution(double... shape) {
        return Distribution.of(this, shape, Kernel.AUTO);
    }

    Family family() {
        return switch (this) {
            case NORMAL -> Normal.FAMILY;
            case T -> StudentT.FAMILY;
            case NLN -> Nln.FAMILY;
            case SKEWT -> TwoPiece.SKEW_T;
            case LAPLACE -> Laplace.FAMILY;
            case GED -> TwoPiece.GED;
            case SGED -> TwoPiece.SGED;
            case SGT -> TwoPiece.SGT;
            case GLAM -> GaussLaplaceMixture.FAMILY;
            case GLAS -> GaussLaplaceSum.FAMILY;
            case HYPERBOLIC -> Hyperbolic.FAMILY;
        };
    }
}
