package org.tailfit.internal.recursion;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.parameter.Expression;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.parameter.Tape;

/** What a variance model writes its equations with. See {@link Step} for their form. */
public final class StepBuilder {
    private record Place(int from, int to, int lag) {}

    private record Weights(Expression rise, Expression fall, Expression feedback) {}

    private final List<String> names;
    private final Tape tape;
    private final Expression zero;
    private final List<Expression> intercepts = new ArrayList<>();
    private final Map<Place, Weights> terms = new LinkedHashMap<>();
    private Scale scale = VarianceScale.INSTANCE;
    private int shapeAt = -1;
    private Expression riseBefore;
    private Expression fallBefore;
    private boolean averagesSizes;
    private @Nullable Expression first;

    public StepBuilder(List<Parameter> parameters) {
        names = parameters.stream().map(Parameter::name).toList();
        tape = new Tape(names.size() + Step.STATISTICS);
        zero = tape.constant(0);
        riseBefore = statistic(Step.MEAN_SQUARE).times(0.5);
        fallBefore = riseBefore;
    }

    public Expression parameter(String name) {
        return tape.input(names.indexOf(name));
    }

    public Expression constant(double value) {
        return tape.constant(value);
    }

    /** One of the statistics that {@link Step} lists. */
    public Expression statistic(int which) {
        return tape.input(names.size() + which);
    }

    /** Says what x is, if not the variance itself, and names the scale's parameter if it has one. */
    public void scale(Scale chosen, @Nullable String shape) {
        scale = chosen;
        shapeAt = shape == null ? -1 : parameter(shape).node();
    }

    /** Says how large the shocks before the sample were, half of them rises, if not as large as the mean squared residual. */
    public void presampleSize(Expression size) {
        riseBefore = size.times(0.5);
        fallBefore = riseBefore;
    }

    /** Says that each shock term before the sample is its own mean over the sample. */
    public void presampleFromSample() {
        riseBefore = statistic(Step.MEAN_RISE);
        fallBefore = statistic(Step.MEAN_FALL);
        averagesSizes = true;
    }

    /** Says what the first x is, if not what its equation gives from the time before the sample. */
    public void firstValue(Expression value) {
        first = value;
    }

    /** Begins the equation of a state; the first is that of x. Before the sample, every state is x at the mean squared residual. */
    public Equation equation(Expression intercept) {
        intercepts.add(intercept);
        return new Equation(intercepts.size() - 1);
    }

    /** The right side of one state's equation. */
    public final class Equation {
        private final int state;

        private Equation(int state) {
            this.state = state;
        }

        public void addConstant(Expression value) {
            intercepts.set(state, intercepts.get(state).plus(value));
        }

        /** Adds the size of the shock {@code lag} steps ago, times one weight if it was a rise and another if a fall. */
        public void addShock(int lag, Expression rise, Expression fall) {
            add(new Place(0, state, lag), new Weights(rise, fall, zero));
        }

        /** Adds a multiple of the value that this or another state had {@code lag} steps ago. */
        public void addState(int lag, Equation source, Expression coefficient) {
            add(new Place(source.state, state, lag), new Weights(zero, zero, coefficient));
        }
    }

    private void add(Place place, Weights more) {
        terms.merge(place, more, (a, b) -> {
            Expression rise = sum(a.rise, b.rise);
            boolean even = a.rise.equals(a.fall) && b.rise.equals(b.fall);
            return new Weights(rise, even ? rise : sum(a.fall, b.fall), sum(a.feedback, b.feedback));
        });
    }

    private Expression sum(Expression a, Expression b) {
        return a.equals(zero) ? b : b.equals(zero) ? a : a.plus(b);
    }

    public Step build() {
        int lags = terms.keySet().stream().mapToInt(Place::lag).max().orElse(1);
        Map<Place, Weights> ordered = new LinkedHashMap<>();
        for (int lag = 1; lag <= lags; lag++) {
            ordered.put(new Place(0, 0, lag), new Weights(zero, zero, zero));
        }
        ordered.putAll(terms);
        Expression before = scale.of(statistic(Step.MEAN_SQUARE), shapeAt < 0 ? zero : tape.input(shapeAt));
        List<Expression> starts = new ArrayList<>(Collections.nCopies(intercepts.size() * lags, zero));
        List<Step.Term> all = new ArrayList<>();
        ordered.forEach((place, w) -> {
            all.add(new Step.Term(
                    place.from, place.to, place.lag, w.rise, w.fall, w.feedback, !w.feedback.equals(zero)));
            int at = place.to * lags + place.lag - 1;
            starts.set(
                    at,
                    sum(
                            starts.get(at),
                            w.rise.times(riseBefore)
                                    .plus(w.fall.times(fallBefore))
                                    .plus(w.feedback.times(before))));
        });
        // A term reaches from before the sample into as many first values as its lag.
        for (int at = starts.size() - 1; at > 0; at--) {
            starts.set(at - 1, sum(starts.get(at - 1), at % lags == 0 ? zero : starts.get(at)));
        }
        if (first != null) {
            starts.set(0, first.minus(intercepts.get(0)));
        }
        return new Step(
                tape,
                names.size(),
                scale,
                shapeAt,
                List.copyOf(intercepts),
                lags,
                List.copyOf(all),
                List.copyOf(starts),
                before,
                averagesSizes,
                all.stream().anyMatch(term -> !term.rise().equals(term.fall())));
    }
}
