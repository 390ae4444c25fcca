package org.tailfit.verify;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.special.Gamma;

/** The standardized log densities, as printed. */
public final class NaiveLaws {
    private NaiveLaws() {}

    /** The log density of the law with this label, as a function of z. */
    public static DoubleUnaryOperator logDensity(String law, double... shape) {
        return switch (law) {
            case "normal" -> z -> -Math.log(2 * Math.PI) / 2 - z * z / 2;
            case "t" -> student(shape[0]);
            case "nln" -> new NaiveNln(shape[0], shape[1])::logDensity;
            default -> throw new IllegalArgumentException("no reference for the law " + law);
        };
    }

    private static DoubleUnaryOperator student(double nu) {
        double constant = Gamma.logGamma((nu + 1) / 2) - Gamma.logGamma(nu / 2) - Math.log(Math.PI * (nu - 2)) / 2;
        return z -> constant - (nu + 1) / 2 * Math.log(1 + z * z / (nu - 2));
    }
}
