package org.tailfit.internal.kernel;

/**
 * The scalar twins of the kernels' exp and log. The JDK's vector versions change their last bits once C2 compiles
 * them, so they cannot give repeatable results. The polynomials are Chebyshev fits.
 */
public final class Elementary {
    public static final double LOG2_E = 1.4426950408889634;
    public static final double LN_2 = 0.6931471805599453;
    static final double LN_2_HIGH = 0x1.62e42fefp-1;
    static final double LN_2_LOW = 0x1.473de6af278edp-34;

    /** Adding this rounds to a whole number and leaves that number in the low bits. */
    static final double ROUND = 0x1.8p52;

    public static final double EXP_LIMIT = 708;
    static final double EXP2_LIMIT = 1000;
    static final long ONE_BITS = 0x3ff0000000000000L;
    static final long FRACTION_BITS = 0x000fffffffffffffL;
    static final long ROOT_HALF_BITS = 0x3fe6a09e667f3bcdL;
    static final long ROUND_BITS = 0x4338000000000000L;

    // exp(r) = 1 + r + r^2 (E2 + E3 r + ...) for |r| <= ln(2)/2
    static final double E2 = 0.5000000000000001;
    static final double E3 = 0.16666666666666669;
    static final double E4 = 0.041666666666624164;
    static final double E5 = 0.008333333333330065;
    static final double E6 = 0.0013888888917196719;
    static final double E7 = 0.00019841269863040545;
    static final double E8 = 2.4801521322368692e-05;
    static final double E9 = 2.7557268480310024e-06;
    static final double E10 = 2.7620075879983367e-07;
    static final double E11 = 2.5100375832561234e-08;

    // The same polynomial in r/ln 2
    private static final double Q2 = E2 * StrictMath.pow(LN_2, 2);
    private static final double Q3 = E3 * StrictMath.pow(LN_2, 3);
    private static final double Q4 = E4 * StrictMath.pow(LN_2, 4);
    private static final double Q5 = E5 * StrictMath.pow(LN_2, 5);
    private static final double Q6 = E6 * StrictMath.pow(LN_2, 6);
    private static final double Q7 = E7 * StrictMath.pow(LN_2, 7);
    private static final double Q8 = E8 * StrictMath.pow(LN_2, 8);
    private static final double Q9 = E9 * StrictMath.pow(LN_2, 9);
    private static final double Q10 = E10 * StrictMath.pow(LN_2, 10);
    private static final double Q11 = E11 * StrictMath.pow(LN_2, 11);

    // 2^r = 1 + P1 r + P2 r^2 + ... for |r| <= 1/2
    static final double P1 = 0.6931471805599453;
    static final double P2 = 0.2402265069581299;
    static final double P3 = 0.055504108664760424;
    static final double P4 = 0.009618129159402558;
    static final double P5 = 0.0013333558179043112;
    static final double P6 = 0.00015403455852453838;
    static final double P7 = 1.525268684626772e-05;
    static final double P8 = 1.3255224878668817e-06;
    static final double P9 = 1.0203121063391729e-07;

    // ln(m) = 2 s + s^3 (L1 + L2 s^2 + ...) with s = (m - 1)/(m + 1), for m from sqrt(1/2) to sqrt(2)
    static final double L1 = 0.666666666666667;
    static final double L2 = 0.39999999999899505;
    static final double L3 = 0.28571428625975487;
    static final double L4 = 0.2222221113479508;
    static final double L5 = 0.18182889125261723;
    static final double L6 = 0.15331721600556042;
    static final double L7 = 0.14616449685043406;

    private Elementary() {}

    /** Returns a b + c, fused where the processor can. */
    public static double fma(double a, double b, double c) {
        return Platform.HAS_FMA ? Math.fma(a, b, c) : a * b + c;
    }

    /** Returns e^x within 2 ulps. Arguments beyond 708 either way count as 708. */
    public static double exp(double argument) {
        double x = argument < -EXP_LIMIT ? -EXP_LIMIT : argument > EXP_LIMIT ? EXP_LIMIT : argument;
        double shifted = fma(x, LOG2_E, ROUND);
        double k = shifted - ROUND;
        double r = fma(k, -LN_2_LOW, fma(k, -LN_2_HIGH, x));
        double r2 = r * r;
        double odd = fma(fma(fma(fma(E11, r2, E9), r2, E7), r2, E5), r2, E3);
        double even = fma(fma(fma(fma(E10, r2, E8), r2, E6), r2, E4), r2, E2);
        double p = fma(fma(odd, r, even), r2, r) + 1;
        return p * Double.longBitsToDouble((Double.doubleToRawLongBits(shifted) << 52) + ONE_BITS);
    }

    /** Returns 2^x to 4e-14 of its size for x up to 1000. Arguments below -1000 count as -1000. */
    static double exp2(double x) {
        double clamped = x < -EXP2_LIMIT ? -EXP2_LIMIT : x;
        double shifted = clamped + ROUND;
        double r = clamped - (shifted - ROUND);
        double r2 = r * r;
        double odd = fma(fma(fma(fma(P9, r2, P7), r2, P5), r2, P3), r2, P1);
        double even = fma(fma(fma(fma(P8, r2, P6), r2, P4), r2, P2), r2, 1);
        return Double.longBitsToDouble(
                Double.doubleToRawLongBits(fma(odd, r, even)) + (Double.doubleToRawLongBits(shifted) << 52));
    }

    /** Returns 2^r within 2 ulps for |r| up to 1/2, by Estrin's scheme: the shortest wait, for recursions that are serial. */
    public static double exp2Fraction(double r) {
        double r2 = r * r;
        double r4 = r2 * r2;
        return fma(
                cubic(Q8, Q9, Q10, Q11, r, r2),
                r4 * r4,
                fma(cubic(Q4, Q5, Q6, Q7, r, r2), r4, cubic(1, LN_2, Q2, Q3, r, r2)));
    }

    /** A method apart, so that its caller is short enough to be inlined. */
    private static double cubic(double c0, double c1, double c2, double c3, double r, double r2) {
        return fma(fma(c3, r, c2), r2, fma(c1, r, c0));
    }

    /** Returns {@link #exp} of a product, to about as many ulps as that is large, with the shortest wait for x. */
    public static double serialExp(double x, double factor) {
        double y = x * (factor * LOG2_E);
        return Math.abs(y) > EXP2_LIMIT ? exp(x * factor) : exp2Fraction(y - Math.rint(y)) * exp2Whole(y);
    }

    /** Returns 2^k for the whole number k that x rounds to, if that lies within 1022 either way. */
    public static double exp2Whole(double x) {
        return Double.longBitsToDouble((Double.doubleToRawLongBits(x + ROUND) << 52) + ONE_BITS);
    }

    /** Returns ln x within 2 ulps for a positive normal x, about -709 for 0, and NaN for infinity and NaN. */
    public static double log(double x) {

        long bits = Double.doubleToRawLongBits(x);
        long exponent = (bits + (ONE_BITS - ROOT_HALF_BITS)) >>> 52;
        double f = Double.longBitsToDouble(bits - (exponent << 52) + ONE_BITS) - 1;
        double k = (double) (exponent - 1023);
        double s = f / (f + 2);
        double w = s * s;
        double p = fma(fma(fma(fma(fma(fma(L7, w, L6), w, L5), w, L4), w, L3), w, L2), w, L1);
        // 2 s = f - s f keeps the leading term exact; x * 0 passes a NaN on.
        return fma(k, LN_2, fma(s, p * w - f, f)) + x * 0;
    }
}
