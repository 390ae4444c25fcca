package org.tailfit.internal.kernel;

import static java.lang.Float.floatToRawIntBits;
import static java.lang.Float.intBitsToFloat;

import java.util.Arrays;

/**
 * A likelihood of order (1,1) and its gradient in single precision, at eight parameter points at once, a point to a lane.
 *
 * <p>An array of {@link #SLOTS} holds the lanes' coefficients, states and sums: slot s of lane j is at index {@code s + j}. A call
 * carries the states over a stretch of the series and adds to the sums, by way of a row for each observation where that is needed.
 * No lane touches another, so the width of the vectors cannot change a bit. A sum of logarithms is kept as a product, in two
 * slots: its mantissa, and the bits of its biased exponent.
 */
public class SurrogateKernels {
    public static final int LANES = 8;

    /** The most observations of one call. Their rows fit the L1 cache. */
    public static final int STRETCH = 80;

    /** The filter's coefficients. A shock's weight is {@code middle + asymmetry} for a rise, and its size is damped past the threshold. */
    public static final int MEAN = 0;

    public static final int INTERCEPT = LANES;
    public static final int MIDDLE = 2 * LANES;
    public static final int ASYMMETRY = 3 * LANES;
    public static final int BETA = 4 * LANES;
    public static final int THRESHOLD = 5 * LANES;
    public static final int COEFFICIENTS = 6;

    /** The offsets from a coefficient's slot to those of the state's derivative in it, and of a sum that belongs to it. */
    public static final int SENSITIVITY = 6 * LANES;

    public static final int SUM = 12 * LANES;

    /** The variance or its logarithm, at the next observation. */
    public static final int STATE = 18 * LANES;

    /** For the log filter: the largest size of the state so far, and the product of the step's derivatives in the state. */
    public static final int FARTHEST = 19 * LANES;

    public static final int GROWTH = 20 * LANES;

    /** The law is {@code -power/2 ln(q)} with {@code q = 1 + steepness z^2}; its gain is power times steepness. */
    public static final int STEEPNESS = 22 * LANES;

    public static final int GAIN = 23 * LANES;

    /** The products of h and of {@code h q}. The log filter keeps those of 1/h and of q, which it has at hand. */
    public static final int VARIANCES = 24 * LANES;

    public static final int BASES = 26 * LANES;

    /** The sum of {@code e^2/(h q)}. */
    public static final int MOMENT = 28 * LANES;

    public static final int SLOTS = 29 * LANES;

    /** The side of the square block that {@link #addProducts} sums, and the number of floats in one. */
    public static final int SIDE = 3;

    public static final int PRODUCTS = SIDE * SIDE * LANES;

    /**
     * A row has twice an observation's score in each coefficient. Until the law is applied, the log filter's has the state's derivative
     * in each, and then 1/h.
     */
    public static final int ROW = 7 * LANES;

    static final int PRECISION = 6 * LANES;

    static final int SIGN = Integer.MIN_VALUE;
    static final int FRACTION = 0x007fffff;
    static final int ONE = 0x3f800000;
    static final int ROOT_HALF = 0x3f3504f3;
    static final int FRACTION_WIDTH = 23;

    /** Adding this rounds to a whole number and leaves that number in the low bits. */
    static final float ROUND = 0x1.8p23f;

    static final int ROUND_BITS = 0x4b400000;

    /** The log filter runs on {@code log2(1/sqrt(h))}, which is this times ln h. */
    public static final float PER_LOG = (float) (-Elementary.LOG2_E / 2);

    static final float LN_2 = (float) Elementary.LN_2;

    /** Keeps a sensitivity that is seldom fed from decaying into subnormal numbers, which are slow. */
    static final float TRICKLE = 1e-18f;

    // 2^r = E0 + E1 r + ... for |r| <= 1/2, to 2e-7 of its size
    static final float E0 = 1.0000001f;
    static final float E1 = 0.6931472f;
    static final float E2 = 0.24022107f;
    static final float E3 = 0.05550357f;
    static final float E4 = 0.009676032f;
    static final float E5 = 0.0013390863f;

