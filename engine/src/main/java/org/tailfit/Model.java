package org.tailfit;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.distribution.Parameter;
import org.tailfit.internal.model.Specification;

/**
 * What to fit: {@code y[t] = m[t] + sqrt(h[t]) z[t]}, with a mean m, a variance h and a law of z.
 *
 * <pre>{@code
 * Model model = Model.of(Variance.GARCH, Law.NLN).withOrder(2, 1).withFixed("rho", 0);
 * }</pre>
 */
public final class Model {
    private static final int LONGEST_LAG = 100;

    private final Variance variance;
    private final Law law;
    private final Mean mean;
    private final int p;
    private final int q;
    private final Map<String, Double> fixed;
    private final Specification specification;
    private final List<String> names;

    private Model(Variance variance, Law law, Mean mean, int p, int q, Map<String, Double> fixed) {
        this.variance = variance;
        this.law = law;
        this.mean = Objects.requireNonNull(mean, "mean");
        this.p = variance == Variance.CONSTANT ? 0 : p;
        this.q = variance == Variance.CONSTANT ? 0 : q;
        this.fixed = Collections.unmodifiableMap(new LinkedHashMap<>(fixed));
        specification = new Specification(mean == Mean.CONSTANT, variance.model(p, q), law.family());
        names = specification.parameters().stream().map(Parameter::name).toList();
        fixed.forEach(this::check);
    }

    /** Returns the model of order (1, 1) with a constant mean and no parameter fixed. */
    public static Model of(Variance variance, Law law) {
        return new Model(variance, law, Mean.CONSTANT, 1, 1, Map.of());
    }

    /** Returns this model with another mean. */
    public Model withMean(Mean mean) {
        return new Model(variance, law, mean, p, q, fixed);
    }

    /**
     * Returns this model with {@code p} lagged shocks (alphas) and {@code q} lagged variances (betas). A constant variance
     * has no order and ignores it.
     *
     * @throws IllegalArgumentException unless p is from 1 to 100 and q from 0 to 100
     */
    public Model withOrder(int p, int q) {
        if (p < 1 || q < 0 || p > LONGEST_LAG || q > LONGEST_LAG) {
            throw new IllegalArgumentException("the order needs 1 to " + LONGEST_LAG + " alphas and 0 to " + LONGEST_LAG
                    + " betas, not " + p + " and " + q);
        }
        return new Model(variance, law, mean, p, q, fixed);
    }

    /**
     * Returns this model with a parameter held at a value, in the data's units.
     *
     * @throws IllegalArgumentException if the model has no such parameter or the value is outside its range
     */
    public Model withFixed(String parameter, double value) {
        Map<String, Double> more = new LinkedHashMap<>(fixed);
        more.put(parameter, value);
        return new Model(variance, law, mean, p, q, more);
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
        return mean;
    }

    /** Returns the number of lagged shocks; 0 for a constant variance. */
    public int p() {
        return p;
    }

    /** Returns the number of lagged variances; 0 for a constant variance. */
    public int q() {
        return q;
    }

    /** Returns the fixed parameters' values by name. */
    public Map<String, Double> fixed() {
        return fixed;
    }

    /** Returns the names of all parameters, fixed or not: the mean's, then the variance's, then the law's. */
    public List<String> parameterNames() {
        return names;
    }

    Specification specification() {
        return specification;
    }

    int freeCount() {
        return names.size() - fixed.size();
    }

    /** Each parameter's fixed value, or NaN if it is free. */
    double[] fixedValues() {
        double[] values = new double[names.size()];
        Arrays.setAll(values, i -> fixed.getOrDefault(names.get(i), Double.NaN));
        return values;
    }

    int indexOf(String parameter) {
        int index = names.indexOf(parameter);
        if (index < 0) {
            throw new IllegalArgumentException(
                    label() + " has no parameter '" + parameter + "'; it has " + String.join(", ", names));
        }
        return index;
    }

    void check(String parameter, double value) {
        specification.parameters().get(indexOf(parameter)).check(value);
    }

    private String label() {
        return variance.label() + (variance == Variance.CONSTANT ? "" : "(" + p + "," + q + ")") + " " + law.label();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Model model && specification.equals(model.specification) && fixed.equals(model.fixed);
    }

    @Override
    public int hashCode() {
        return Objects.hash(names, fixed);
    }

    @Override
    public String toString() {
        return label() + ", " + mean.label() + " mean" + (fixed.isEmpty() ? "" : ", fixed " + fixed);
    }
}
