package org.tailfit;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import org.tailfit.internal.law.DerivedQuantity;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.law.JohnsonSu;
import org.tailfit.internal.law.Normal;
import org.tailfit.internal.law.StudentT;
import org.tailfit.internal.law.gausslaplace.GaussLaplaceMixture;
import org.tailfit.internal.law.gausslaplace.GaussLaplaceSum;
import org.tailfit.internal.law.hyperbolic.Hyperbolic;
import org.tailfit.internal.law.hyperbolic.Nig;
import org.tailfit.internal.law.nln.Nln;
import org.tailfit.internal.law.twopiece.Ged;
import org.tailfit.internal.law.twopiece.Laplace;
import org.tailfit.internal.law.twopiece.Sged;
import org.tailfit.internal.law.twopiece.Sgt;
import org.tailfit.internal.law.twopiece.SkewT;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.parameter.Tape;

/** A law of the standardized shock z. Each has mean 0 and variance 1, so any law goes with any {@link Variance}. */
public enum Law {
    /** The standard normal. */
    NORMAL(Normal.FAMILY),
    /** Student's t, with {@code nu} &gt; 2 degrees of freedom. */
    T(StudentT.FAMILY),
    /** Yang's normal log-normal mixture: {@code sigma} in [0, 10] fattens the tails, {@code rho} in (-1, 1) skews. */
    NLN(Nln.FAMILY),
    /** Hansen's skewed t, with {@code nu} &gt; 2 and {@code lambda} in (-1, 1). */
    SKEWT(SkewT.FAMILY),
    /** The Laplace law. */
    LAPLACE(Laplace.FAMILY),
    /** The generalized error distribution, with power {@code p} &gt; 0. */
    GED(Ged.FAMILY),
    /** The skewed generalized error distribution, with power {@code k} &gt; 0 and {@code lambda} in (-1, 1). */
    SGED(Sged.FAMILY),
    /** Theodossiou's skewed generalized t, with {@code k} &gt; 0, {@code n} &gt; 2 and {@code lambda} in (-1, 1). */
    SGT(Sgt.FAMILY),
    /** The Gauss-Laplace mixture, with the normal's weight {@code theta} in [0, 1]. */
    GLAM(GaussLaplaceMixture.FAMILY),
    /** The Gauss-Laplace sum, with the normal's share {@code theta} in [0, 1]. */
    GLAS(GaussLaplaceSum.FAMILY),
    /** The hyperbolic law, with {@code p} in (0, 1) and {@code q} in (-p, p). */
    HYPERBOLIC(Hyperbolic.FAMILY),
    /** The normal inverse Gaussian law, with {@code skew} in (-1, 1) and {@code shape} &gt; 0, as in rugarch. */
    NIG(Nig.FAMILY),
    /** Johnson's SU law, with any {@code skew} and {@code shape} in (0, 10000], as in rugarch. */
    JSU(JohnsonSu.FAMILY);

    @SuppressWarnings("ImmutableEnumChecker") // every family is immutable
    private final Family family;

    Law(Family family) {
        this.family = family;
    }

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

    /** Returns the shape parameters that {@link Model#withVarying} takes; for most laws there are none. */
    public List<String> varyingNames() {
        return parameterNames().stream()
                .filter(family.varyingRanges()::containsKey)
                .toList();
    }

    /** Returns the names of all the quantities that {@link Fit#derived} can give under this law. */
    public List<String> derivedNames() {
        return family.derived().stream().map(DerivedQuantity::name).toList();
    }

    /** The default bounds of a parameter, which must be one that can vary. */
    List<Double> varyingRange(String parameter) {
        List<Double> range = family.varyingRanges().get(parameter);
        if (range == null) {
            String able = Arrays.stream(values())
                    .filter(law -> !law.varyingNames().isEmpty())
                    .map(law -> String.join(" and ", law.varyingNames()) + " of " + law.label())
                    .collect(Collectors.joining(", and "));
            throw new IllegalArgumentException("only " + able + ", can vary; not " + parameter + " of " + label());
        }
        return range;
    }

    Family family() {
        return family;
    }

    /** Whether a score-driven variance can use this law. */
    boolean hasScore() {
        Tape tape = new Tape(1);
        return family().elasticity(
                        tape.variable(), Collections.nCopies(parameterNames().size(), tape.input(0)))
                .isPresent();
    }
}
