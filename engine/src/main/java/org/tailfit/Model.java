package org.tailfit;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.model.MeanModel;
import org.tailfit.internal.model.Restriction;
import org.tailfit.internal.model.ShapeModel;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.risk.Dynamics;
import org.tailfit.internal.variance.VarianceModel;

/**
 * What to fit: {@code y[t] = m[t] + sqrt(h[t]) z[t]}, with a mean m, a variance h and a law of z.
 *
 * <pre>{@code
 * Model model = Model.of(Variance.GARCH, Law.NLN).withOrder(2, 1).withFixed("rho", 0);
 * }</pre>
 */
public final class Model implements ReturnModel {
    private static final int LONGEST_LAG = 100;
    private static final int LONGEST_TRUNCATION = 10_000;

    private final Variance variance;
    private final Law law;
    private final Specification specification;
    private final Map<String, Double> fixed;

    private Model(Variance variance, Law law, Specification specification, Map<String, Double> fixed) {
        this.variance = variance;
        this.law = law;
        this.specification = specification;
        this.fixed = Collections.unmodifiableMap(new LinkedHashMap<>(fixed));
        if (Set.copyOf(specification.names()).size() < specification.names().size()) {
            throw new IllegalArgumentException(
                    "two parameters would have the same name, in " + specification.names() + "; rename a regressor");
        }
        if (specification.variance().usesScore()) {
            checkScore();
        }
        fixed.forEach(this::check);
        specification.checkGiven(fixedValues());
        if (specification.restriction().any()) {
            checkRestriction();
        }
    }

    private void checkScore() {
        if (!law.hasScore()) {
            throw new IllegalArgumentException(variance.label() + " is driven by the score of its law, and "
                    + law.label() + " has no usable one; use "
                    + Arrays.stream(Law.values())
                            .filter(Law::hasScore)
                            .map(Law::label)
                            .collect(Collectors.joining(", ")));
        }
        if (specification.shape().varies()) {
            throw new IllegalArgumentException(
                    variance.label() + " is driven by the score of its law, and so needs a constant shape");
        }
    }

    private void checkRestriction() {
        String what = isTargeting() ? "variance targeting" : "a stationary fit";
        if (specification.variance().integrated()) {
            throw new IllegalArgumentException(
                    what + " needs a long-run variance, which " + variance.label() + " does not have");
        }
        if (specification.variance().measure().isPresent()) {
            throw new IllegalArgumentException(
                    what + " is not available with " + variance.label() + ", whose long run depends on its measure");
        }
        if (!specification.step().hasLongRun()) {
            throw new IllegalArgumentException(what + " needs a closed form of the long-run variance, which "
                    + variance.label() + " does not have");
        }
        if (specification.shape().varies() && specification.step().usesMeanSizes()) {
            throw new IllegalArgumentException(what + " needs a constant shape with " + variance.label()
                    + ", whose persistence depends on the law");
        }
        String intercept = parameterNames().get(specification.variancePart().interceptAt());
        if (isTargeting() && fixed.containsKey(intercept)) {
            throw new IllegalArgumentException(what + " sets " + intercept + ", so it cannot be fixed too");
        }
    }

    /** Returns the model of order (1, 1) with a constant mean and no parameter fixed. */
    public static Model of(Variance variance, Law law) {
        return new Model(
                variance,
                law,
                new Specification(
                        MeanModel.CONSTANT, variance.model(1, 1), List.of(), law.family(), ShapeModel.CONSTANT),
                Map.of());
    }

    private Model with(Specification other) {
        return new Model(variance, law, other, fixed);
    }

    /**
     * Returns this model with another variance model, of the same order; (1, 1) after a constant variance.
     *
     * @throws IllegalArgumentException if the order, a fixed value or targeting does not suit the new model
     */
    public Model withVariance(Variance other) {
        VarianceModel model = p() == 0 ? other.model(1, 1) : other.model(p(), q());
        return new Model(other, law, specification.with(model, varianceRegressors()), fixed);
    }

    /**
     * Returns this model with another law.
     *
     * @throws IllegalArgumentException if a fixed value or a varying parameter does not suit the new law
     */
    public Model withLaw(Law other) {
        varying().keySet().forEach(other::varyingRange);
        return new Model(variance, other, specification.with(other.family(), specification.shape()), fixed);
    }

    /** Returns this model with or without an intercept in the mean. */
    public Model withMean(Mean mean) {
        return with(specification.with(specification.mean().withIntercept(mean.equals(Mean.CONSTANT))));
    }

