package org.tailfit.internal.variance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailfit.internal.parameter.Parameter;

/** The numbers of a variance model's lagged shocks, its alphas, and of its lagged variances, its betas. */
public record Order(int p, int q) {
    /** As many orders as lie at or below (5,5). */
    private static final int MOST_NESTED = 30;

    static final Order FIRST = new Order(1, 1);

    /** The names of the alphas, of the gammas if asked for, and of the betas with the first one last. */
    List<String> weights(boolean gammas) {
        return Stream.of(
                        IntStream.rangeClosed(1, p).mapToObj(lag -> "alpha" + lag),
                        IntStream.rangeClosed(1, gammas ? p : 0).mapToObj(lag -> "gamma" + lag),
                        IntStream.range(0, q).mapToObj(back -> "beta" + (q - back)))
                .flatMap(names -> names)
                .toList();
    }

    /** Whether it is higher than (1,1) in either part. */
    public boolean higher() {
        return p > 1 || q > 1;
    }

    /** The next lower orders, which in turn contain those below them. Where there would be too many to fit, only the lowest. */
    List<Order> lower() {
        if (p * (q + 1) > MOST_NESTED) {
            return List.of(new Order(1, Math.min(1, q)));
        }
        List<Order> lower = new ArrayList<>();
        if (p > 1) {
            lower.add(new Order(p - 1, q));
        }
        if (q > 0 && higher()) {
            lower.add(new Order(p, q - 1));
        }
        return lower;
    }

    /** So many parameters, named by a stem and their lags. */
    static Stream<Parameter> numbered(String stem, int count, Function<String, Parameter> named) {
        return IntStream.rangeClosed(1, count).mapToObj(lag -> named.apply(stem + lag));
    }

    /** Omega; alpha spread over its lags; {@code gammas}, which are none or one for all lags; beta on one lag; and any others. */
    double[] arrange(double omega, double alpha, OptionalDouble gammas, double beta, int betaLag, double... others) {
        int betaAt = 1 + (gammas.isPresent() ? 2 * p : p);
        double[] values = new double[betaAt + q + others.length];
        values[0] = omega;
        Arrays.fill(values, 1, 1 + p, alpha / p);
        Arrays.fill(values, 1 + p, betaAt, gammas.orElse(0));
        if (q > 0) {
            values[betaAt + betaLag] = beta;
        }
        System.arraycopy(others, 0, values, betaAt + q, others.length);
        return values;
    }
}
