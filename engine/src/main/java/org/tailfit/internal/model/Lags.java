package org.tailfit.internal.model;

/**
 * A {@link VarianceModel}'s coefficients by lag, from 1, and what one observation pushes into the later values of x.
 * Nothing in it depends on the data's units.
 */
public final class Lags {
    final VarianceModel model;
    public final int count;
    final double[][] weights;
    public final double[] beta;
    public double omega;
    double extra;

    private final int at;
    private final boolean hasExtra;

    /** What the centering takes from each lag's push. */
    final double[] offsets;

    public Lags(VarianceModel model, int at) {
        this.model = model;
        this.at = at;
        count = model.lags();
        weights = new double[count + 1][6];
        beta = new double[count + 1];
        offsets = new double[count + 1];
        hasExtra = model.parameters().size() > model.firstBeta() + model.q();
    }

    public void set(double[] theta) {
        omega = theta[at];
        for (int i = 1; i <= model.p(); i++) {
            model.weights(theta[at + i], model.asymmetric() ? theta[at + model.p() + i] : 0, weights[i]);
            offsets[i] = -model.centering() * (up(i) + down(i)) / 2;
        }
        System.arraycopy(theta, at + model.firstBeta(), beta, 1, model.q());
        extra = hasExtra ? theta[extraAt()] : 0;
    }

    /** The index of the size's parameter; -1 if there is none. */
    int extraAt() {
        return hasExtra ? at + model.firstBeta() + model.q() : -1;
    }

    public double up(int lag) {
        return weights[lag][VarianceModel.UP];
    }

    public double down(int lag) {
        return weights[lag][VarianceModel.DOWN];
    }

    public double size(double magnitude) {
        return model.size(magnitude, extra);
    }

    /** What a shock a and a value x add to the x that is {@code lag} steps later. */
    public double push(int lag, double a, double x) {
        return (a < 0 ? down(lag) : up(lag)) * size(Math.abs(a)) + (offsets[lag] + beta[lag] * x);
    }

    /** Writes what the time before the sample pushes into the first values of x. */
    public void start(double s2, double meanAbsolute, double[] state) {
        double size = model.presampleSize(s2, meanAbsolute);
        double x = model.logarithmic() ? Math.log(s2) : s2;
        double sum = 0;
        for (int lag = count; lag >= 1; lag--) {
            sum += (up(lag) + down(lag)) / 2 * size + offsets[lag] + beta[lag] * x;
            state[lag - 1] = sum;
        }
    }

    /** The lag at which a parameter acts; 0 if it is not an alpha, a gamma or a beta. */
    int lagOf(int parameter) {
        int own = parameter - at;
        if (own < 1 || own >= model.firstBeta() + model.q()) {
            return 0;
        }
        return isBeta(parameter) ? own - model.firstBeta() + 1 : (own - 1) % model.p() + 1;
    }

    boolean isBeta(int parameter) {
        return parameter - at >= model.firstBeta();
    }

    /** The derivative, in an alpha or a gamma, of its lag's weight for a rise or a fall. */
    double weightSlope(int parameter, int side) {
        return weights[lagOf(parameter)][
                (parameter - at <= model.p() ? VarianceModel.BY_ALPHA : VarianceModel.BY_GAMMA) + side];
    }

    /** The derivative of entry t of the first state, through a parameter itself and through s2. */
    double startSlope(int t, int parameter, double ds2, double s2, double meanAbsolute) {
        double slope = 0;
        if (lagOf(parameter) > t) {
            slope = isBeta(parameter)
                    ? (model.logarithmic() ? Math.log(s2) : s2)
                    : (weightSlope(parameter, VarianceModel.UP) + weightSlope(parameter, VarianceModel.DOWN))
                            / 2
                            * (model.presampleSize(s2, meanAbsolute) - model.centering());
        }
        for (int lag = t + 1; lag <= count; lag++) {
            slope += ds2 * (model.logarithmic() ? beta[lag] / s2 : beta[lag] + (up(lag) + down(lag)) / 2);
        }
        return slope;
    }
}
