package org.tailfit.internal.recursion;

import java.util.Arrays;

/**
 * The persistence of a {@link Step}, and the intercept at which its x stays at that of the mean squared residual, with their derivatives.
 * On the log scale, the scale's own shocks are taken to be of the size that they have before the sample. It belongs to one thread.
 */
public final class Balance {
    private final Coefficients c;
    private final Step step;
    private final double[] byNode;
    private double[] moments = {};

    public Balance(Step step) {
        this.step = step;
        c = new Coefficients(step);
        byNode = new double[step.tape().size()];
    }

    /** {@code moments} are the expected sizes of a standardized rise and fall. The rest is as for {@link Coefficients#set}. */
    public void set(double[] theta, int at, int lawAt, double[] presample, double[] moments) {
        c.set(theta, at, lawAt, presample);
        this.moments = moments;
    }

    /** The number of inputs: the step's parameters, its statistics, and the two moments. */
    public int inputs() {
        return step.parameters() + Step.STATISTICS + 2;
    }

    /** Returns the persistence of a model of the variance or its power, and fills its derivatives by input. */
    public double persistence(double[] slopes) {
        Arrays.fill(byNode, 0);
        double persistence = seed(1, 1, slopes);
        collect(slopes);
        return persistence;
    }

    /** Returns by how much the intercept lies above the one that balances, and fills the derivatives of that by input. */
    public double excess(double[] slopes) {
        Arrays.fill(byNode, 0);
        double level = c.point.value(step.before());
        double pushed;
        byNode[step.intercepts().get(0).node()] += 1;
        byNode[step.before().node()] -= 1;
        if (c.scale.isLog() && !step.formulas().general) {
            pushed = c.point.value(step.starts().get(0));
            byNode[step.starts().get(0).node()] += 1;
        } else {
            // On the log scale the shocks add to x, and otherwise they multiply it.
            double ofShocks = c.scale.isLog() ? 1 : level;
            pushed = seed(ofShocks, level, slopes);
            byNode[step.before().node()] += c.scale.isLog() ? c.overLags(k -> c.feedback[k]) : pushed / level;
        }
        collect(slopes);
        return c.intercepts[0] + pushed - level;
    }

    /** Returns the sum of the expected shock terms and of the feedback, each times a factor, and enters its direct derivatives. */
    private double seed(double ofShocks, double ofFeedback, double[] slopes) {
        for (int k = 0; k < c.terms.length; k++) {
            if (c.leadsToLast(k)) {
                byNode[c.terms[k].rise().node()] += ofShocks * moments[0];
                byNode[c.terms[k].fall().node()] += ofShocks * moments[1];
                byNode[c.terms[k].feedback().node()] += ofFeedback;
            }
        }
        slopes[inputs() - 2] = ofShocks * c.overLags(c::rise);
        slopes[inputs() - 1] = ofShocks * c.overLags(c::fall);
        return c.overLags(
                k -> ofShocks * (c.rise(k) * moments[0] + c.fall(k) * moments[1]) + ofFeedback * c.feedback[k]);
    }

    private void collect(double[] slopes) {
        c.point.backward(byNode);
        System.arraycopy(byNode, 0, slopes, 0, inputs() - 2);
    }
}
