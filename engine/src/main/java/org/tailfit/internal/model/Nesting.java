package org.tailfit.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.tailfit.internal.law.SpecialCase;
import org.tailfit.internal.law.nln.Nln;

/**
 * A smaller model inside a larger one.
 *
 * @param lift the larger model's parameters from the smaller one's, both in the user's units
 * @param onBound whether the smaller model lies on a bound of the larger
 * @param exact false if the smaller model is only a limit, which estimation stops short of
 * @param regular false if some parameter of the larger model has no effect in the smaller
 * @param lawOnly whether the two differ in their laws alone
 */
public record Nesting(
        Specification smaller,
        UnaryOperator<double[]> lift,
        boolean onBound,
        boolean exact,
        boolean regular,
        boolean lawOnly) {

    /** The models that a model contains directly. */
    public static List<Nesting> of(Specification larger) {
        List<Nesting> all = new ArrayList<>();
        ShapeModel shape = larger.shape();
        if (shape.varies()) {
            all.add(ofLaw(
                    larger,
                    larger.with(larger.family(), ShapeModel.CONSTANT),
                    new SpecialCase(
                            larger.family(), values -> shape.constantAt(larger.family(), values), false, true)));
        } else {
            larger.family()
                    .specialCases()
                    .forEach(special -> all.add(ofLaw(larger, larger.with(special.family(), shape), special)));
        }
        VarianceModel variance = larger.variance();
        for (VarianceModel nested : variance.nested()) {
            boolean constant = nested.p() == 0;
            // A regressor's coefficient moves h in one and ln h in the other.
            if (!constant
                    || !variance.logarithmic()
                    || larger.varianceRegressors().isEmpty()) {
                Specification smaller = larger.with(nested, larger.varianceRegressors());
                boolean fewerLags = nested.p() + nested.q() < variance.p() + variance.q();
                all.add(new Nesting(
                        smaller,
                        values -> {
                            double[] lifted = byName(larger, smaller, values);
                            if (constant) {
                                double[] flat = variance.flat(values[smaller.varianceAt()]);
                                System.arraycopy(flat, 0, lifted, larger.varianceAt(), flat.length);
                            }
                            return lifted;
                        },
                        fewerLags && !variance.logarithmic(),
                        true,
                        !constant || variance.q() == 0,
                        false));
            }
        }
        if (!larger.varianceRegressors().isEmpty()) {
            all.add(atZero(larger, larger.with(variance, List.of())));
        }
        MeanModel mean = larger.mean();
        if (mean.inMean()) {
            all.add(atZero(larger, larger.with(new MeanModel(mean.intercept(), mean.ar(), mean.regressors(), false))));
        }
        if (!mean.regressors().isEmpty()) {
            all.add(atZero(larger, larger.with(new MeanModel(mean.intercept(), mean.ar(), List.of(), mean.inMean()))));
        }
        return all;
    }

    /** The way a model that lies inside the smaller one lies inside the larger. */
    public Nesting then(Nesting inner) {
        return new Nesting(
                inner.smaller,
                values -> lift.apply(inner.lift.apply(values)),
                onBound || inner.onBound,
                exact && inner.exact,
                regular && inner.regular,
                lawOnly && inner.lawOnly);
    }

    /** One step toward a given model by dropping lags or the intercept, which {@link #of} does not list one by one. */
    public static Optional<Nesting> direct(Specification larger, Specification target) {
        VarianceModel variance = larger.variance();
        VarianceModel wanted = target.variance();
        boolean sameKind = variance.getClass() == wanted.getClass() && (variance.asymmetric() || !wanted.asymmetric());
        if (sameKind
                && wanted.p() > 0
                && wanted.p() <= variance.p()
                && wanted.q() <= variance.q()
                && wanted.p() + wanted.q() < variance.p() + variance.q()) {
            Specification smaller = larger.with(wanted, larger.varianceRegressors());
            return Optional.of(new Nesting(
                    smaller, values -> byName(larger, smaller, values), !variance.logarithmic(), true, true, false));
        }
        MeanModel mean = larger.mean();
        MeanModel other = target.mean();
        if (mean.intercept() && !other.intercept()) {
            return Optional.of(
                    atZero(larger, larger.with(new MeanModel(false, mean.ar(), mean.regressors(), mean.inMean()))));
        }
        boolean fewer = mean.regressors().containsAll(other.regressors())
                && mean.regressors().size() > other.regressors().size();
        return fewer
                ? Optional.of(atZero(
                        larger,
                        larger.with(new MeanModel(mean.intercept(), mean.ar(), other.regressors(), mean.inMean()))))
                : Optional.empty();
    }

    private static Nesting ofLaw(Specification larger, Specification smaller, SpecialCase special) {
        boolean regular = !larger.family().equals(Nln.FAMILY);
        return new Nesting(
                smaller,
                values -> {
                    double[] lifted = byName(larger, smaller, values);
                    double[] shape =
                            special.shape().apply(Arrays.copyOfRange(values, smaller.shapeAt(), values.length));
                    System.arraycopy(shape, 0, lifted, larger.shapeAt(), shape.length);
                    return lifted;
                },
                special.onBound(),
                special.exact(),
                regular,
                true);
    }

    private static Nesting atZero(Specification larger, Specification smaller) {
        return new Nesting(smaller, values -> byName(larger, smaller, values), false, true, true, false);
    }

    private static double[] byName(Specification larger, Specification smaller, double[] values) {
        return larger.names().stream()
                .mapToInt(smaller.names()::indexOf)
                .mapToDouble(i -> i < 0 ? 0 : values[i])
                .toArray();
    }
}
