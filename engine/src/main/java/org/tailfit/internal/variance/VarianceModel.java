package org.tailfit.internal.variance;

import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.tailfit.internal.parameter.LinearRegion;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.recursion.Recursion;
import org.tailfit.internal.recursion.StepBuilder;
import org.tailfit.internal.recursion.StepFilter;
import org.tailfit.internal.recursion.StepRecursion;

/**
 * A model of the conditional variance. It writes its step once, and the filter, the derivatives, the paths, the simulation and the
 * forecasts follow from that. Implementations are immutable, and equal if they are the same model.
 */
public interface VarianceModel {
    int USUAL_TRUNCATION = 1000;

    /**
     * A smaller model inside this one.
     *
     * @param lift this model's parameters from the smaller one's
     * @param onBound whether the smaller model lies on a bound of this one
     * @param regular false if some parameter of this model has no effect there
     * @param sameX whether x is the same in both there, so that regressors' coefficients carry over
     */
    record Nested(
            VarianceModel smaller, UnaryOperator<double[]> lift, boolean onBound, boolean regular, boolean sameX) {}

    /** How the first parameter enters x. */
    enum Intercept {
        /** It is the intercept of every state. */
        PLAIN,
        /** The intercept is that parameter times a function of the others. */
        SCALED,
        /** There is no intercept, and no parameter has units. */
        NONE
    }

    Order order();

    /** Why the model does not exist at an order; nothing if it does. */
    default Optional<String> objection(Order order) {
        return Optional.empty();
    }

    default Intercept intercept() {
        return Intercept.PLAIN;
    }

    /** The linear constraints among its parameters, if it has any. */
    default Optional<LinearRegion> region() {
        return Optional.empty();
    }

    /** Whether its form leaves it no long-run variance to estimate, or one that only a cut-off gives it. */
    default boolean integrated() {
        return false;
    }

    /** Whether a shock fades by a steady factor, so that it has a half-life. */
    default boolean decaysGeometrically() {
        return true;
    }

    /** Whether the parameter at an index has no effect at these values. */
    default boolean unidentified(double[] values, int index) {
        return false;
    }

    /** How this model lies inside a larger one that does not list it as {@link #nested}, since its search needs no help from it. */
    default Optional<Nested> inside(VarianceModel larger) {
        return Optional.empty();
    }

    /** The lag at which an infinite sum is cut off. */
    default int truncation() {
        return USUAL_TRUNCATION;
    }

    /** This model cut off at another lag; nothing if it has no such sum. */
    default Optional<VarianceModel> withTruncation(int lags) {
        return Optional.empty();
    }

    /** The name of the realized measure that it observes besides the returns, if it observes one. */
    default Optional<String> measure() {
        return Optional.empty();
    }

    /** This model with another {@link #measure}, if it has one. */
    default VarianceModel withMeasure(String name) {
        return this;
    }

    /** The same kind of model at another order. */
    VarianceModel withOrder(Order order);

    List<Parameter> parameters();

    /** Writes the model's equations. */
    void write(StepBuilder step);

    SearchHints hints();

    /** The values at which the variance is {@code level} throughout. */
    double[] flat(double level);

    /** The models that this one contains directly. */
    List<Nested> nested();

    /** Whether its step takes the {@link StepBuilder#elasticity} of the law. */
    default boolean usesScore() {
        return false;
    }

    /** Whether past shocks move the variance. */
    default boolean dynamic() {
        return true;
    }

    /** The passes over blocks. A model may give tuned ones, which a test holds equal to these. */
    default Recursion recursion(Recursion.Setting setting) {
        return new StepRecursion(StepFilter.of(setting));
    }

    /** The model that results when the parameters that it lacks are 0. */
    default Nested atZero(VarianceModel smaller) {
        List<Parameter> own = parameters();
        List<String> names = smaller.parameters().stream().map(Parameter::name).toList();
        return new Nested(
                smaller,
                values -> own.stream()
                        .mapToInt(each -> names.indexOf(each.name()))
                        .mapToDouble(i -> i < 0 ? 0 : values[i])
                        .toArray(),
                own.stream()
                        .anyMatch(each ->
                                !names.contains(each.name()) && each.domain().lower() == 0),
                true,
                true);
    }

    /** This model at the next lower orders. */
    default Stream<Nested> lowerOrders() {
        return order().lower().stream()
                .filter(lower -> objection(lower).isEmpty())
                .map(this::withOrder)
                .map(this::atZero);
    }
}
