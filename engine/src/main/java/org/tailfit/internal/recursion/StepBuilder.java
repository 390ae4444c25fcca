package org.tailfit.internal.recursion;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.parameter.Expression;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.parameter.Slopes;
import org.tailfit.internal.parameter.Tape;

/** What a variance model writes its equations with. See {@link Step} for their form. */
public final class StepBuilder {
    /** A size that terms can weigh. Get one from {@link #shock}. */
    public record Shock(int index) {}

    private record Place(int from, int to, int lag, int shock) {}

    private record Weights(Expression rise, Expression fall, Expression feedback) {}

    private final List<String> names;
    private final Family law;
    private final Tape tape;
    private final Expression zero;
    private final List<Expression> intercepts = new ArrayList<>();
    private final Map<Place, Weights> terms = new LinkedHashMap<>();
    private final List<Expression> states = new ArrayList<>();
    private final List<String> stateNames = new ArrayList<>();
    private final Expression residual;

    /** The model's own shocks, and their sizes before the sample. */
    private final List<Expression> sizes = new ArrayList<>();

    private final List<Expression> sizesBefore = new ArrayList<>();
    private @Nullable MeanSizes meanSizes;
    private @Nullable Measurement measurement;
    private final List<Integer> betas = new ArrayList<>();
    private boolean usesLaw;
    private @Nullable Expression volatility;
    private @Nullable Expression perVolatility;
    private Scale scale = VarianceScale.INSTANCE;
    private int shapeAt = -1;
    private Expression riseBefore;
    private Expression fallBefore;
    private boolean averagesSizes;
    private @Nullable Expression first;

