package org.tailfit.internal.parameter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.tailfit.internal.kernel.Loops;

/**
 * The values of some parameters that meet linear constraints, besides their own bounds.
 *
 * <p>The free ones are placed one after another, and the coordinate of each is its share, from 0 to 1, of the interval that those
 * before it leave. Fourier-Motzkin elimination finds the intervals, for any choice of fixed parameters.
 *
 * @param order the names of the constrained parameters, in the order of their placing
 */
public record LinearRegion(List<Parameter> parameters, List<String> order, List<Constraint> constraints) {
    /** Values that were printed to six digits may miss a constraint by this much. */
    private static final double ROUNDING = 1e-5;

    /** The parameters times their weights sum to at most the limit, as the text says. */
    public record Constraint(String text, Map<String, Double> weights, double limit) {}

    /** A constraint with a weight for each place in the order. The text is empty for a parameter's own bound. */
    private static final class Row {
        final String text;
        final double[] weights;
        final double limit;

        Row(String text, double[] weights, double limit) {
            this.text = text;
            this.weights = weights;
            this.limit = limit;
        }

        /** The value at which one parameter makes it bind. */
        double edge(int place, double[] values) {
            double rest = limit;
            for (int k = 0; k < weights.length; k++) {
                rest -= k == place || weights[k] == 0 ? 0 : weights[k] * values[k];
            }
            return place < 0 ? rest : rest / weights[place];
        }

        /** What this upper bound on a parameter and a lower one imply for the others. */
        Row without(int place, Row lower) {
            double factor = -weights[place] / lower.weights[place];
            double[] sum = new double[weights.length];
            Arrays.setAll(sum, k -> k == place ? 0 : weights[k] + factor * lower.weights[k]);
            return new Row(text.isEmpty() ? lower.text : text, sum, limit + factor * lower.limit);
        }
    }

    /** Throws unless the given values, from index {@code at}, leave some for the others. NaN stands for a value not given. */
    public void check(double[] given, int at) {
        Shares shares = new Shares(given, at);
        for (Row row : shares.remaining) {
            if (row.edge(-1, shares.gather(given)) < -ROUNDING) {
                throw new IllegalArgumentException("the parameters must satisfy " + row.text);
            }
        }
    }

    /** The optimizer's coordinates, given all fixed values and the index of the first of {@link #parameters}. */
    public JointCoordinates coordinates(double[] fixed, int at) {
        return new Shares(fixed, at);
    }

    private final class Shares implements JointCoordinates {
        /** By place in the order: the parameter's index, and the rows that bound it, which are none if it is fixed. */
        private final int[] indexes;

        private final List<List<Row>> bounds = new ArrayList<>();

        /** The rows that only fixed parameters enter. */
        private final List<Row> remaining = new ArrayList<>();

        private final int at;

        Shares(double[] fixed, int at) {
            this.at = at;
            List<String> names = parameters.stream().map(Parameter::name).toList();
            indexes = order.stream().mapToInt(name -> at + names.indexOf(name)).toArray();
            constraints.forEach(this::add);
            for (int index : indexes) {
                Parameter parameter = parameters.get(index - at);
                if (Double.isNaN(fixed[index])) {
                    add(new Constraint("", Map.of(parameter.name(), -1.0), -parameter.lower()));
                    add(new Constraint("", Map.of(parameter.name(), 1.0), parameter.upper()));
                }
            }
            for (int place = indexes.length - 1; place >= 0; place--) {
                bounds.add(0, Double.isNaN(fixed[indexes[place]]) ? eliminate(place) : List.of());
            }
        }

        private void add(Constraint constraint) {
            remaining.add(new Row(
                    constraint.text,
                    order.stream()
                            .mapToDouble(name -> constraint.weights.getOrDefault(name, 0.0))
                            .toArray(),
                    constraint.limit));
        }

        private List<Row> eliminate(int place) {
            List<Row> own =
                    remaining.stream().filter(row -> row.weights[place] != 0).toList();
            remaining.removeAll(own);
            for (Row upper : own) {
                for (Row lower : own) {
                    if (upper.weights[place] > 0 && lower.weights[place] < 0) {
                        remaining.add(upper.without(place, lower));
                    }
                }
            }
            return own;
        }

        private double[] gather(double[] all) {
            double[] values = new double[indexes.length];
            Arrays.setAll(values, k -> all[indexes[k]]);
            return values;
        }

        /** The row that bounds a parameter most tightly from above, or for the side -1 from below. */
        private Row tightest(int place, int side, double[] values) {
            Row best = null;
            List<Row> rows = bounds.get(place);
            for (int i = 0; i < rows.size(); i++) {
                Row row = rows.get(i);
                if (side * row.weights[place] > 0
                        && (best == null || side * row.edge(place, values) < side * best.edge(place, values))) {
                    best = row;
                }
            }
            return Objects.requireNonNull(best);
        }

        @Override
        public void bound(double[] lower, double[] upper) {
            for (int index : indexes) {
                lower[index] = 0;
                upper[index] = 1;
            }
        }

        /** Values outside the region are moved to its edge. */
        @Override
        public void toCoordinates(double[] all) {
            double[] values = gather(all);
            for (int k = 0; k < indexes.length; k++) {
                if (!bounds.get(k).isEmpty()) {
                    double low = tightest(k, -1, values).edge(k, values);
                    double high = tightest(k, 1, values).edge(k, values);
                    values[k] = Math.max(low, Math.min(high, values[k]));
                    all[indexes[k]] = high > low ? (values[k] - low) / (high - low) : 0;
                }
            }
        }

        @Override
        public void toParameters(double[] all, Slopes slopes) {
            double[] values = gather(all);
            double[][] rates = new double[values.length][values.length];
            for (int k = 0; k < indexes.length; k++) {
                if (bounds.get(k).isEmpty()) {
                    continue;
                }
                Row below = tightest(k, -1, values);
                Row above = tightest(k, 1, values);
                double share = values[k];
                // Adding 0 turns a negative zero into a plain one.
                double low = below.edge(k, values) + 0.0;
                double high = Math.max(low, above.edge(k, values));
                values[k] = share >= 1 ? high : low + share * (high - low);
                all[indexes[k]] = values[k];
                rates[k][k] = high - low;
                for (int j = 0; j < k; j++) {
                    double slope = -(1 - share) * below.weights[j] / below.weights[k]
                            - share * above.weights[j] / above.weights[k];
                    Loops.addScaled(slope, rates[j], rates[k], 0, j + 1);
                }
                for (int j = 0; j <= k; j++) {
                    slopes.set(indexes[k], indexes[j], rates[k][j]);
                }
            }
        }

        @Override
        public Optional<String> boundary(int index, double[] theta) {
            int place = Arrays.stream(indexes).boxed().toList().indexOf(index);
            if (place < 0
                    || theta[index] == parameters.get(index - at).lower()
                    || theta[index] == parameters.get(index - at).upper()) {
                return Optional.empty();
            }
            double[] values = gather(theta);
            return bounds.get(place).stream()
                    .filter(row -> row.edge(place, values) == theta[index])
                    .map(row -> "the constraint " + row.text + " binds")
                    .findFirst();
        }
    }
}