    /**
     * Returns this model with {@code ar1} and further lags of the series in the mean. The likelihood is conditional on that
     * many first observations.
     *
     * @throws IllegalArgumentException unless the number is from 0 to 100
     */
    public Model withAr(int lags) {
        if (lags < 0 || lags > LONGEST_LAG) {
            throw new IllegalArgumentException("an autoregression has 0 to " + LONGEST_LAG + " lags, not " + lags);
        }
        return with(specification.with(specification.mean().withAr(lags)));
    }

    /**
     * Returns this model with {@code ma1} and further lags of the residual in the mean. Residuals before the sample are 0.
     *
     * @throws IllegalArgumentException unless the number is from 0 to 100
     */
    public Model withMa(int lags) {
        if (lags < 0 || lags > LONGEST_LAG) {
            throw new IllegalArgumentException("a moving average has 0 to " + LONGEST_LAG + " lags, not " + lags);
        }
        return with(specification.with(specification.mean().withMa(lags)));
    }

    /** Returns this model with or without {@code delta sqrt(h[t])} in the mean. */
    public Model withInMean(boolean inMean) {
        return with(specification.with(specification.mean().withInMean(inMean)));
    }

    /** Returns this model with these {@linkplain Series#withRegressor regressors} in the mean, as {@code mean_NAME}. */
    public Model withMeanRegressors(List<String> names) {
        return with(specification.with(specification.mean().withRegressors(names)));
    }

    /** Returns this model with these regressors in the variance's equation, as {@code variance_NAME}. */
    public Model withVarianceRegressors(List<String> names) {
        return with(specification.with(specification.variance(), names));
    }

    /** Returns this model with {@code nu} varying from 2.1 to 30, or {@code lambda} from -0.9 to 0.9. */
    public Model withVarying(String parameter) {
        List<Double> range = law.varyingRange(parameter);
        return withVarying(parameter, range.get(0), range.get(1));
    }

    /**
     * Returns this model with a shape parameter varying over time, as in Hansen. It is a logistic function, between the
     * bounds, of {@code NAME_const + NAME_e e[t-1] + NAME_e2 e[t-1]^2}.
     *
     * @throws IllegalArgumentException unless it is a parameter of {@link Law#T} or {@link Law#SKEWT} and the bounds lie in its range
     */
    public Model withVarying(String parameter, double lower, double upper) {
        int index = law.parameterNames().indexOf(parameter);
        law.varyingRange(parameter);
        law.family().parameters().get(index).check(lower);
        law.family().parameters().get(index).check(upper);
        if (lower >= upper) {
            throw new IllegalArgumentException("the lower bound of " + parameter + " must be below the upper");
        }
        Map<String, ShapeModel.Range> ranges =
                new HashMap<>(specification.shape().varying());
        ranges.put(parameter, new ShapeModel.Range(lower, upper));
        return with(
                specification.with(law.family(), new ShapeModel(ranges, shapeRegressors(), hasShapeInteractions())));
    }

    /**
     * Returns this model with regressors in each varying shape parameter, as {@code nu_NAME}, and if asked for their
     * products with e[t-1], as {@code nu_e_NAME}.
     *
     * @throws IllegalArgumentException if no parameter varies
     */
    public Model withShapeRegressors(List<String> names, boolean interactions) {
        if (!specification.shape().varies() && !names.isEmpty()) {
            throw new IllegalArgumentException("shape regressors need a shape parameter that varies");
        }
        return with(specification.with(
                law.family(),
                new ShapeModel(specification.shape().varying(), names, interactions && !names.isEmpty())));
    }

    /**
     * Returns this model with {@code p} lagged shocks (alphas) and {@code q} lagged variances (betas). A constant variance
     * has no order and ignores it.
     *
     * @throws IllegalArgumentException unless p is from 1 to 100 and q from 0 to 100, and the variance model {@linkplain Variance#hasOrder has}
     *     that order
     */
    public Model withOrder(int p, int q) {
        if (p < 1 || q < 0 || p > LONGEST_LAG || q > LONGEST_LAG) {
            throw new IllegalArgumentException("the order needs 1 to " + LONGEST_LAG + " alphas and 0 to " + LONGEST_LAG
                    + " betas, not " + p + " and " + q);
        }
        return with(specification.with(
                specification.variance().withOrder(variance.model(p, q).order()), varianceRegressors()));
    }

    /**
     * Returns this FIGARCH model with its sum cut off at another lag than 1,000.
     *
     * @throws IllegalArgumentException for any other variance, or unless the number is from 1 to 10,000
     */
    public Model withTruncation(int lags) {
        if (lags < 1 || lags > LONGEST_TRUNCATION) {
            throw new IllegalArgumentException(
                    "the truncation must be from 1 to " + LONGEST_TRUNCATION + " lags, not " + lags);
        }
        return with(specification.with(
                specification
                        .variance()
                        .withTruncation(lags)
                        .orElseThrow(() -> new IllegalArgumentException(
                                variance.label() + " has no sum to truncate; figarch has")),
                varianceRegressors()));
    }

