package org.tailfit.internal.estimate;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.likelihood.Likelihood;
import org.tailfit.internal.model.Nesting;
import org.tailfit.internal.model.Specification;

/** Fits the models that lie inside another to the same data, each once however many ways it is reached. */
final class NestedFits {
    /** The share of a fit's remaining work that a model nested in it may take. */
    private static final double SHARE = 0.5;

    private final Observations data;
    private final Resources resources;
    private final Map<Specification, List<double[]>> fitted = new HashMap<>();

    NestedFits(Observations data, Resources resources) {
        this.data = data;
        this.resources = resources;
    }

    boolean has(Nesting nesting) {
        return fitted.containsKey(nesting.smaller());
    }

    /** The {@link Optima#contenders} of a nested model, as the larger one's standardized parameters. Its search may give up below a rival's log-likelihood. */
    List<double[]> maxima(Problem larger, Nesting nesting, double rival) {
        Specification smaller = nesting.smaller();
        List<double[]> maxima = fitted.get(smaller);
        if (maxima == null) {
            maxima = fit(larger, smaller, rival);
            fitted.put(smaller, maxima);
        }
        if (maxima.isEmpty() && smaller.variance().order().higher()) {
            // That model has no fit to stand for the orders below it.
            return smaller.nestings().stream()
                    .filter(inner -> inner.exact()
                            && has(inner)
                            && !Objects.requireNonNull(fitted.get(inner.smaller()))
                                    .isEmpty())
                    .flatMap(inner -> maxima(larger, nesting.then(inner), rival).stream())
                    .sorted(Comparator.comparingDouble(theta -> -larger.valueAt(theta)))
                    .toList();
        }
        return maxima.stream().map(nesting.lift()).map(larger::toStandardized).toList();
    }

    /** Below a higher order, each model has the work that it would have alone, so that it ends where it would alone. */
    private List<double[]> fit(Problem larger, Specification smaller, double rival) {
        Specification specification = larger.likelihood.specification();
        double[] fixed = smaller.names().stream()
                .mapToInt(specification.names()::indexOf)
                .mapToDouble(i -> i < 0 ? Double.NaN : larger.fixed[i])
                .toArray();
        try {
            Likelihood likelihood = new Likelihood(smaller, data, resources);
            boolean apart = specification.variance().order().higher();
            Search search = new Search(
                    new Problem(likelihood, fixed, apart ? new Budget(likelihood) : larger.budget), this, rival);
            return search.problem.budget.withShare(apart ? 1 : SHARE, () -> {
                search.run();
                return search.optima.contenders();
            });
        } catch (UnusableSeriesException e) {
            return List.of();
        }
    }
}
