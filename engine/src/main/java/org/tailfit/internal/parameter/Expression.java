package org.tailfit.internal.parameter;

/** A formula of a few inputs, such as a model's parameters. Its {@link Tape} computes it and its derivatives. */
public record Expression(Tape tape, int node) {
    public Expression plus(Expression other) {
        return tape.apply(Tape.Operation.PLUS, this, other);
    }

    public Expression plus(double number) {
        return plus(tape.constant(number));
    }

    public Expression minus(Expression other) {
        return tape.apply(Tape.Operation.MINUS, this, other);
    }

    public Expression times(Expression other) {
        return tape.apply(Tape.Operation.TIMES, this, other);
    }

    public Expression times(double number) {
        return times(tape.constant(number));
    }

    public Expression over(Expression other) {
        return tape.apply(Tape.Operation.OVER, this, other);
    }

    /** The base must not be negative. Where it is 0, a derivative that would be infinite counts as 0. */
    public Expression pow(Expression exponent) {
        return tape.apply(Tape.Operation.POWER, this, exponent);
    }

    public Expression log() {
        return tape.apply(Tape.Operation.LOG, this, this);
    }
}
