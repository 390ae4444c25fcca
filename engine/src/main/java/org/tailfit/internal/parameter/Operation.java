package org.tailfit.internal.parameter;

import java.util.function.DoubleBinaryOperator;
import org.apache.commons.numbers.gamma.LogGamma;
import org.tailfit.internal.kernel.Elementary;

/** What a node of a {@link Tape} does with its two operands. An operation of one operand has it twice. */
enum Operation {
    CONSTANT((a, b) -> Double.NaN),
    VARIABLE((a, b) -> Double.NaN),
    PLUS((a, b) -> a + b),
    MINUS((a, b) -> a - b),
    TIMES((a, b) -> a * b),
    OVER((a, b) -> a / b),
    POWER(Math::pow),
    LOG((a, b) -> Math.log(a)),
    /** The exponential of the product. The second operand does not vary, so a day need not wait for that product. */
    EXP(Elementary::serialExp),
    SQRT((a, b) -> Math.sqrt(a)),
    ABS((a, b) -> Math.abs(a)),
    SIGN((a, b) -> Math.signum(a)),
    LOG_GAMMA((a, b) -> LogGamma.value(a));

    @SuppressWarnings("ImmutableEnumChecker") // functions, which hold no state
    final DoubleBinaryOperator function;

    Operation(DoubleBinaryOperator function) {
        this.function = function;
    }
}
