package org.tailfit.internal.recursion;

import org.tailfit.internal.kernel.ArrayKernels;
import org.tailfit.internal.parameter.Expression;
import org.tailfit.internal.parameter.Smoothness;

/**
 * What a variance model's x is, and how it measures a shock: the variance and the squared residual in GARCH, their logarithm and
 * the standardized residual's magnitude in EGARCH. A scale may have one parameter, its {@code shape}. Implementations are immutable.
 */
public interface Scale {
    /** The x of a variance. */
    Expression of(Expression variance, Expression shape);

    /** The volatility of an x. */
    Expression volatility(Expression x, Expression shape);

    /** The size of a shock. */
    Expression size(Expression shock, Expression shape);

    /** The variance of an x. */
    double variance(double x, double shape);

    /** The x of a variance that is a number. */
    double state(double variance, double shape);

    /** The same size of a magnitude that is a number. */
    double size(double magnitude, double shape);

    /** Whether x is the logarithm of the variance. A shock is then the standardized residual, which has no units. */
    default boolean isLog() {
        return false;
    }

    /** Whether x is the variance itself, so that a block needs no further rows. */
    default boolean isVariance() {
        return false;
    }

    /** Whether x is the volatility raised to the shape, so that the shape enters the variance and the units. */
    default boolean shapeIsExponent() {
        return false;
    }

    /** When the data are multiplied by a factor, x is multiplied by this, and by the factor raised to the shape if that is an exponent. */
    default double unitFactor(double factor) {
        return 1;
    }

    /** And this is added to it. */
    default double unitShift(double factor) {
        return 0;
    }

    /** How smooth the size is where a shock crosses 0. */
    Smoothness smoothness(double shape);

    /** Whether the size's slope is infinite at 0. */
    default boolean steepAtZero(double shape) {
        return false;
    }

    /** About the nanoseconds that the scalar kernels take for an observation, beyond those for a variance and a square. */
    int cost();

    /** Fills the block's h from its x, and its {@link Block#byProduct} with whatever the methods below need. */
    void fillVariances(ArrayKernels arrays, double shape, Block block);

    /** Fills the sizes of a filtered block's shocks, and their derivatives. */
    void fillShocks(ArrayKernels arrays, double shape, Block block, Shocks shocks);

    /** Sets {@code out} to {@code values} times the derivative of h in x. The two may be one array. */
    void chain(double shape, Block block, double[] values, double[] out);

    /** If the shape is an exponent, fills the change of x that moves h as much as a unit of the shape does. */
    default void fillShifts(double shape, Block block, double[] shifts) {}

    LongRun longRun(Coefficients coefficients);
}
