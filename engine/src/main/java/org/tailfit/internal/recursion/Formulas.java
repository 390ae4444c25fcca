package org.tailfit.internal.recursion;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.parameter.Expression;
import org.tailfit.internal.parameter.RowProgram;
import org.tailfit.internal.parameter.SerialProgram;

/**
 * The part of a {@link Step} that changes from day to day: its variables, and the sizes of its shocks as formulas of them. Threads can share it.
 *
 * <p>A model that wrote these formulas itself is general. Otherwise there is one shock, whose size is the {@link Scale}'s. The scale then has
 * faster code for a series, and the formula serves only paths that are simulated side by side.
 */
public final class Formulas {
    /** Today's states, volatility and its inverse, residual and standardized residual. */
    record Variables(
            List<Expression> states,
            Expression volatility,
            Expression perVolatility,
            Expression residual,
            Expression standardized) {}

    /** A size, with its derivatives in the residual, in the state that its terms leave, and in some nodes that do not vary. */
    record Shock(Expression size, Expression byResidual, Expression byState, Map<Integer, Expression> byCoefficients) {
        /** In the order in which {@link Shocks#point} takes their rows. */
        Stream<Expression> expressions() {
            return Stream.concat(Stream.of(size, byResidual, byState), byCoefficients.values().stream());
        }
    }

    public final boolean general;

    /** Whether a size depends on the law's shape, so that the filter does. */
    final boolean usesLaw;

    final Variables today;
    final List<Shock> shocks;
    final List<Expression> sizes;
    final boolean kinked;

    /** Null unless the model has stated them. */
    final @Nullable MeanSizes meanSizes;

    /** Null unless the model observes a realized measure: its equation, and its term of the log-likelihood with the same derivatives as a size. */
    final @Nullable Measurement measurement;

    final @Nullable Shock logDensity;

    /** Made when first needed. Threads that race make equal ones. */
    private @Nullable RowProgram withSlopes;

    private @Nullable SerialProgram serial;

    Formulas(
            Variables today,
            List<Shock> shocks,
            boolean general,
            boolean usesLaw,
            @Nullable MeanSizes meanSizes,
            @Nullable Measurement measurement,
            @Nullable Shock logDensity) {
        this.measurement = measurement;
        this.logDensity = logDensity;
        this.today = today;
        this.shocks = List.copyOf(shocks);
        this.general = general;
        this.usesLaw = usesLaw;
        this.meanSizes = meanSizes;
        sizes = shocks.stream().map(Shock::size).toList();
        kinked = general && sizes.stream().anyMatch(Expression::kinked);
    }

    /** The number of shocks. */
    public int count() {
        return sizes.size();
    }

    private List<Expression> statesAnd(List<Expression> others, Function<Measurement, Stream<Expression>> ofMeasure) {
        return Stream.of(
                        today.states.stream(),
                        others.stream(),
                        Stream.ofNullable(measurement).flatMap(ofMeasure))
                .flatMap(each -> each)
                .toList();
    }

    /** The volatility from x. */
    public RowProgram volatility() {
        return new RowProgram(today.states.subList(0, 1), List.of(today.volatility));
    }

    /** The sizes from the states, the volatility, the residual, the standardized residual and any measure's error. */
    public RowProgram sizes() {
        return new RowProgram(
                statesAnd(List.of(today.volatility, today.residual, today.standardized), of -> Stream.of(of.error())),
                sizes);
    }

    /** The {@link Shock#expressions} of each shock and of any log density, from the states, the residual, the inverse volatility and any {@link Block#measure}. */
    RowProgram withSlopes() {
        RowProgram made = withSlopes == null
                ? new RowProgram(
                        statesAnd(
                                List.of(today.residual, today.perVolatility),
                                of -> Stream.of(of.observed(), of.seen())),
                        Stream.concat(shocks.stream(), Stream.ofNullable(logDensity))
                                .flatMap(Shock::expressions)
                                .toList())
                : withSlopes;
        withSlopes = made;
        return made;
    }

    /** The sizes of one day and its inverse volatility, from x and the residual. */
    SerialProgram serial() {
        SerialProgram made = serial == null
                ? new SerialProgram(
                        today.states.get(0),
                        today.residual,
                        Stream.concat(sizes.stream(), Stream.of(today.perVolatility))
                                .toList())
                : serial;
        serial = made;
        return made;
    }
}
