package org.tailfit.internal.recursion;

import java.util.List;
import java.util.Map;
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

    /** Made when first needed. Threads that race make equal ones. */
    private @Nullable RowProgram withSlopes;

    private @Nullable SerialProgram serial;

    Formulas(Variables today, List<Shock> shocks, boolean general, boolean usesLaw, @Nullable MeanSizes meanSizes) {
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

    private List<Expression> statesAnd(Expression... others) {
        return Stream.concat(today.states.stream(), Stream.of(others)).toList();
    }

    /** The volatility from x. */
    public RowProgram volatility() {
        return new RowProgram(today.states.subList(0, 1), List.of(today.volatility));
    }

    /** The sizes from the states, the volatility, the residual and the standardized residual. */
    public RowProgram sizes() {
        return new RowProgram(statesAnd(today.volatility, today.residual, today.standardized), sizes);
    }

    /** Each shock's {@link Shock#expressions} from the states, the residual and the inverse volatility. */
    RowProgram withSlopes() {
        RowProgram made = withSlopes == null
                ? new RowProgram(
                        statesAnd(today.residual, today.perVolatility),
                        shocks.stream().flatMap(Shock::expressions).toList())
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
