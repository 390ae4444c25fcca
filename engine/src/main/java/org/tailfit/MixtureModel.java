package org.tailfit;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.mixture.CecfEstimator;
import org.tailfit.internal.mixture.MixtureResult;
import org.tailfit.internal.mixture.MixtureSample;
import org.tailfit.internal.mixture.MlEstimator;
import org.tailfit.internal.risk.Dynamics;
import org.tailfit.internal.risk.Refitter;
import org.tailfit.internal.shared.PlainValue;

/**
 * A normal mixture to fit, and how.
 *
 * <pre>{@code
 * MixtureModel iterated = MixtureModel.cecf(2);
 * MixtureModel atOne = MixtureModel.cecf(2, 1.0);
 * }</pre>
 */
public final class MixtureModel implements ReturnModel {
    private static final int MOST_COMPONENTS = 12;

    private final int components;
    private final MixtureMethod method;
    private final @Nullable Criterion criterion;
    private final double b;

    private MixtureModel(int components, MixtureMethod method, @Nullable Criterion criterion, double b) {
        if (components < 1 || components > MOST_COMPONENTS) {
            throw new IllegalArgumentException(
                    "a mixture has 1 to " + MOST_COMPONENTS + " components, not " + components);
        }
        this.components = components;
        this.method = method;
        this.criterion = criterion;
        this.b = b;
    }

    /** Returns the iterated CECF estimator of 1 to 12 components, with b chosen by {@link Criterion#DETERMINANT}. */
    public static MixtureModel cecf(int components) {
        return cecf(components, Criterion.DETERMINANT);
    }

    /** Returns the iterated CECF estimator, with b chosen by a criterion. */
    public static MixtureModel cecf(int components, Criterion criterion) {
        return new MixtureModel(
                components, MixtureMethod.CECF, Objects.requireNonNull(criterion, "criterion"), Double.NaN);
    }

    /** Returns the CECF estimator at a fixed positive b, which has the units of a variance. */
    public static MixtureModel cecf(int components, double b) {
        NormalMixture.B.check(b);
        return new MixtureModel(components, MixtureMethod.CECF, null, b);
    }

    /** Returns the maximum likelihood estimator. */
    public static MixtureModel maximumLikelihood(int components) {
        return new MixtureModel(components, MixtureMethod.ML, null, Double.NaN);
    }

    /** Returns the number of components. */
    public int components() {
        return components;
    }

    /** Returns the method. */
    public MixtureMethod method() {
        return method;
    }

    /** Returns what chooses b, or nothing if b is fixed or the method has none. */
    public Optional<Criterion> criterion() {
        return Optional.ofNullable(criterion);
    }

    /** Returns {@code weight1}, {@code mean1}, {@code variance1}, {@code weight2} and so on. */
    @Override
    public List<String> parameterNames() {
        return IntStream.rangeClosed(1, components)
                .boxed()
                .flatMap(k -> Stream.of("weight" + k, "mean" + k, "variance" + k))
                .toList();
    }

    /** Returns the fixed b, or nothing if b is chosen or the method has none. */
    public OptionalDouble b() {
        return Double.isNaN(b) ? OptionalDouble.empty() : OptionalDouble.of(b);
    }

    @Override
    public FittedModel at(double... parameters) {
        if (parameters.length != 3 * components) {
            throw new IllegalArgumentException(
                    "the mixture has the parameters " + parameterNames() + ", not " + parameters.length);
        }
        double[] own = parameters.clone();
        IntFunction<double[]> part = kind -> IntStream.range(0, components)
                .mapToDouble(k -> own[3 * k + kind])
                .toArray();
        return new FittedModel(
                this, own, Dynamics.of(NormalMixture.of(part.apply(0), part.apply(1), part.apply(2)).components));
    }

    /** See {@link ModelOption#valuesOf}. */
    Map<String, Object> options() {
        Map<String, Object> values = new LinkedHashMap<>();
        values.put("components", components);
        values.put("method", method.label());
        criterion().ifPresent(chosen -> values.put("criterion", chosen.label()));
        b().ifPresent(value -> values.put("fixed", Map.of("b", value)));
        return values;
    }

    static MixtureModel of(PlainValue values) {
        int components = values.get("components").wholeNumber();
        PlainValue method = values.get("method");
        PlainValue b = values.get("fixed").get("b");
        MixtureModel model = method.present() && MixtureMethod.named(method.text()) == MixtureMethod.ML
                ? maximumLikelihood(components)
                : values.get("criterion").present()
                        ? cecf(
                                components,
                                Criterion.named(values.get("criterion").text()))
                        : b.present() ? cecf(components, b.number()) : cecf(components);
        if (!model.options().keySet().containsAll(values.keys())) {
            throw new IllegalArgumentException(
                    model + " takes " + model.options().keySet() + ", not " + values.keys());
        }
        return model;
    }

    /** The fit, by way of an earlier one if that is given and leads to a proper optimum. */
    MixtureResult fit(double[] values, @Nullable MixtureResult earlier, Resources resources)
            throws UnusableSeriesException {
        MixtureSample sample = new MixtureSample(values, components);
        if (method == MixtureMethod.ML) {
            MlEstimator estimator = new MlEstimator(sample, resources);
            return Optional.ofNullable(earlier).flatMap(estimator::follow).orElseGet(() -> estimator.fit(components));
        }
        CecfEstimator estimator = new CecfEstimator(sample, components, resources);
        Optional<MixtureResult> followed = Optional.ofNullable(earlier)
                .flatMap(result -> estimator.follow(result, criterion == null, criterion == Criterion.TRACE));
        if (followed.isPresent()) {
            return followed.get();
        }
        return criterion == null ? estimator.fit(b) : estimator.iterate(criterion == Criterion.TRACE);
    }

    Refitter refitter(Resources resources) {
        AtomicReference<@Nullable MixtureResult> last = new AtomicReference<>();
        return window -> {
            MixtureResult result = fit(window.values, last.get(), resources);
            if (result.reason != null) {
                throw new UnusableSeriesException(result.reason);
            }
            last.set(result);
            return new Refitter.Refit(Dynamics.of(result.mixture), result.logLikelihood);
        };
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof MixtureModel && toString().equals(other.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }

    @Override
    public String toString() {
        String how = criterion != null ? ", b by " + criterion.label() : Double.isNaN(b) ? "" : ", b = " + b;
        return components + (components == 1 ? " normal by " : " normals by ") + method.label() + how;
    }
}