    // ln(1 + f) = f (L0 + L1 f + ...) for 1 + f from sqrt(1/2) to sqrt(2), to 5e-6
    static final float L0 = 1.0000037f;
    static final float L1 = -0.4998948f;
    static final float L2 = 0.33265907f;
    static final float L3 = -0.25433356f;
    static final float L4 = 0.21965708f;
    static final float L5 = -0.14021623f;

    SurrogateKernels() {}

    private static float fma(float a, float b, float c) {
        return Platform.HAS_FMA ? Math.fma(a, b, c) : a * b + c;
    }

    /** Returns x with its sign flipped where e is negative. */
    private static float signed(float x, float e) {
        return intBitsToFloat(floatToRawIntBits(x) ^ (floatToRawIntBits(e) & SIGN));
    }

    /**
     * Runs {@code h' = intercept + weight e^2 + beta h} over {@code count} values from {@code y[from]}, and adds up the law as {@link
     * #addLaw} does.
     *
     * @param keepRows whether to write the rows, which only {@link #addProducts} then needs
     * @param wanted a bit for each lane whose results will be read; the others may be left alone
     */
    public void addVariance(float[] y, int from, int count, boolean keepRows, float[] slots, float[] rows, int wanted) {
        for (int rest = wanted; rest != 0; rest &= rest - 1) {
            addVariance(Integer.numberOfTrailingZeros(rest), y, from, count, keepRows, slots, rows);
        }
    }

    private static void addVariance(
            int lane, float[] y, int from, int count, boolean keepRows, float[] slots, float[] rows) {
        float beta = slots[BETA + lane];
        float h = slots[STATE + lane];
        float byMean = slots[SENSITIVITY + MEAN + lane];
        float byIntercept = slots[SENSITIVITY + INTERCEPT + lane];
        float byMiddle = slots[SENSITIVITY + MIDDLE + lane];
        float byAsymmetry = slots[SENSITIVITY + ASYMMETRY + lane];
        float byBeta = slots[SENSITIVITY + BETA + lane];
        float variances = slots[VARIANCES + lane];
        float bases = slots[BASES + lane];
        int varianceExponent = floatToRawIntBits(slots[VARIANCES + LANES + lane]);
        int baseExponent = floatToRawIntBits(slots[BASES + LANES + lane]);
        for (int t = 0; t < count; t++) {
            float e = y[from + t] - slots[MEAN + lane];
            float square = e * e;
            float base = fma(square, slots[STEEPNESS + lane], h);
            float pull = e / base;
            float moment = pull * e;
            float score = fma(moment, slots[GAIN + lane], -1) / h;
            float ofMean = fma(score, byMean, pull * (2 * slots[GAIN + lane]));
            float ofIntercept = score * byIntercept;
            float ofMiddle = score * byMiddle;
            float ofAsymmetry = score * byAsymmetry;
            float ofBeta = score * byBeta;
            if (keepRows) {
                int at = t * ROW + lane;
                rows[at + MEAN] = ofMean;
                rows[at + INTERCEPT] = ofIntercept;
                rows[at + MIDDLE] = ofMiddle;
                rows[at + ASYMMETRY] = ofAsymmetry;
                rows[at + BETA] = ofBeta;
            }
            int product = floatToRawIntBits(variances * h);
            variances = intBitsToFloat((product & FRACTION) | ONE);
            varianceExponent += product >>> FRACTION_WIDTH;
            product = floatToRawIntBits(bases * base);
            bases = intBitsToFloat((product & FRACTION) | ONE);
            baseExponent += product >>> FRACTION_WIDTH;
            slots[MOMENT + lane] += moment;
            slots[SUM + MEAN + lane] += ofMean;
            slots[SUM + INTERCEPT + lane] += ofIntercept;
            slots[SUM + MIDDLE + lane] += ofMiddle;
            slots[SUM + ASYMMETRY + lane] += ofAsymmetry;
            slots[SUM + BETA + lane] += ofBeta;
            float weighted = (slots[MIDDLE + lane] + signed(slots[ASYMMETRY + lane], e)) * e;
            byMean = fma(beta, byMean, TRICKLE - (weighted + weighted));
            byIntercept = fma(beta, byIntercept, 1);
            byMiddle = fma(beta, byMiddle, square);
            byAsymmetry = fma(beta, byAsymmetry, signed(square, e));
            byBeta = fma(beta, byBeta, h);
            h = fma(beta, h, fma(weighted, e, slots[INTERCEPT + lane]));
        }
        slots[STATE + lane] = h;
        slots[SENSITIVITY + MEAN + lane] = byMean;
        slots[SENSITIVITY + INTERCEPT + lane] = byIntercept;
        slots[SENSITIVITY + MIDDLE + lane] = byMiddle;
        slots[SENSITIVITY + ASYMMETRY + lane] = byAsymmetry;
        slots[SENSITIVITY + BETA + lane] = byBeta;
        slots[VARIANCES + lane] = variances;
        slots[BASES + lane] = bases;
        slots[VARIANCES + LANES + lane] = intBitsToFloat(varianceExponent);
        slots[BASES + LANES + lane] = intBitsToFloat(baseExponent);
    }