    public StepBuilder(List<Parameter> parameters, Family law) {
        this.law = law;
        names = parameters.stream().map(Parameter::name).toList();
        tape = new Tape(names.size() + Step.STATISTICS + law.parameters().size());
        zero = tape.constant(0);
        residual = tape.variable();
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

    /** Today's residual e. */
    public Expression residual() {
        return residual;
    }

    /** Today's {@code sqrt(h)}. The scale and the first equation must have been given. */
    public Expression volatility() {
        volatility = volatility == null ? scale.volatility(states.get(0), shape()) : volatility;
        return volatility;
    }

    /** Today's z. */
    public Expression standardized() {
        return scale.isLog() ? residual.times(perVolatility()) : residual.over(volatility());
    }

    /** On the log scale, one exponential gives this and spares a division. Elsewhere it is a variable that nothing uses. */
    private Expression perVolatility() {
        perVolatility = perVolatility != null
                ? perVolatility
                : scale.isLog() ? states.get(0).exp(constant(-0.5)) : tape.variable();
        return perVolatility;
    }

    /** Today's {@link Family#elasticity} under the fitted law, which must have one. */
    public Expression elasticity() {
        usesLaw = true;
        List<Expression> shape = IntStream.range(0, law.parameters().size())
                .mapToObj(j -> statistic(Step.STATISTICS + j))
                .toList();
        return law.elasticity(standardized(), shape).orElseThrow();
    }

    /** A shock of the model's own, in place of the scale's: any formula of today's values and the parameters, and its size before the sample. */
    public Shock shock(Expression size, Expression before) {
        sizes.add(size);
        sizesBefore.add(before);
        return new Shock(sizes.size() - 1);
    }

    /** Opts into closed forms for the long run, which a model with one shock of its own may do. Without them those numbers are simulated or absent. */
    public void meanSizes(MeanSizes stated) {
        meanSizes = stated;
    }

    /**
     * Gives the model a realized measure, with the equation of a {@link Measurement}. The scale must be the log scale, and the leverage a formula of z
     * whose mean is 0. The intercept and the slope must be parameters, in that order.
     */
    public void measure(Expression intercept, Expression slope, Expression leverage, Expression deviation) {
        Expression observed = tape.variable();
        Expression seen = tape.variable();
        Expression error = seen.times(
                observed.minus(intercept).minus(slope.times(states.get(0))).minus(leverage));
        measurement = new Measurement(intercept, slope, deviation, observed, seen, error, new ArrayList<>());
        shock(
                leverage.plus(error),
                statistic(Step.MEAN_MEASURE)
                        .minus(intercept)
                        .minus(slope.times(statistic(Step.MEAN_SQUARE).log())));
        meanSizes(MeanSizes.always(0));
    }

    private Expression shape() {
        return shapeAt < 0 ? zero : tape.input(shapeAt);
    }

    /** Begins the equation of x, which comes first. Before the sample, every state is x at the mean squared residual. */
    public Equation equation(Expression intercept) {
        return begin(intercept);
    }

    /** Begins the equation of a further state, whose path users see under a name. */
    public Equation equation(Expression intercept, String name) {
        stateNames.add(name);
        return begin(intercept);
    }

    private Equation begin(Expression intercept) {
        intercepts.add(intercept);
        states.add(tape.variable());
        return new Equation(intercepts.size() - 1);
    }

    /** The right side of one state's equation. */
    public final class Equation {
        private final int state;

        private Equation(int state) {
            this.state = state;
        }

        /** The state's value today. */
        public Expression today() {
            return states.get(state);
        }

        public void addConstant(Expression value) {
            intercepts.set(state, intercepts.get(state).plus(value));
        }

        /** Adds the size of the shock {@code lag} steps ago, times one weight if it was a rise and another if a fall. */
        public void addShock(int lag, Expression rise, Expression fall) {
            addShock(lag, new Shock(0), rise, fall);
        }

        /** The same for a shock of the model's own. */
        public void addShock(int lag, Shock shock, Expression rise, Expression fall) {
            add(new Place(0, state, lag, shock.index), new Weights(rise, fall, zero));
        }

        /** Adds a multiple of the value that this or another state had {@code lag} steps ago. */
        public void addState(int lag, Equation source, Expression coefficient) {
            add(new Place(source.state, state, lag, 0), new Weights(zero, zero, coefficient));
            if (coefficient.node() < names.size()) {
                betas.add(coefficient.node());
            }
        }

        /** Adds the log of the {@linkplain StepBuilder#measure measure} {@code lag} steps ago, times a parameter. */
        public void addMeasure(int lag, Expression weight) {
            Measurement of = Objects.requireNonNull(measurement);
            addConstant(weight.times(of.intercept()));
            add(new Place(0, state, lag, 0), new Weights(weight, weight, weight.times(of.slope())));
            of.weights().add(weight.node());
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

    /** Differentiates the model's own shocks, or else writes down the scale's. */
    private Formulas formulas() {
        Formulas.Variables today =
                new Formulas.Variables(List.copyOf(states), volatility(), perVolatility(), residual, standardized());
        if (sizes.isEmpty()) {
            Expression size = scale.size(scale.isLog() ? standardized() : residual, shape());
            return new Formulas(
                    today, List.of(new Formulas.Shock(size, zero, zero, Map.of())), false, false, null, null, null);
        }
        if (shapeAt >= 0 || (meanSizes != null && (sizes.size() > 1 || states.size() > 1))) {
            throw new IllegalStateException(
                    "a model's own shocks need a scale without a parameter, and closed forms one shock and one state");
        }
        List<Slopes> slopes = sizes.stream().map(Slopes::new).toList();
        List<Formulas.Shock> shocks = new ArrayList<>();
        for (Slopes of : slopes) {
            shocks.add(differentiated(sizes.get(shocks.size()), of));
        }
        // A term passes on the changes of one state. So for each further state that its size reads it gets a twin,
        // which adds nothing itself.
        Map<Place, Weights> weighing = new LinkedHashMap<>(terms);
        weighing.values().removeIf(w -> w.rise.equals(zero) && w.fall.equals(zero));
        weighing.forEach((place, w) -> {
            for (int state = 1; state < states.size(); state++) {
                Optional<Expression> slope = slopes.get(place.shock).by(states.get(state));
                if (slope.isPresent()) {
                    add(new Place(state, place.to, place.lag, shocks.size()), new Weights(w.rise, w.fall, zero));
                    shocks.add(new Formulas.Shock(zero, zero, slope.get(), Map.of()));
                    sizesBefore.add(zero);
                }
            }
        });
        Expression density = measurement == null ? null : measurement.logDensity();
        return new Formulas(
                today,
                shocks,
                true,
                usesLaw,
                meanSizes,
                measurement,
                density == null ? null : differentiated(density, new Slopes(density)));
    }

    private Formulas.Shock differentiated(Expression formula, Slopes slopes) {
        return new Formulas.Shock(
                formula,
                slopes.by(residual).orElse(zero),
                slopes.by(states.get(0)).orElse(zero),
                slopes.byCoefficients());
    }

    /** What a term pushes from the time before the sample. */
    private Expression pushBefore(Place place, Weights w, Expression before) {
        Expression rise =
                sizes.isEmpty() ? riseBefore : sizesBefore.get(place.shock).times(0.5);
        return w.rise.times(rise)
                .plus(w.fall.times(sizes.isEmpty() ? fallBefore : rise))
                .plus(w.feedback.times(before));
    }

    public Step build() {
        Formulas formulas = formulas();
        int lags = terms.keySet().stream().mapToInt(Place::lag).max().orElse(1);
        if (lags > 1 && states.size() > 1) {
            throw new IllegalStateException(
                    "a fit keeps only the last value of a further state, so such a model must have one lag");
        }
        Map<Place, Weights> ordered = new LinkedHashMap<>();
        for (int lag = 1; lag <= lags; lag++) {
            ordered.put(new Place(0, 0, lag, 0), new Weights(zero, zero, zero));
        }
        ordered.putAll(terms);
        Expression before = scale.of(statistic(Step.MEAN_SQUARE), shape());
        List<Expression> starts = new ArrayList<>(Collections.nCopies(intercepts.size() * lags, zero));
        List<Step.Term> all = new ArrayList<>();
        ordered.forEach((place, w) -> {
            all.add(new Step.Term(
                    place.from,
                    place.to,
                    place.lag,
                    place.shock,
                    w.rise,
                    w.fall,
                    w.feedback,
                    !w.feedback.equals(zero)));
            int at = place.to * lags + place.lag - 1;
            starts.set(at, sum(starts.get(at), pushBefore(place, w, before)));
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
                List.copyOf(stateNames),
                lags,
                List.copyOf(all),
                List.copyOf(betas),
                List.copyOf(starts),
                before,
                averagesSizes,
                all.stream().anyMatch(term -> !term.rise().equals(term.fall())),
                formulas);
    }
}