    /** Returns the lag at which FIGARCH's sum is cut off; 1,000 unless {@link #withTruncation} has set it. */
    public int truncation() {
        return specification.variance().truncation();
    }

    /**
     * Returns this {@link Variance#REALIZED} model with its measure of each day's variance: a {@linkplain Series#withRegressor regressor} of the series
     * in any units, or one of those that {@link Series#withBars} adds. Its value at t is of the day of the return at t, and so first moves the variance at
     * t + 1. It may be 0 or NaN on days without one. Forecasts need no future values of it.
     *
     * @throws IllegalArgumentException for any other variance
     */
    public Model withMeasure(String name) {
        if (specification.variance().measure().isEmpty()) {
            throw new IllegalArgumentException(variance.label() + " takes no measure; realized does");
        }
        return with(specification.with(
                specification.variance().withMeasure(Objects.requireNonNull(name, "name")), varianceRegressors()));
    }

    /** Returns the name that {@link #withMeasure} has set; empty if it has set none. */
    public String measure() {
        return specification.variance().measure().orElse("");
    }

    /** The regressors and any measure. */
    List<String> columns() {
        return Stream.concat(specification.regressors().stream(), specification.variance().measure().stream())
                .toList();
    }

    /** Returns the names of the {@linkplain Filtered#path paths} that this model has besides the mean, the variance and the shape. */
    public List<String> pathNames() {
        return specification.step().stateNames();
    }

    /**
     * Returns this model with a parameter held at a value, in the data's units.
     *
     * @throws IllegalArgumentException if the model has no such parameter or the value is outside its range
     */
    public Model withFixed(String parameter, double value) {
        Map<String, Double> more = new LinkedHashMap<>(fixed);
        more.put(parameter, value);
        return new Model(variance, law, specification, more);
    }

    /**
     * Returns this model with or without variance targeting. With it, {@code omega} is not estimated, but is the mean squared residual
     * times 1 less the persistence. It has no standard error, and does not count in AIC and BIC.
     *
     * @throws IllegalArgumentException if the variance model is integrated or {@code omega} is fixed, or if the shape varies and the
     *     persistence depends on it
     */
    public Model withTargeting(boolean targeting) {
        return with(specification.with(new Restriction(targeting, isStationary())));
    }

    /**
     * Returns this model with or without the constraint that its persistence is at most 0.999999.
     *
     * @throws IllegalArgumentException if the variance model is integrated, or if the shape varies and the persistence depends on it
     */
    public Model withStationary(boolean stationary) {
        return with(specification.with(new Restriction(isTargeting(), stationary)));
    }

    /**
     * Returns this model with at least so many first observations left out of its likelihood. Models with different numbers of AR lags can
     * be compared if all hold back the largest.
     *
     * @throws IllegalArgumentException if the number is negative
     */
    public Model withHoldBack(int observations) {
        if (observations < 0) {
            throw new IllegalArgumentException("the observations to hold back must be 0 or more, not " + observations);
        }
        return with(specification.with(specification.mean().withHoldBack(observations)));
    }

    /** Returns whether the variance is targeted. */
    public boolean isTargeting() {
        return specification.restriction().targeting();
    }

    /** Returns whether the persistence is kept below 1. */
    public boolean isStationary() {
        return specification.restriction().stationary();
    }

    /** Returns the number given to {@link #withHoldBack}; 0 by default. */
    public int holdBack() {
        return specification.mean().holdBack();
    }

    /** Returns the index of the first observation in the likelihood: the larger of {@link #ar} and {@link #holdBack}. */
    public int firstObservation() {
        return specification.mean().conditioned();
    }

    /** Returns the variance model. */
    public Variance variance() {
        return variance;
    }

    /** Returns the law of the shocks. */
    public Law law() {
        return law;
    }

    /** Returns the mean's intercept. */
    public Mean mean() {
        return specification.mean().intercept() ? Mean.CONSTANT : Mean.ZERO;
    }

    /** Returns the number of lags of the series in the mean. */
    public int ar() {
        return specification.mean().ar();
    }

    /** Returns the number of lags of the residual in the mean. */
    public int ma() {
        return specification.mean().ma();
    }

    /** Returns whether the mean has {@code delta sqrt(h[t])}. */
    public boolean isInMean() {
        return specification.mean().inMean();
    }

    /** Returns the names of the mean's regressors. */
    public List<String> meanRegressors() {
        return specification.mean().regressors();
    }

    /** Returns the names of the variance's regressors. */
    public List<String> varianceRegressors() {
        return specification.varianceRegressors();
    }

