package org.tailfit.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.parameter.Smoothness;

/** Mean x variance x law. Parameters are ordered the same way, with the variance's regressors after its own. */
public final class Specification {
    /** The least variance intercept that estimation tries, as a share of the sample variance. */
    public static final double LEAST_VARIANCE = 1e-10;

    private final MeanModel mean;
    private final VarianceModel variance;
    private final List<String> varianceRegressors;
    private final Family family;
    private final ShapeModel shape;
    private final List<Parameter> parameters;
    private final List<String> names;
    private final int varianceAt;
    private final int shapeAt;

    public Specification(
            MeanModel mean, VarianceModel variance, List<String> varianceRegressors, Family family, ShapeModel shape) {
        this.mean = mean;
        this.variance = variance;
        this.varianceRegressors = List.copyOf(varianceRegressors);
        this.family = family;
        this.shape = shape;
        List<Parameter> all = mean.parameters();
        varianceAt = all.size();
        all.addAll(variance.parameters());
        if (!varianceRegressors.isEmpty()) {
            // Regressors can keep the variance positive in the intercept's place.
            all.set(varianceAt, Parameter.free(all.get(varianceAt).name()));
        }
        varianceRegressors.forEach(name -> all.add(Parameter.free("variance_" + name)));
        shapeAt = all.size();
        all.addAll(shape.parameters(family));
        parameters = List.copyOf(all);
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

    /** Every regressor's name, once. */
    public List<String> regressors() {
        return Stream.of(mean.regressors(), varianceRegressors, shape.regressors())
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    public Specification with(MeanModel other) {
        return new Specification(other, variance, varianceRegressors, family, shape);
    }

    public Specification with(VarianceModel other, List<String> regressors) {
        return new Specification(mean, other, regressors, family, shape);
    }

    public Specification with(Family other, ShapeModel otherShape) {
        return new Specification(mean, variance, varianceRegressors, other, otherShape);
    }

    /** The persistence under the law at theta, whose shape must be constant. */
    public double persistence(double[] theta) {
        return variance.persistence(
                theta,
                varianceAt,
                () -> family.density(Arrays.copyOfRange(theta, shapeAt, theta.length))
                        .fallShare());
    }

    /** The coefficients of the series' own lags. */
    public double[] autoregression(double[] theta) {
        int first = mean.intercept() ? 1 : 0;
        return Arrays.copyOfRange(theta, first, first + mean.ar());
    }

    /** How smooth the likelihood is at theta. EGARCH's |z| is a kink wherever a parameter moves the residuals. */
    public Smoothness smoothness(double[] theta) {
        Smoothness ofLaw = shape.varies() ? Smoothness.SMOOTH : family.smoothness(theta, shapeAt);
        return ofLaw == Smoothness.SMOOTH && variance.logarithmic() && varianceAt > 0 ? Smoothness.KINKED : ofLaw;
    }

    private List<Object> parts() {
        return List.of(mean, variance, varianceRegressors, family, shape);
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
