package org.tailfit;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.tailfit.internal.law.nln.Nln;
import org.tailfit.internal.model.VarianceModel;

/** What Yang reports of an NLN model, with standard errors by the delta method. c1 and c2 are the mean and variance of his u. */
final class YangQuantities {
    private YangQuantities() {}

    static List<Estimate> of(Fit fit) {
        Model model = fit.model();
        if (model.law() != Law.NLN) {
            return List.of();
        }
        int sigma = model.indexOf("sigma");
        ToDoubleFunction<double[]> c1 = theta -> Nln.rawMoment(1, theta[sigma], theta[sigma + 1]);
        ToDoubleFunction<double[]> rootC2 = theta -> Nln.deviation(theta[sigma], theta[sigma + 1]);
        List<Estimate> all = new ArrayList<>();
        if (model.isInMean()) {
            int delta = model.indexOf("delta");
            all.add(estimate(
                    "risk_premium",
                    fit,
                    theta -> theta[delta] * rootC2.applyAsDouble(theta) - c1.applyAsDouble(theta)));
        }
        all.add(estimate("leverage", fit, c1));
        VarianceModel variance = model.specification().variance();
        if (variance.logarithmic()) {
            int omega = model.indexOf("omega");
            all.add(estimate(
                    "intercept",
                    fit,
                    theta -> theta[omega]
                            - (1 - model.specification().persistence(theta))
                                    * 2
                                    * Math.log(rootC2.applyAsDouble(theta))));
        }
        all.add(estimate("cv", fit, theta -> Math.sqrt(Math.expm1(theta[sigma] * theta[sigma]))));
        return List.copyOf(all);
    }

    private static Estimate estimate(String name, Fit fit, ToDoubleFunction<double[]> quantity) {
        double[] theta = fit.parameters();
        double[] gradient = new double[theta.length];
        for (int i = 0; i < theta.length; i++) {
            double[] moved = theta.clone();
            moved[i] += 1e-6;
            double up = quantity.applyAsDouble(moved);
            moved[i] -= 2e-6;
            Estimate parameter = fit.estimates().get(i);
            gradient[i] =
                    parameter.isFixed() || parameter.isOnBound() ? 0 : (up - quantity.applyAsDouble(moved)) / 2e-6;
        }
        return new Estimate(
                name,
                quantity.applyAsDouble(theta),
                error(gradient, fit.covariance(Covariance.HESSIAN)),
                error(gradient, fit.covariance(Covariance.OUTER_PRODUCT)),
                error(gradient, fit.covariance(Covariance.ROBUST)),
                false,
                false);
    }

    private static double error(double[] gradient, double[][] covariance) {
        double variance = 0;
        for (int i = 0; i < gradient.length; i++) {
            for (int j = 0; j < gradient.length; j++) {
                variance += gradient[i] == 0 || gradient[j] == 0 ? 0 : gradient[i] * covariance[i][j] * gradient[j];
            }
        }
        return variance > 0 ? Math.sqrt(variance) : Double.NaN;
    }
}