    /** Returns the names of the varying shape's regressors. */
    public List<String> shapeRegressors() {
        return specification.shape().regressors();
    }

    /** Returns whether the shape's regressors also enter times e[t-1]. */
    public boolean hasShapeInteractions() {
        return specification.shape().interactions();
    }

    /** Returns the lower and upper bound of each shape parameter that varies. */
    public Map<String, List<Double>> varying() {
        Map<String, List<Double>> bounds = new LinkedHashMap<>();
        specification
                .shape()
                .varying()
                .forEach((name, range) -> bounds.put(name, List.of(range.lower(), range.upper())));
        return Collections.unmodifiableMap(bounds);
    }

    /** Returns the number of lagged shocks; 0 for a constant variance. */
    public int p() {
        return specification.variance().order().p();
    }

    /** Returns the number of lagged variances; 0 for a constant variance. */
    public int q() {
        return specification.variance().order().q();
    }

    /** Returns the fixed parameters' values by name. */
    public Map<String, Double> fixed() {
        return fixed;
    }

    /** Returns the names of all parameters, fixed or not: the mean's, then the variance's, then the law's. */
    @Override
    public List<String> parameterNames() {
        return specification.names();
    }

    @Override
    public FittedModel at(double... parameters) {
        double[] own = parameters.clone();
        checkAll(own);
        return new FittedModel(this, own, new Dynamics(specification, own));
    }

    Specification specification() {
        return specification;
    }

    /** This model with another law, whose shape is constant and free. */
    Model withFreeLaw(Law other) {
        Map<String, Double> kept = new LinkedHashMap<>(fixed);
        kept.keySet()
                .retainAll(parameterNames()
                        .subList(0, specification.lawPart().slice().from()));
        return new Model(variance, other, specification.with(other.family(), ShapeModel.CONSTANT), kept);
    }

    /** Throws unless these are valid values of all parameters. */
    void checkAll(double[] values) {
        List<Parameter> parameters = specification.parameters();
        if (values.length != parameters.size()) {
            throw new IllegalArgumentException("the model has the " + parameters.size() + " parameters "
                    + parameterNames() + ", not " + values.length);
        }
        for (int i = 0; i < values.length; i++) {
            parameters.get(i).check(values[i]);
        }
        specification.checkGiven(values);
    }

    int freeCount() {
        return specification.names().size() - fixed.size() - (isTargeting() ? 1 : 0);
    }

    /** Each parameter's fixed value, or NaN if it is free. */
    double[] fixedValues() {
        double[] values = new double[specification.names().size()];
        Arrays.setAll(values, i -> fixed.getOrDefault(specification.names().get(i), Double.NaN));
        return values;
    }

    /** Each parameter's starting value, or NaN if it has none; empty if none has. */
    double[] startingValues(Map<String, Double> given) {
        double[] values = fixedValues();
        given.forEach((name, value) -> {
            check(name, value);
            if (fixed.containsKey(name)) {
                throw new IllegalArgumentException(name + " is fixed, and so takes no starting value");
            }
            values[indexOf(name)] = value;
        });
        specification.checkGiven(values);
        return given.isEmpty() ? new double[0] : values;
    }

    int indexOf(String parameter) {
        int index = specification.names().indexOf(parameter);
        if (index < 0) {
            throw new IllegalArgumentException(label() + " has no parameter '" + parameter + "'; it has "
                    + String.join(", ", specification.names()));
        }
        return index;
    }

    void check(String parameter, double value) {
        specification.parameters().get(indexOf(parameter)).check(value);
    }

    private String label() {
        return variance.label() + (p() == 0 ? "" : "(" + p() + "," + q() + ")") + " " + law.label();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Model model && specification.equals(model.specification) && fixed.equals(model.fixed);
    }

    @Override
    public int hashCode() {
        return Objects.hash(specification.names(), fixed);
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ").add(label()).add(mean().label() + " mean");
        if (ar() > 0) {
            text.add("AR(" + ar() + ")");
        }
        if (ma() > 0) {
            text.add("MA(" + ma() + ")");
        }
        if (truncation() != VarianceModel.USUAL_TRUNCATION) {
            text.add("truncation " + truncation());
        }
        if (!measure().isEmpty()) {
            text.add("measure " + measure());
        }
        if (isInMean()) {
            text.add("in-mean");
        }
        if (holdBack() > ar()) {
            text.add(holdBack() + " held back");
        }
        if (specification.restriction().any()) {
            text.add(isTargeting() ? "targeting" : "stationary");
        }
        if (!specification.regressors().isEmpty()) {
            text.add("regressors " + specification.regressors());
        }
        if (specification.shape().varies()) {
            text.add("varying " + varying());
        }
        return text + (fixed.isEmpty() ? "" : ", fixed " + fixed);
    }
}
