package org.tailfit;

import org.tailfit.internal.diagnostics.Statistic;

/** One parameter of a fit, in the data's units. A standard error that cannot be had is NaN. */
public final class Estimate {
    private final String name;
    private final double value;
    private final double se;
    private final double opgSe;
    private final double robustSe;
    private final boolean fixed;
    private final boolean onBound;

    Estimate(String name, double value, double se, double opgSe, double robustSe, boolean fixed, boolean onBound) {
        this.name = name;
        this.value = value;
        this.se = se;
        this.opgSe = opgSe;
        this.robustSe = robustSe;
        this.fixed = fixed;
        this.onBound = onBound;
    }

    /** Returns the parameter's name. */
    public String name() {
        return name;
    }

    /** Returns the estimate; NaN if the fit failed. */
    public double value() {
        return value;
    }

    /** Returns the standard error by {@link Covariance#HESSIAN}. */
    public double se() {
        return se;
    }

    /** Returns the standard error by {@link Covariance#OUTER_PRODUCT}. */
    public double opgSe() {
        return opgSe;
    }

    /** Returns the standard error by {@link Covariance#ROBUST}. */
    public double robustSe() {
        return robustSe;
    }

    /** Returns the two-sided p-value against 0, from the normal law and the {@link #robustSe}, or the {@link #se} if there is only that. */
    public double pValue() {
        return Statistic.normal(name, value / (Double.isNaN(robustSe) ? se : robustSe))
                .pValue();
    }

    /** Returns whether the model held the parameter at this value. */
    public boolean isFixed() {
        return fixed;
    }

    /** Returns whether the estimate lies on a bound. The others' standard errors then treat it as fixed. */
    public boolean isOnBound() {
        return onBound;
    }

    @Override
    public String toString() {
        return name + "=" + value + (Double.isNaN(se) ? "" : " (" + se + ")");
    }
}
