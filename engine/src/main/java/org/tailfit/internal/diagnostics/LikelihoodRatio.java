package org.tailfit.internal.diagnostics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.tailfit.internal.message.Notice;
import org.tailfit.internal.model.MeanModel;
import org.tailfit.internal.model.Nesting;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.variance.VarianceModel;

/** Likelihood ratio tests, with the null law that the way one model lies inside the other calls for. */
public final class LikelihoodRatio {
    private LikelihoodRatio() {}

    /** How many restrictions lie on bounds, and whether all parameters keep an effect under them. */
    private record Relation(int bounds, boolean regular) {}

    /** A fitted model. An entry of {@code fixed} is NaN where the parameter was estimated. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or hashed
    public record Side(Specification specification, double[] fixed, double[] estimates, double logLikelihood) {
        int free() {
            return (int) Arrays.stream(fixed).filter(Double::isNaN).count();
        }
    }

    /** The test of the restricted model against the general one; nothing if it is not a special case of it. */
    public static Optional<Statistic> test(String name, Side restricted, Side general) {
        int degrees = general.free() - restricted.free();
        if (degrees <= 0) {
            return Optional.empty();
        }
        return relate(
                        restricted,
                        general,
                        general.specification,
                        UnaryOperator.identity(),
                        new Relation(0, true),
                        new HashSet<>())
                .map(relation -> {
                    double value = Math.max(0, 2 * (general.logLikelihood - restricted.logLikelihood));
                    if (isNonstationary(restricted, general)) {
                        return new Statistic(
                                name,
                                value,
                                Double.NaN,
                                degrees,
                                "the null is not stationary, so the ratio follows no chi-squared law and has no p-value");
                    }
                    double p = relation.bounds == 0
                            ? Nulls.chiSquared(value, degrees)
                            : Nulls.chiSquaredOnBound(value < 1e-6 ? 0 : value, degrees);
                    String note = !relation.regular
                            ? "a parameter has no effect under the null, so the p-value is only a guide"
                            : relation.bounds == 0
                                    ? null
                                    : "the null lies on a bound: an even mixture of chi-squared laws"
                                            + (relation.bounds > 1 ? ", which is conservative here" : "");
                    return new Statistic(name, value, p, degrees, note);
                });
    }

    /** Whether the restrictions take away the variance's intercept, without which it dies away, or give the mean a unit root. */
    private static boolean isNonstationary(Side restricted, Side general) {
        Specification specification = restricted.specification;
        boolean holdsRoot = specification
                        .meanSlice()
                        .indexes()
                        .anyMatch(i -> !Double.isNaN(restricted.fixed[i])
                                && Double.isNaN(general.fixed[
                                        general.specification
                                                .names()
                                                .indexOf(specification.names().get(i))]))
                && specification.warnings(restricted.estimates, 0).stream()
                        .anyMatch(warning -> warning.code() == Notice.Code.NONSTATIONARY_MEAN
                                || warning.code() == Notice.Code.NOT_INVERTIBLE);
        return holdsRoot || (lacksIntercept(restricted) && !lacksIntercept(general));
    }

    private static boolean lacksIntercept(Side side) {
        Specification specification = side.specification;
        return specification.variance().intercept() == VarianceModel.Intercept.NONE
                || (side.fixed[specification.variancePart().interceptAt()] == 0
                        && !specification.step().scale().isLog()
                        && specification.varianceRegressors().isEmpty());
    }

    /** Descends from the general model through those it contains, and carries the way back up in {@code lift}. */
    private static Optional<Relation> relate(
            Side restricted,
            Side general,
            Specification at,
            UnaryOperator<double[]> lift,
            Relation relation,
            Set<Specification> seen) {
        if (at.equals(restricted.specification)) {
            return conclude(restricted, general, lift.apply(restricted.estimates), relation);
        }
        if (tooSmall(at, restricted.specification)) {
            return Optional.empty();
        }
        List<Nesting> nestings = new ArrayList<>(at.nestings());
        Nesting.direct(at, restricted.specification).ifPresent(nesting -> nestings.add(0, nesting));
        for (Nesting nesting : nestings) {
            if (seen.add(nesting.smaller())) {
                Relation next = new Relation(
                        relation.bounds + (nesting.onBound() ? 1 : 0), relation.regular && nesting.regular());
                Optional<Relation> found = relate(
                        restricted,
                        general,
                        nesting.smaller(),
                        values -> lift.apply(nesting.lift().apply(values)),
                        next,
                        seen);
                if (found.isPresent()) {
                    return found;
                }
            }
        }
        return Optional.empty();
    }

    /** Whether a model lacks something that no step down can give it. */
    private static boolean tooSmall(Specification at, Specification target) {
        return at.names().size() < target.names().size()
                || at.mean().ar() < target.mean().ar()
                || at.mean().ma() < target.mean().ma()
                || at.variance().order().p() < target.variance().order().p()
                || at.variance().order().q() < target.variance().order().q();
    }

    /** What the general model fixes, the restricted one must hold too; what only the restricted one fixes may lie on a bound. */
    private static Optional<Relation> conclude(Side restricted, Side general, double[] lifted, Relation relation) {
        int bounds = relation.bounds;
        Specification specification = general.specification;
        // An extra AR root and an extra MA root cancel wherever they lie.
        MeanModel mean = restricted.specification.mean();
        boolean regular = relation.regular
                && (specification.mean().ar() == mean.ar()
                        || specification.mean().ma() == mean.ma());

        for (int i = 0; i < lifted.length; i++) {
            Parameter parameter = specification.parameters().get(i);
            int own = restricted.specification.names().indexOf(parameter.name());
            boolean estimated = own >= 0 && Double.isNaN(restricted.fixed[own]);
            boolean idle = specification.lawPart().unidentified(lifted, i);
            if (lifted[i] > parameter.domain().upper()) {
                // The general model holds only a part of the other, as component GARCH holds no GARCH with a
                // persistence above 1.
                return Optional.empty();
            }
            if (!Double.isNaN(general.fixed[i])) {
                if (!idle && (estimated || lifted[i] != general.fixed[i])) {
                    return Optional.empty();
                }
            } else {
                regular &= !idle;
                boolean edge = lifted[i] == parameter.domain().lower()
                        || lifted[i] == parameter.domain().upper();
                bounds += own >= 0 && !estimated && edge ? 1 : 0;
            }
        }
        return Optional.of(new Relation(bounds, regular));
    }
}
