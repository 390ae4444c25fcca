package org.tailfit.internal.optimize;

/** Ends a climb from however deep inside it, when its objective has no work left. It never leaves this package. */
final class OutOfWork extends RuntimeException {
    private static final long serialVersionUID = 1;

    private OutOfWork() {
        super(null, null, false, false);
    }

    /** Evaluates the objective, or throws if it has no work left. */
    static double evaluate(Objective objective, double[] x, double[] gradient) {
        if (objective.outOfWork()) {
            throw new OutOfWork();
        }
        return objective.evaluate(x, gradient);
    }
}