    /**
     * Runs {@code ln h' = intercept + weight size + beta ln h}, and leaves the rows for {@link #addLaw}. The size is |z|; if {@code
     * damped}, its excess x over the threshold counts as ln(1 + x). The results mean nothing if {@link #FARTHEST} passes 60.
     */
    public void filterLog(float[] y, int from, int count, boolean damped, float[] slots, float[] rows, int wanted) {
        // The lanes take turns, so that the processor can overlap their long chains of operations.
        for (int t = 0; t < count; t++) {
            for (int rest = wanted; rest != 0; rest &= rest - 1) {
                int lane = Integer.numberOfTrailingZeros(rest);
                stepLog(y[from + t], damped, slots, lane, rows, t * ROW + lane);
            }
        }
    }

    private static void stepLog(float y, boolean damped, float[] slots, int lane, float[] rows, int at) {
        float state = slots[STATE + lane];
        float beta = slots[BETA + lane];
        float e = y - slots[MEAN + lane];
        float weight = slots[MIDDLE + lane] + signed(slots[ASYMMETRY + lane], e);
        float shifted = state + ROUND;
        float r = state - (shifted - ROUND);
        float r2 = r * r;
        float fraction = fma(fma(fma(E5, r, E4), r2, fma(E3, r, E2)), r2, fma(E1, r, E0));
        float whole = intBitsToFloat((floatToRawIntBits(shifted) << FRACTION_WIDTH) + ONE);
        float magnitude = fraction * (whole * Math.abs(e));
        float size = magnitude;
        float slope = weight;
        if (damped) {
            float over = magnitude - slots[THRESHOLD + lane];
            float excess = (over + Math.abs(over)) * 0.5f;
            size = (magnitude - excess) + log(excess + 1);
            slope = weight / (excess + 1);
        }
        float root = fraction * whole;
        float carried = fma(slope * magnitude, -0.5f, beta);
        rows[at + PRECISION] = root * root;
        carry(slots, MEAN, lane, rows, at, carried, fma(signed(slope, e), -root, TRICKLE));
        carry(slots, INTERCEPT, lane, rows, at, carried, 1);
        carry(slots, MIDDLE, lane, rows, at, carried, size);
        carry(slots, ASYMMETRY, lane, rows, at, carried, signed(size, e));
        carry(slots, BETA, lane, rows, at, carried, state * (1 / PER_LOG));
        carry(slots, THRESHOLD, lane, rows, at, carried, (weight - slope) + TRICKLE);
        multiply(slots, GROWTH + lane, Math.abs(carried));
        slots[FARTHEST + lane] =
                intBitsToFloat(Math.max(floatToRawIntBits(slots[FARTHEST + lane]), floatToRawIntBits(state) & ~SIGN));
        slots[STATE + lane] = fma(size, weight * PER_LOG, fma(beta, state, slots[INTERCEPT + lane] * PER_LOG));
    }

    private static void carry(float[] slots, int coefficient, int lane, float[] rows, int at, float kept, float fed) {
        float sensitivity = slots[SENSITIVITY + coefficient + lane];
        rows[at + coefficient] = sensitivity;
        slots[SENSITIVITY + coefficient + lane] = fma(kept, sensitivity, fed);
    }

