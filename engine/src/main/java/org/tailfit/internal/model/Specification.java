package org.tailfit.internal.model;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.data.RealizedMeasure;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.law.DerivedQuantity;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.message.MessageNumbers;
import org.tailfit.internal.message.Notice;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.parameter.Slice;
import org.tailfit.internal.parameter.Smoothness;
import org.tailfit.internal.recursion.Step;
import org.tailfit.internal.variance.VarianceModel;

/** Mean x variance x law. Parameters are ordered the same way, with the variance's regressors after its own. */
public final class Specification {
    private final MeanModel mean;
    private final VarianceModel variance;
    private final List<String> varianceRegressors;
    private final Family family;
    private final ShapeModel shape;
    private final Restriction restriction;
    private final List<Parameter> parameters;
    private final List<String> names;
    private final List<String> regressors;
    private final Slice meanSlice;
    private final VariancePart variancePart;

    /** Made when first needed, since many specifications are only compared. Threads that race make equal ones. */
    private @Nullable List<Nesting> nestings;

    private @Nullable Specification rough;
    private @Nullable Specification unrestricted;

    public Specification(
            MeanModel mean, VarianceModel variance, List<String> varianceRegressors, Family family, ShapeModel shape) {
        this(mean, variance, varianceRegressors, family, shape, Restriction.NONE);
    }

    private Specification(
            MeanModel mean,
            VarianceModel variance,
            List<String> varianceRegressors,
            Family family,
            ShapeModel shape,
            Restriction restriction) {
        this.restriction = restriction;
        this.mean = mean;
        this.variance = variance;
        this.varianceRegressors = List.copyOf(varianceRegressors);
        this.family = family;
        this.shape = shape;
        List<Parameter> all = mean.parameters();
        meanSlice = new Slice(0, all.size());
        all.addAll(variance.parameters());
        Slice own = new Slice(meanSlice.to(), all.size());
        if (!varianceRegressors.isEmpty() && variance.intercept() != VarianceModel.Intercept.NONE) {
            // Regressors can keep the variance positive in the intercept's place.
            all.set(own.from(), Parameter.free(all.get(own.from()).name()));
        }
        varianceRegressors.forEach(name -> all.add(Parameter.free("variance_" + name)));
        Slice ofRegressors = own.next(varianceRegressors.size());
        all.addAll(shape.parameters(family));
        variancePart = new VariancePart(
                variance, own, ofRegressors, new LawPart(family, shape, new Slice(ofRegressors.to(), all.size())));
        parameters = List.copyOf(all);
        regressors = Stream.of(mean.regressors(), varianceRegressors, shape.regressors())
                .flatMap(List::stream)
                .distinct()
                .toList();
        names = all.stream().map(Parameter::name).toList();
    }

    public MeanModel mean() {
        return mean;
    }

    public VarianceModel variance() {
        return variance;
    }

    public List<String> varianceRegressors() {
        return varianceRegressors;
    }

    public Family family() {
        return family;
    }

    public ShapeModel shape() {
        return shape;
    }

    public Restriction restriction() {
        return restriction;
    }

    /** Throws unless the values lie in their domains and meet the constraints among them. NaN stands for a value not given. */
    public void checkGiven(double[] values) {
        Parameter.checkGiven(parameters, values);
        variance.region().ifPresent(region -> region.check(values, variancePart.own.from()));
    }

    public List<Parameter> parameters() {
        return parameters;
    }

    public List<String> names() {
        return names;
    }

    public Slice meanSlice() {
        return meanSlice;
    }

    public VariancePart variancePart() {
        return variancePart;
    }

    public LawPart lawPart() {
        return variancePart.law;
    }

    /** The models that this one contains directly. */
    public List<Nesting> nestings() {
        List<Nesting> made = nestings == null ? Nesting.of(this) : nestings;
        nestings = made;
        return made;
    }

    /** The parameters that move the residuals or the variances. */
    public Slice filtering() {
        return new Slice(0, variance.usesScore() ? parameters.size() : variancePart.slice.to());
    }

    public Step step() {
        return variancePart.step();
    }

    /** Every regressor's name, once. */
    public List<String> regressors() {
        return regressors;
    }

    /** The realized measure in some data; null if the model has none. */
    public @Nullable RealizedMeasure measureIn(Observations data) throws UnusableSeriesException {
        String name = variance.measure().orElse(null);
        return name == null ? null : new RealizedMeasure(name, data, mean.conditioned());
    }

    public Specification with(MeanModel other) {
        return new Specification(other, variance, varianceRegressors, family, shape, restriction);
    }

    public Specification with(VarianceModel other, List<String> otherRegressors) {
        return new Specification(mean, other, otherRegressors, family, shape, restriction);
    }

    public Specification with(Family other, ShapeModel otherShape) {
        return new Specification(mean, variance, varianceRegressors, other, otherShape, restriction);
    }

    public Specification with(Restriction other) {
        return new Specification(mean, variance, varianceRegressors, family, shape, other);
    }

    /** This model with no restriction. It is kept, since every stationary fit asks for it. */
    public Specification unrestricted() {
        Specification made = unrestricted == null ? with(Restriction.NONE) : unrestricted;
        unrestricted = made;
        return made;
    }

    /** This model under a rough version of its law. It is kept, since every fit to a short series asks for it. */
    public Specification under(Family roughLaw) {
        Specification kept = rough;
        Specification made = kept == null || !kept.family.equals(roughLaw) ? with(roughLaw, shape) : kept;
        rough = made;
        return made;
    }

    /** What a user should know of parameters in the user's units, which have this persistence: chiefly, what has no long run. */
    public List<Notice> warnings(double[] theta, double persistence) {
        List<Notice> warnings = new ArrayList<>();
        if (persistence >= 1) {
            warnings.add(Notice.Code.INFINITE_VARIANCE.with("persistence is " + MessageNumbers.number(persistence)
                    + ", not below 1: " + variancePart.longRun(theta).infiniteMoment() + " is infinite"));
        } else if (variance.decaysGeometrically() && variancePart.longRun(theta).lagsDiverge()) {
            warnings.add(Notice.Code.NONSTATIONARY_VARIANCE.with(
                    "the betas are not stationary: a root of their polynomial lies on or inside the unit circle"));
        }
        warnings.addAll(mean.warnings(theta));
        return warnings;
    }

    /** The quantities that the law derives from this model's parameters, by name. */
    public Map<String, ToDoubleFunction<double[]>> derived() {
        DerivedQuantity.Places places = new DerivedQuantity.Places(
                lawPart().slice().from(),
                mean.deltaAt(),
                step().scale().isLog() ? variancePart.interceptAt() : -1,
                theta -> variancePart.persistence(
                        theta, () -> Stream.of(lawPart().moments(theta))));
        Map<String, ToDoubleFunction<double[]>> derived = new LinkedHashMap<>();
        family.derived()
                .forEach(each -> each.formula().apply(places).ifPresent(formula -> derived.put(each.name(), formula)));
        return derived;
    }

    /** How smooth the likelihood is at theta. A kink in the size of a shock counts only if some parameter moves the residuals. */
    public Smoothness smoothness(double[] theta) {
        Smoothness ofLaw = lawPart().smoothness(theta);
        Smoothness ofSize = step().smoothness(variancePart.scaleShape(theta));
        return meanSlice.size() > 0 && ofSize.compareTo(ofLaw) > 0 ? ofSize : ofLaw;
    }

    private List<Object> parts() {
        return List.of(mean, variance, varianceRegressors, family, shape, restriction);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Specification specification && parts().equals(specification.parts());
    }

    @Override
    public int hashCode() {
        return names.hashCode();
    }
}
