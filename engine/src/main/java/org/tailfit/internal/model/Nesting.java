package org.tailfit.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.tailfit.internal.law.SpecialCase;
import org.tailfit.internal.parameter.Slice;
import org.tailfit.internal.variance.Order;
import org.tailfit.internal.variance.VarianceModel;

/**
 * A smaller model inside a larger one.
 *
 * @param lift the larger model's parameters from the smaller one's, both in the user's units
 * @param onBound whether the smaller model lies on a bound of the larger
 * @param exact false if the smaller model is only a limit, which estimation stops short of
 * @param regular false if some parameter of the larger model's variance has no effect in the smaller
 */
public record Nesting(
        Specification smaller, UnaryOperator<double[]> lift, boolean onBound, boolean exact, boolean regular) {
    /** See {@link Specification#nestings}. */
    static List<Nesting> of(Specification larger) {
        List<Nesting> all = new ArrayList<>();
        ShapeModel shape = larger.shape();
        if (shape.varies()) {
            all.add(ofLaw(
                    larger, SpecialCase.inside(larger.family(), values -> shape.constantAt(larger.family(), values))));
        } else {
            larger.family().specialCases().forEach(special -> all.add(ofLaw(larger, special)));
        }
        for (VarianceModel.Nested nested : larger.variance().nested()) {
            if (nested.sameX() || larger.varianceRegressors().isEmpty()) {
                all.add(ofVariance(larger, nested));
            }
        }
        if (!larger.varianceRegressors().isEmpty()) {
            all.add(atZero(larger, larger.with(larger.variance(), List.of())));
        }
        larger.mean().nested().forEach(mean -> all.add(atZero(larger, larger.with(mean))));
        return List.copyOf(all);
    }

    /** The way a model that lies inside the smaller one lies inside the larger. */
    public Nesting then(Nesting inner) {
        return new Nesting(
                inner.smaller,
                values -> lift.apply(inner.lift.apply(values)),
                onBound || inner.onBound,
                exact && inner.exact,
                regular && inner.regular);
    }

    /** One step toward a given model by dropping lags or terms, of a kind that {@link #of} does not list one by one. */
    public static Optional<Nesting> direct(Specification larger, Specification target) {
        VarianceModel variance = larger.variance();
        Order own = variance.order();
        Order wanted = target.variance().order();
        Optional<VarianceModel.Nested> unlisted = target.variance().inside(variance);
        if (unlisted.isPresent()) {
            return Optional.of(ofVariance(larger, unlisted.get()));
        }
        if (target.variance().dynamic()
                && variance.objection(wanted).isEmpty()
                && wanted.p() <= own.p()
                && wanted.q() <= own.q()
                && !wanted.equals(own)) {
            return Optional.of(ofVariance(larger, variance.atZero(variance.withOrder(wanted))));
        }
        if (target.shape().varies()
                && !(larger.shape().equals(target.shape()) && larger.family().equals(target.family()))) {
            return towardShape(larger, target);
        }
        List<String> regressors = target.varianceRegressors();
        if (!regressors.equals(larger.varianceRegressors())
                && larger.varianceRegressors().containsAll(regressors)) {
            return Optional.of(atZero(larger, larger.with(variance, regressors)));
        }
        return larger.mean().toward(target.mean()).map(mean -> atZero(larger, larger.with(mean)));
    }

    /** To a shape that still varies, but in fewer parameters, by fewer terms, or under a law whose skew is 0. */
    private static Optional<Nesting> towardShape(Specification larger, Specification target) {
        ShapeModel own = larger.shape();
        ShapeModel wanted = target.shape();
        boolean inside = own.varying().entrySet().containsAll(wanted.varying().entrySet())
                && own.regressors().containsAll(wanted.regressors())
                && (own.interactions() || !wanted.interactions());
        if (!inside) {
            return Optional.empty();
        }
        if (own.equals(wanted)) {
            return larger.family().specialCases().stream()
                    .filter(special -> special.family().equals(target.family()))
                    .findFirst()
                    .map(special -> atZero(larger, larger.with(special.family(), wanted)));
        }
        Specification smaller = larger.with(larger.family(), wanted);
        UnaryOperator<double[]> byName = atZero(larger, smaller).lift;
        return Optional.of(new Nesting(
                smaller,
                values -> {
                    double[] lifted = byName.apply(values);
                    own.varying().forEach((name, range) -> {
                        if (!wanted.varying().containsKey(name)) {
                            lifted[larger.names().indexOf(name + "_const")] =
                                    range.link(values[smaller.names().indexOf(name)]);
                        }
                    });
                    return lifted;
                },
                false,
                true,
                true));
    }

    private static Nesting ofLaw(Specification larger, SpecialCase special) {
        Specification smaller = larger.with(special.family(), ShapeModel.CONSTANT);
        return new Nesting(
                smaller,
                lift(larger, smaller, smaller.lawPart().slice(), special.shape()),
                special.onBound(),
                special.exact(),
                true);
    }

    private static Nesting ofVariance(Specification larger, VarianceModel.Nested nested) {
        Specification smaller = larger.with(nested.smaller(), larger.varianceRegressors());
        return new Nesting(
                smaller,
                lift(larger, smaller, smaller.variancePart().own, nested.lift()),
                nested.onBound(),
                true,
                nested.regular());
    }

    private static Nesting atZero(Specification larger, Specification smaller) {
        return new Nesting(smaller, lift(larger, smaller, new Slice(0, 0), none -> none), false, true, true);
    }

    /** Parameters go by their names, and are 0 if the smaller model lacks them; but those in one slice go through a function. */
    private static UnaryOperator<double[]> lift(
            Specification larger, Specification smaller, Slice slice, UnaryOperator<double[]> part) {
        return values -> {
            double[] lifted = larger.names().stream()
                    .mapToInt(smaller.names()::indexOf)
                    .mapToDouble(i -> i < 0 ? 0 : values[i])
                    .toArray();
            return slice.with(lifted, part.apply(slice.of(values)));
        };
    }
}