    private static float log(float x) {
        int bits = floatToRawIntBits(x);
        int exponent = (bits - ROOT_HALF) >> FRACTION_WIDTH;
        float f = intBitsToFloat(bits - (exponent << FRACTION_WIDTH)) - 1;
        float f2 = f * f;
        float series = fma(fma(fma(L5, f, L4), f2, fma(L3, f, L2)), f2, fma(L1, f, L0));
        return fma(series, f, (intBitsToFloat(exponent + ROUND_BITS) - ROUND) * LN_2);
    }

    private static void multiply(float[] slots, int at, float factor) {
        int bits = floatToRawIntBits(slots[at] * factor);
        slots[at] = intBitsToFloat((bits & FRACTION) | ONE);
        slots[at + LANES] = intBitsToFloat(floatToRawIntBits(slots[at + LANES]) + (bits >>> FRACTION_WIDTH));
    }

    /** Empties every sum and product. */
    public static void clearSums(float[] slots) {
        Arrays.fill(slots, SUM, STATE, 0);
        Arrays.fill(slots, FARTHEST, STEEPNESS, 0);
        Arrays.fill(slots, VARIANCES, SLOTS, 0);
        Arrays.fill(slots, GROWTH, GROWTH + LANES, 1);
        Arrays.fill(slots, VARIANCES, VARIANCES + LANES, 1);
        Arrays.fill(slots, BASES, BASES + LANES, 1);
    }

    /** The logarithm of a product of {@code count} factors. */
    public static double logOfProduct(float[] slots, int at, int count) {
        return (floatToRawIntBits(slots[at + LANES]) - 127.0 * count) * Elementary.LN_2 + Elementary.log(slots[at]);
    }

    /** Applies the law to the log filter's rows. Each coefficient's sum gains twice the log-likelihood's derivative in it. */
    public void addLaw(float[] y, int from, int count, float[] slots, float[] rows, int wanted) {
        for (int t = 0; t < count; t++) {
            for (int rest = wanted; rest != 0; rest &= rest - 1) {
                int lane = Integer.numberOfTrailingZeros(rest);
                int at = t * ROW + lane;
                float e = y[from + t] - slots[MEAN + lane];
                float precision = rows[at + PRECISION];
                float scaled = e * precision;
                float base = fma(scaled * e, slots[STEEPNESS + lane], 1);
                float pull = scaled / base;
                float moment = pull * e;
                float score = fma(moment, slots[GAIN + lane], -1);
                multiply(slots, VARIANCES + lane, precision);
                multiply(slots, BASES + lane, base);
                slots[MOMENT + lane] += moment;
                rows[at + MEAN] = fma(score, rows[at + MEAN], pull * (2 * slots[GAIN + lane]));
                slots[SUM + MEAN + lane] += rows[at + MEAN];
                for (int j = INTERCEPT; j <= THRESHOLD; j += LANES) {
                    rows[at + j] *= score;
                    slots[SUM + j + lane] += rows[at + j];
                }
            }
        }
    }

    /**
     * Adds to nine slots of {@code sums}, from index {@code to}, the rows' products of each of three coefficients with each of three
     * others, row by row. The two threes start at the slots {@code first} and {@code second}.
     */
    public void addProducts(int first, int second, int count, float[] rows, float[] sums, int to, int wanted) {
        for (int rest = wanted; rest != 0; rest &= rest - 1) {
            int lane = Integer.numberOfTrailingZeros(rest);
            for (int i = 0; i < SIDE; i++) {
                int place = to + SIDE * i * LANES + lane;
                float left = sums[place];
                float middle = sums[place + LANES];
                float right = sums[place + 2 * LANES];
                for (int at = lane; at < count * ROW; at += ROW) {
                    float factor = rows[at + first + i * LANES];
                    left = fma(factor, rows[at + second], left);
                    middle = fma(factor, rows[at + second + LANES], middle);
                    right = fma(factor, rows[at + second + 2 * LANES], right);
                }
                sums[place] = left;
                sums[place + LANES] = middle;
                sums[place + 2 * LANES] = right;
            }
        }
    }
}
