package org.tailfit.internal.estimate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tailfit.internal.kernel.Loops;
import org.tailfit.internal.likelihood.Units;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.parameter.JointCoordinates;
import org.tailfit.internal.parameter.Parameter;
import org.tailfit.internal.parameter.Parameter.Coordinate;

/** The map between all standardized parameters and what the optimizer moves: a {@link Coordinate} for each free one, in a box. */
class Coordinates {
    /** The size at which a factor of a product is held when it would be 0, where the other factor has no value. */
    private static final double LEAST_FACTOR = 1e-7;

    /** For each coordinate, the index of its parameter. */
    final int[] free;

    final double[] lower;
    final double[] upper;

    private final List<Parameter> parameters;
    private final Units units;
    private final double[] fixed;
    private final Coordinate[] kinds;
    private final List<JointCoordinates> joint = new ArrayList<>();

    Coordinates(Specification specification, Units units, double[] fixed) {
        this.units = units;
        this.fixed = fixed;
        parameters = specification.parameters();
        free = Indexes.where(fixed.length, i -> Double.isNaN(fixed[i]));
        specification.mean().coordinates(fixed).ifPresent(joint::add);
        int at = specification.variancePart().own.from();
        specification.variance().hints().coordinates(fixed, at).ifPresent(joint::add);
        specification.variance().region().ifPresent(region -> joint.add(region.coordinates(fixed, at)));
        kinds = new Coordinate[free.length];
        double[] least = new double[fixed.length];
        double[] most = new double[fixed.length];
        for (int k = 0; k < free.length; k++) {
            Parameter parameter = parameters.get(free[k]);
            boolean plain =
                    parameter.coordinate() == Coordinate.PRODUCT && !Double.isNaN(fixed[free[k] - parameter.partner()]);
            kinds[k] = plain ? Coordinate.PLAIN : parameter.coordinate();
            double one = toCoordinate(parameter, parameter.lower());
            double other = toCoordinate(parameter, parameter.upper());
            least[free[k]] = Math.min(one, other);
            most[free[k]] = Math.max(one, other);
        }
        for (int i = 0; i < fixed.length; i++) {
            Parameter parameter = parameters.get(i);
            int partner = i - parameter.partner();
            if (!Double.isNaN(fixed[i])
                    && Double.isNaN(fixed[partner])
                    && parameter.coordinate() != Coordinate.PRODUCT) {
                // A fixed parameter's constraint falls on its partner.
                double limit =
                        parameter.coordinate() == Coordinate.SUM ? -fixed[i] : Math.abs(fixed[i]) / parameter.upper();
                least[partner] = Math.min(most[partner], Math.max(least[partner], limit));
            }
        }
        joint.forEach(each -> each.bound(least, most));
        lower = new double[free.length];
        upper = new double[free.length];
        for (int k = 0; k < free.length; k++) {
            lower[k] = least[free[k]];
            upper[k] = most[free[k]];
        }
    }

    private static double toCoordinate(Parameter parameter, double value) {
        return switch (parameter.coordinate()) {
            case RECIPROCAL -> 1 / value;
            case QUARTIC -> Math.pow(1 - value, 4);
            default -> value;
        };
    }

    /** The coordinates of a vector of all standardized parameters. */
    double[] point(double[] theta) {
        double[] all = theta.clone();
        joint.forEach(each -> each.toCoordinates(all));
        double[] x = new double[free.length];
        for (int k = 0; k < free.length; k++) {
            Parameter parameter = parameters.get(free[k]);
            double value = all[free[k]];
            double partner = all[free[k] - parameter.partner()];
            x[k] = switch (kinds[k]) {
                case SHARE -> value / partner;
                case SUM -> value + partner;
                case PRODUCT -> value * partner;
                default -> toCoordinate(parameter, value);
            };
        }
        return x;
    }

    /** Writes all standardized parameters at a point, and the derivative of each in each coordinate. Entries that are always 0 are left alone. */
    void toParameters(double[] x, double[] theta, double[][] jacobian) {
        // Partners have no units, and intercepts are nobody's partners, so this order resolves every dependence.
        System.arraycopy(fixed, 0, theta, 0, theta.length);
        for (int k = 0; k < free.length; k++) {
            place(k, x[k], theta, jacobian);
        }
        for (int j = 0; j < joint.size(); j++) {
            joint.get(j).toParameters(theta, (parameter, coordinate, slope) -> {
                int k = Arrays.binarySearch(free, coordinate);
                if (k >= 0) {
                    jacobian[parameter][k] = slope;
                }
            });
        }
        // A parameter that is fixed in the user's units moves, in ours, with those that its units depend on.
        for (int i = theta.length - 1; i >= 0; i--) {
            if (!Double.isNaN(fixed[i])) {
                theta[i] = units.toStandardized(i, fixed[i], theta);
                Arrays.fill(jacobian[i], 0);
                for (int j = 0; j < theta.length; j++) {
                    double slope = j == i ? 0 : units.slope(i, j, theta);
                    Loops.addScaled(
                            -slope / units.slope(i, i, theta),
                            jacobian[j],
                            jacobian[i],
                            0,
                            slope == 0 ? 0 : free.length);
                }
            }
        }
    }

    private void place(int k, double x, double[] theta, double[][] jacobian) {
        int i = free[k];
        Parameter parameter = parameters.get(i);
        int partner = i - parameter.partner();
        double slope = 1;
        switch (kinds[k]) {
            case PLAIN -> theta[i] = x;
            case PRODUCT -> {
                theta[partner] = Math.copySign(Math.max(LEAST_FACTOR, Math.abs(theta[partner])), theta[partner]);
                theta[i] = x / theta[partner];
                slope = 1 / theta[partner];
                for (int l = 0; l < k; l++) {
                    jacobian[i][l] = -theta[i] * slope * jacobian[partner][l];
                }
            }
            case RECIPROCAL, QUARTIC -> {
                boolean reciprocal = parameter.coordinate() == Coordinate.RECIPROCAL;
                double root = reciprocal ? 1 / x : Math.sqrt(Math.sqrt(x));
                theta[i] = x <= lower[k]
                        ? parameter.upper()
                        : x >= upper[k] ? parameter.lower() : reciprocal ? root : 1 - root;
                slope = -root / (reciprocal ? x : 4 * x);
            }
            case SHARE, SUM -> {
                boolean share = parameter.coordinate() == Coordinate.SHARE;
                theta[i] = share ? x * theta[partner] : x - theta[partner];
                slope = share ? theta[partner] : 1;
                for (int l = 0; l < k; l++) {
                    jacobian[i][l] = (share ? x : -1) * jacobian[partner][l];
                }
            }
        }
        jacobian[i][k] = slope;
    }

    /** Whether parameters meet the constraints that are no bounds. */
    boolean admits(double[] theta) {
        for (int j = 0; j < joint.size(); j++) {
            if (!joint.get(j).admits(theta)) {
                return false;
            }
        }
        return true;
    }

    /** See {@link JointCoordinates#boundary}. */
    Optional<String> boundary(int parameter, double[] theta) {
        return joint.stream()
                .flatMap(each -> each.boundary(parameter, theta).stream())
                .findFirst();
    }
}
