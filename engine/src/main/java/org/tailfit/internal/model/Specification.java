package org.tailfit.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.law.DerivedQuantity;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.law.ShockMoments;
import org.tailfit.internal.message.MessageNumbers;
import org.tailfit.internal.message.Notice;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.parameter.Smoothness;
import org.tailfit.internal.recursion.Coefficients;
import org.tailfit.internal.recursion.LongRun;
import org.tailfit.internal.recursion.Step;
import org.tailfit.internal.recursion.StepBuilder;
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
    private final int varianceAt;
    private final int shapeAt;

    /** Made when first needed, since many specifications are only compared. Threads that race make equal ones. */
    private @Nullable Step step;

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
        varianceAt = all.size();
        all.addAll(variance.parameters());
        if (!varianceRegressors.isEmpty() && variance.intercept() != VarianceModel.Intercept.NONE) {
            // Regressors can keep the variance positive in the intercept's place.
            all.set(varianceAt, Parameter.free(all.get(varianceAt).name()));
        }
        varianceRegressors.forEach(name -> all.add(Parameter.free("variance_" + name)));
        shapeAt = all.size();
        all.addAll(shape.parameters(family));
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
        variance.region().ifPresent(region -> region.check(values, varianceAt));
    }

    public List<Parameter> parameters() {
        return parameters;
    }

    public List<String> names() {
        return names;
    }

    /** The index of the first variance parameter. */
    public int varianceAt() {
        return varianceAt;
    }

    /** The index of the first variance regressor's coefficient. */
    public int varianceRegressorsAt() {
        return shapeAt - varianceRegressors.size();
    }

    /** The index of the first shape parameter. */
    public int shapeAt() {
        return shapeAt;
    }

    /** The models that this one contains directly. */
    public List<Nesting> nestings() {
        List<Nesting> made = nestings == null ? Nesting.of(this) : nestings;
        nestings = made;
        return made;
    }

    public Step step() {
        Step made = step;
        if (made == null) {
            StepBuilder builder = new StepBuilder(variance.parameters());
            variance.write(builder);
            made = builder.build();
            step = made;
        }
        return made;
    }

    /** The variance's step at theta, for any use but starting a filter. */
    public Coefficients coefficients(double[] theta) {
        return new Coefficients(step()).set(theta, varianceAt, Step.anyPresample());
    }

    /** The parameter that shapes the size of a shock, such as APARCH's power; 0 if the variance has none. */
    public double scaleShape(double[] theta) {
        int at = step().shapeAt();
        return at < 0 ? 0 : theta[varianceAt + at];
    }

    public LongRun longRun(double[] theta) {
        return step().scale().longRun(coefficients(theta));
    }

    /** Every regressor's name, once. */
    public List<String> regressors() {
        return regressors;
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

    /** The law at theta, whose shape must be constant. */
    public ShockMoments law(double[] theta) {
        return new ShockMoments(family, Arrays.copyOfRange(theta, shapeAt, theta.length));
    }

    /** The persistence under that law. */
    private double persistence(double[] theta) {
        return persistence(theta, () -> Stream.of(law(theta)));
    }

    /** The persistence under the average of some laws. */
    public double persistence(double[] theta, Supplier<Stream<ShockMoments>> laws) {
        return variance.persistence(coefficients(theta), laws);
    }

    /**
     * The volatility at the long-run mean of x, with the variance's regressors at these values. It is infinite if there is no such mean, and
     * NaN if it would depend on a shape that varies.
     */
    public double longRunVolatility(double[] theta, double persistence, double[] regressors) {
        Coefficients c = coefficients(theta);
        LongRun longRun = c.scale.longRun(c);
        if (persistence >= 1 || longRun.lagsDiverge()) {
            return Double.POSITIVE_INFINITY;
        }
        if (shape.varies() && c.scale.standardizesShocks()) {
            return Double.NaN;
        }
        double intercept = c.intercepts[0];
        for (int j = 0; j < regressors.length; j++) {
            intercept += theta[varianceRegressorsAt() + j] * regressors[j];
        }
        return Math.sqrt(longRun.restingVariance(intercept, variance.dynamic() ? persistence : 0, law(theta)));
    }

    /** What a user should know of parameters in the user's units, which have this persistence: chiefly, what has no long run. */
    public List<Notice> warnings(double[] theta, double persistence) {
        List<Notice> warnings = new ArrayList<>();
        if (persistence >= 1) {
            warnings.add(Notice.Code.INFINITE_VARIANCE.with("persistence is " + MessageNumbers.number(persistence)
                    + ", not below 1: " + longRun(theta).infiniteMoment() + " is infinite"));
        } else if (variance.decaysGeometrically() && longRun(theta).lagsDiverge()) {
            warnings.add(Notice.Code.NONSTATIONARY_VARIANCE.with(
                    "the betas are not stationary: a root of their polynomial lies on or inside the unit circle"));
        }
        warnings.addAll(mean.warnings(theta));
        return warnings;
    }

    /** The quantities that the law derives from this model's parameters, by name. */
    public Map<String, ToDoubleFunction<double[]>> derived() {
        // Only the log of a variance shifts when the units change.
        boolean logs = step().scale().unitShift(2) != 0;
        DerivedQuantity.Places places =
                new DerivedQuantity.Places(shapeAt, mean.deltaAt(), logs ? varianceAt : -1, this::persistence);
        Map<String, ToDoubleFunction<double[]>> derived = new LinkedHashMap<>();
        family.derived()
                .forEach(each -> each.formula().apply(places).ifPresent(formula -> derived.put(each.name(), formula)));
        return derived;
    }

    public Smoothness smoothnessOfLaw(double[] theta) {
        return shape.varies() ? Smoothness.SMOOTH : family.smoothness(theta, shapeAt);
    }

    /** How smooth the likelihood is at theta. A kink in the size of a shock counts only if some parameter moves the residuals. */
    public Smoothness smoothness(double[] theta) {
        Smoothness ofLaw = smoothnessOfLaw(theta);
        Smoothness ofSize = step().scale().smoothness(scaleShape(theta));
        return varianceAt > 0 && ofSize.compareTo(ofLaw) > 0 ? ofSize : ofLaw;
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
