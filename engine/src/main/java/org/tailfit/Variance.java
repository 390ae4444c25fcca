package org.tailfit;

import java.util.function.Function;
import org.tailfit.internal.variance.Aparch;
import org.tailfit.internal.variance.Cgarch;
import org.tailfit.internal.variance.Constant;
import org.tailfit.internal.variance.Egarch;
import org.tailfit.internal.variance.Ewma;
import org.tailfit.internal.variance.Figarch;
import org.tailfit.internal.variance.Garch;
import org.tailfit.internal.variance.Gjr;
import org.tailfit.internal.variance.Igarch;
import org.tailfit.internal.variance.Nagarch;
import org.tailfit.internal.variance.Order;
import org.tailfit.internal.variance.Realized;
import org.tailfit.internal.variance.RobustEgarch;
import org.tailfit.internal.variance.ScoreEgarch;
import org.tailfit.internal.variance.VarianceModel;

/** A model of the conditional variance h. */
public enum Variance {
    /** {@code h = variance}. */
    CONSTANT(order -> Constant.MODEL),
    /** {@code h[t] = omega + alpha1 e[t-1]^2 + ... + beta1 h[t-1] + ...}. */
    GARCH(Garch::new),
    /** GARCH plus {@code gamma1 e[t-1]^2} after a fall. */
    GJR(Gjr::new),
    /** {@code ln h[t] = omega + alpha1 (|z| - sqrt(2/pi)) + gamma1 z + beta1 ln h[t-1]}. */
    EGARCH(Egarch::new),
    /** Yang's EGARCH, in which a shock beyond {@code 1/d^2} counts only by its logarithm. */
    ROBUST_EGARCH(RobustEgarch::new),
    /** {@code s[t] = omega + alpha1 (|e| - gamma1 e)^power + beta1 s[t-1]}, with s the volatility to that power. */
    APARCH(Aparch::new),
    /** GARCH whose last beta is 1 less the alphas and the other betas, and so is no parameter. */
    IGARCH(Igarch::new),
    /** {@code h[t] = (1 - decay) e[t-1]^2 + decay h[t-1]}. RiskMetrics is this with {@code decay} fixed at 0.94. */
    EWMA(order -> new Ewma()),
    /** Engle and Lee's GARCH around a long-run component, which has {@code long_alpha} and {@code long_decay}. */
    CGARCH(order -> new Cgarch()),
    /** Fractionally integrated GARCH, with {@code phi}, {@code d} and {@code beta1}, cut off at {@link Model#truncation} lags. */
    FIGARCH(order -> new Figarch(VarianceModel.USUAL_TRUNCATION)),
    /** {@code h[t] = omega + alpha1 (e[t-1] - gamma1 sqrt(h[t-1]))^2 + beta1 h[t-1]}. */
    NAGARCH(order -> new Nagarch()),
    /** EGARCH whose shock is the score of the law. It {@linkplain #takes takes} the normal, Laplace, t and skewed t laws, and the GED. */
    SCORE_EGARCH(ScoreEgarch::new),
    /** Realized GARCH: {@code ln h[t] = omega + alpha1 ln x[t-1] + beta1 ln h[t-1]}, where x is a {@linkplain Model#withMeasure measure} of the day's variance. */
    REALIZED(order -> new Realized(order, ""));

    @SuppressWarnings("ImmutableEnumChecker") // constructors, which hold no state
    private final Function<Order, VarianceModel> ofOrder;

    Variance(Function<Order, VarianceModel> ofOrder) {
        this.ofOrder = ofOrder;
    }

    /** Returns the variance model with this {@link #label}. */
    public static Variance named(String label) {
        return Labels.find(values(), label, "variance model");
    }

    /** Returns the model's name on the command line and in results. */
    public String label() {
        return Labels.of(this);
    }

    /** Returns whether {@link Model#withOrder} takes this order. Some models have only (1, 1). */
    public boolean hasOrder(int p, int q) {
        return p > 0
                && q >= 0
                && ofOrder.apply(new Order(1, 1)).objection(new Order(p, q)).isEmpty();
    }

    /** Returns whether this model can be fitted under a law. One that is driven by the law's score takes only some. */
    public boolean takes(Law law) {
        return !ofOrder.apply(new Order(1, 1)).usesScore() || law.hasScore();
    }

    VarianceModel model(int p, int q) {
        VarianceModel model = ofOrder.apply(new Order(p, q));
        model.objection(new Order(p, q)).ifPresent(objection -> {
            throw new IllegalArgumentException(label() + " " + objection + ", not " + p + "," + q);
        });
        return model;
    }
}
