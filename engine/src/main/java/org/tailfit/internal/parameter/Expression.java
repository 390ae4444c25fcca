package org.tailfit.internal.parameter;

import java.util.Arrays;
import java.util.List;

/** A formula of a few inputs, such as a model's parameters, and of variables that change from day to day. Its {@link Tape} lists its operations. */
public record Expression(Tape tape, int node) {
    /** Added to a base that varies, so that 0 has a logarithm. */
    private static final double TINY = 1e-300;

    public Expression plus(Expression other) {
        return tape.apply(Operation.PLUS, this, other);
    }

    public Expression plus(double number) {
        return plus(tape.constant(number));
    }

    public Expression minus(Expression other) {
        return tape.apply(Operation.MINUS, this, other);
    }

    public Expression times(Expression other) {
        return tape.apply(Operation.TIMES, this, other);
    }

    public Expression times(double number) {
        return times(tape.constant(number));
    }

    public Expression over(Expression other) {
        // A product takes a fourth of a quotient's time, and a fixed divisor is inverted only once.
        return varies() && !other.varies() ? times(other.inverse()) : tape.apply(Operation.OVER, this, other);
    }

    public Expression inverse() {
        return tape.constant(1).over(this);
    }

    public Expression square() {
        return times(this);
    }

    /** The base must not be negative. Where it is 0 and does not vary, a derivative that would be infinite counts as 0. */
    public Expression pow(Expression exponent) {
        return varies() || exponent.varies()
                ? plus(TINY).log().exp(exponent)
                : tape.apply(Operation.POWER, this, exponent);
    }

    public Expression log() {
        return tape.apply(Operation.LOG, this, this);
    }

    public Expression exp() {
        return exp(tape.constant(1));
    }

    /** The exponential of this times a factor. */
    public Expression exp(Expression factor) {
        return factor.varies() ? times(factor).exp() : tape.apply(Operation.EXP, this, factor);
    }

    public Expression sqrt() {
        return tape.apply(Operation.SQRT, this, this);
    }

    public Expression abs() {
        return tape.apply(Operation.ABS, this, this);
    }

    /** -1, 0 or 1. */
    public Expression sign() {
        return tape.apply(Operation.SIGN, this, this);
    }

    /** The log of the gamma function, of an argument that does not vary. */
    public Expression logGamma() {
        if (varies()) {
            throw new IllegalArgumentException("the gamma function takes parameters alone");
        }
        return tape.apply(Operation.LOG_GAMMA, this, this);
    }

    /** Whether it depends on a {@link Tape#variable}. */
    public boolean varies() {
        return tape.varies(node);
    }

    /** Whether it takes the absolute value or the sign of something that varies. */
    public boolean kinked() {
        return Arrays.stream(tape.schedule(List.of(), List.of(this)))
                .mapToObj(each -> tape.node(each).operation())
                .anyMatch(operation -> operation == Operation.ABS || operation == Operation.SIGN);
    }
}
