package org.tailfit.internal.kernel;

import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;
import static jdk.incubator.vector.VectorOperators.ASHR;
import static jdk.incubator.vector.VectorOperators.LSHL;
import static jdk.incubator.vector.VectorOperators.LSHR;
import static jdk.incubator.vector.VectorOperators.XOR;
import static org.tailfit.internal.kernel.Simd.FLOATS;

import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.IntVector;

/** A vector holds all eight lanes, or four where the processor has only 128 bits. */
final class VectorSurrogateKernels extends SurrogateKernels {
    private static final int WIDTH = FLOATS.length();

    @Override
    public void addVariance(float[] y, int from, int count, boolean keepRows, float[] slots, float[] rows, int wanted) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            addVarianceVector(lane, y, from, count, keepRows, slots, rows);
        }
    }

    private static void addVarianceVector(
            int lane, float[] y, int from, int count, boolean keepRows, float[] slots, float[] rows) {
        FloatVector one = broadcast(FLOATS, 1f);
        FloatVector minusOne = broadcast(FLOATS, -1f);
        FloatVector trickle = broadcast(FLOATS, TRICKLE);
        FloatVector mean = fromArray(FLOATS, slots, MEAN + lane);
        FloatVector intercept = fromArray(FLOATS, slots, INTERCEPT + lane);
        FloatVector middle = fromArray(FLOATS, slots, MIDDLE + lane);
        IntVector lean = fromArray(FLOATS, slots, LEAN + lane).reinterpretAsInts();
        FloatVector beta = fromArray(FLOATS, slots, BETA + lane);
        FloatVector h = fromArray(FLOATS, slots, STATE + lane);
        FloatVector byMean = fromArray(FLOATS, slots, SENSITIVITY + MEAN + lane);
        FloatVector byIntercept = fromArray(FLOATS, slots, SENSITIVITY + INTERCEPT + lane);
        FloatVector byMiddle = fromArray(FLOATS, slots, SENSITIVITY + MIDDLE + lane);
        FloatVector byLean = fromArray(FLOATS, slots, SENSITIVITY + LEAN + lane);
        FloatVector byBeta = fromArray(FLOATS, slots, SENSITIVITY + BETA + lane);
        FloatVector steepness = fromArray(FLOATS, slots, STEEPNESS + lane);
        FloatVector gain = fromArray(FLOATS, slots, GAIN + lane);
        FloatVector variances = fromArray(FLOATS, slots, VARIANCES + lane);
        IntVector varianceExponent =
                fromArray(FLOATS, slots, VARIANCES + LANES + lane).reinterpretAsInts();
        FloatVector bases = fromArray(FLOATS, slots, BASES + lane);
        IntVector baseExponent = fromArray(FLOATS, slots, BASES + LANES + lane).reinterpretAsInts();
        FloatVector pulls = fromArray(FLOATS, slots, PULL + lane);
        FloatVector moments = fromArray(FLOATS, slots, MOMENT + lane);
        FloatVector ofMean = fromArray(FLOATS, slots, SUM + MEAN + lane);
        FloatVector ofIntercept = fromArray(FLOATS, slots, SUM + INTERCEPT + lane);
        FloatVector ofMiddle = fromArray(FLOATS, slots, SUM + MIDDLE + lane);
        FloatVector ofLean = fromArray(FLOATS, slots, SUM + LEAN + lane);
        FloatVector ofBeta = fromArray(FLOATS, slots, SUM + BETA + lane);
        for (int t = 0; t < count; t++) {
            FloatVector e = broadcast(FLOATS, y[from + t]).sub(mean);
            FloatVector square = e.mul(e);
            FloatVector base = square.fma(steepness, h);
            FloatVector ratio = one.div(base.mul(h));
            FloatVector pull = ratio.mul(h).mul(e);
            FloatVector moment = pull.mul(e);
            FloatVector score = moment.fma(gain, minusOne).mul(ratio.mul(base));
            // C2 learns a vector's class where a method is first called on it. Were that in the branch, it would
            // allocate the vector.
            ofMean = byMean.fma(score, ofMean);
            ofIntercept = byIntercept.fma(score, ofIntercept);
            ofMiddle = byMiddle.fma(score, ofMiddle);
            ofLean = byLean.fma(score, ofLean);
            ofBeta = byBeta.fma(score, ofBeta);
            if (keepRows) {
                int at = t * ROW + lane;
                byMean.intoArray(rows, at + MEAN);
                byIntercept.intoArray(rows, at + INTERCEPT);
                byMiddle.intoArray(rows, at + MIDDLE);
                byLean.intoArray(rows, at + LEAN);
                byBeta.intoArray(rows, at + BETA);
                score.intoArray(rows, at + SCORE);
                pull.intoArray(rows, at + ROW_PULL);
            }
            IntVector product = variances.mul(h).reinterpretAsInts();
            variances = product.and(FRACTION).or(ONE).reinterpretAsFloats();
            varianceExponent = varianceExponent.add(product.lanewise(LSHR, FRACTION_WIDTH));
            product = bases.mul(base).reinterpretAsInts();
            bases = product.and(FRACTION).or(ONE).reinterpretAsFloats();
            baseExponent = baseExponent.add(product.lanewise(LSHR, FRACTION_WIDTH));
            pulls = pulls.add(pull);
            moments = moments.add(moment);
            IntVector sign = e.reinterpretAsInts().and(SIGN);
            FloatVector weighted =
                    middle.add(lean.lanewise(XOR, sign).reinterpretAsFloats()).mul(e);
            byMean = beta.fma(byMean, trickle.sub(weighted.add(weighted)));
            byIntercept = beta.fma(byIntercept, one);
            byMiddle = beta.fma(byMiddle, square);
            byLean = beta.fma(
                    byLean, square.reinterpretAsInts().lanewise(XOR, sign).reinterpretAsFloats());
            byBeta = beta.fma(byBeta, h);
            h = beta.fma(h, weighted.fma(e, intercept));
        }
        h.intoArray(slots, STATE + lane);
        variances.intoArray(slots, VARIANCES + lane);
        varianceExponent.reinterpretAsFloats().intoArray(slots, VARIANCES + LANES + lane);
        bases.intoArray(slots, BASES + lane);
        baseExponent.reinterpretAsFloats().intoArray(slots, BASES + LANES + lane);
        pulls.intoArray(slots, PULL + lane);
        moments.intoArray(slots, MOMENT + lane);
        ofMean.intoArray(slots, SUM + MEAN + lane);
        ofIntercept.intoArray(slots, SUM + INTERCEPT + lane);
        ofMiddle.intoArray(slots, SUM + MIDDLE + lane);
        ofLean.intoArray(slots, SUM + LEAN + lane);
        ofBeta.intoArray(slots, SUM + BETA + lane);
        byMean.intoArray(slots, SENSITIVITY + MEAN + lane);
        byIntercept.intoArray(slots, SENSITIVITY + INTERCEPT + lane);
        byMiddle.intoArray(slots, SENSITIVITY + MIDDLE + lane);
        byLean.intoArray(slots, SENSITIVITY + LEAN + lane);
        byBeta.intoArray(slots, SENSITIVITY + BETA + lane);
    }

    @Override
    public void filterLog(float[] y, int from, int count, boolean damped, float[] slots, float[] rows, int wanted) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            filterLogVector(lane, y, from, count, damped, slots, rows);
        }
    }

    private static void filterLogVector(
            int lane, float[] y, int from, int count, boolean damped, float[] slots, float[] rows) {
        FloatVector one = broadcast(FLOATS, 1f);
        FloatVector mean = fromArray(FLOATS, slots, MEAN + lane);
        FloatVector intercept = fromArray(FLOATS, slots, INTERCEPT + lane).mul(PER_LOG);
        FloatVector middle = fromArray(FLOATS, slots, MIDDLE + lane);
        IntVector lean = fromArray(FLOATS, slots, LEAN + lane).reinterpretAsInts();
        FloatVector beta = fromArray(FLOATS, slots, BETA + lane);
        FloatVector threshold = fromArray(FLOATS, slots, THRESHOLD + lane);
        FloatVector state = fromArray(FLOATS, slots, STATE + lane);
        FloatVector byMean = fromArray(FLOATS, slots, SENSITIVITY + MEAN + lane);
        FloatVector byIntercept = fromArray(FLOATS, slots, SENSITIVITY + INTERCEPT + lane);
        FloatVector byMiddle = fromArray(FLOATS, slots, SENSITIVITY + MIDDLE + lane);
        FloatVector byLean = fromArray(FLOATS, slots, SENSITIVITY + LEAN + lane);
        FloatVector byBeta = fromArray(FLOATS, slots, SENSITIVITY + BETA + lane);
        FloatVector byThreshold = fromArray(FLOATS, slots, SENSITIVITY + THRESHOLD + lane);
        FloatVector growth = fromArray(FLOATS, slots, GROWTH + lane);
        IntVector growthExponent =
                fromArray(FLOATS, slots, GROWTH + LANES + lane).reinterpretAsInts();
        IntVector farthest = fromArray(FLOATS, slots, FARTHEST + lane).reinterpretAsInts();
        for (int t = 0; t < count; t++) {
            FloatVector e = broadcast(FLOATS, y[from + t]).sub(mean);
            IntVector sign = e.reinterpretAsInts().and(SIGN);
            FloatVector weight = middle.add(lean.lanewise(XOR, sign).reinterpretAsFloats());
            FloatVector shifted = state.add(ROUND);
            FloatVector r = state.sub(shifted.sub(ROUND));
            FloatVector r2 = r.mul(r);
            FloatVector fraction = r.fma(E5, E4).fma(r2, r.fma(E3, E2)).fma(r2, r.fma(E1, E0));
            FloatVector whole = shifted.reinterpretAsInts()
                    .lanewise(LSHL, FRACTION_WIDTH)
                    .add(ONE)
                    .reinterpretAsFloats();
            FloatVector magnitude = fraction.mul(whole.mul(e.abs()));
            FloatVector size = magnitude;
            FloatVector slope = weight;
            if (damped) {
                FloatVector over = magnitude.sub(threshold);
                FloatVector excess = over.add(over.abs()).mul(0.5f);
                FloatVector base = excess.add(one);
                IntVector bits = base.reinterpretAsInts();
                IntVector exponent = bits.sub(ROOT_HALF).lanewise(ASHR, FRACTION_WIDTH);
                FloatVector f = bits.sub(exponent.lanewise(LSHL, FRACTION_WIDTH))
                        .reinterpretAsFloats()
                        .sub(one);
                FloatVector f2 = f.mul(f);
                FloatVector series = f.fma(L5, L4).fma(f2, f.fma(L3, L2)).fma(f2, f.fma(L1, L0));
                FloatVector octaves =
                        exponent.add(ROUND_BITS).reinterpretAsFloats().sub(ROUND);
                size = magnitude.sub(excess).add(series.fma(f, octaves.mul(LN_2)));
                slope = weight.div(base);
            }
            FloatVector next = size.fma(weight.mul(PER_LOG), beta.fma(state, intercept));
            FloatVector root = fraction.mul(whole);
            FloatVector carried = slope.mul(magnitude).fma(broadcast(FLOATS, -0.5f), beta);
            int at = t * ROW + lane;
            root.mul(root).intoArray(rows, at + PRECISION);
            byMean.intoArray(rows, at + MEAN);
            byIntercept.intoArray(rows, at + INTERCEPT);
            byMiddle.intoArray(rows, at + MIDDLE);
            byLean.intoArray(rows, at + LEAN);
            byBeta.intoArray(rows, at + BETA);
            byThreshold.intoArray(rows, at + THRESHOLD);
            byMean = carried.fma(
                    byMean,
                    slope.reinterpretAsInts()
                            .lanewise(XOR, sign)
                            .reinterpretAsFloats()
                            .fma(root.neg(), broadcast(FLOATS, TRICKLE)));
            byIntercept = carried.fma(byIntercept, one);
            byMiddle = carried.fma(byMiddle, size);
            byLean = carried.fma(
                    byLean, size.reinterpretAsInts().lanewise(XOR, sign).reinterpretAsFloats());
            byBeta = carried.fma(byBeta, state.mul(1 / PER_LOG));
            byThreshold = carried.fma(byThreshold, weight.sub(slope).add(TRICKLE));
            IntVector grown = growth.mul(carried.abs()).reinterpretAsInts();
            growth = grown.and(FRACTION).or(ONE).reinterpretAsFloats();
            growthExponent = growthExponent.add(grown.lanewise(LSHR, FRACTION_WIDTH));
            farthest = farthest.max(state.reinterpretAsInts().and(~SIGN));
            state = next;
        }
        state.intoArray(slots, STATE + lane);
        byMean.intoArray(slots, SENSITIVITY + MEAN + lane);
        byIntercept.intoArray(slots, SENSITIVITY + INTERCEPT + lane);
        byMiddle.intoArray(slots, SENSITIVITY + MIDDLE + lane);
        byLean.intoArray(slots, SENSITIVITY + LEAN + lane);
        byBeta.intoArray(slots, SENSITIVITY + BETA + lane);
        byThreshold.intoArray(slots, SENSITIVITY + THRESHOLD + lane);
        growth.intoArray(slots, GROWTH + lane);
        growthExponent.reinterpretAsFloats().intoArray(slots, GROWTH + LANES + lane);
        farthest.reinterpretAsFloats().intoArray(slots, FARTHEST + lane);
    }

    @Override
    public void addLaw(float[] y, int from, int count, float[] slots, float[] rows, int wanted) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            addLawVector(lane, y, from, count, slots, rows);
        }
    }

    private static void addLawVector(int lane, float[] y, int from, int count, float[] slots, float[] rows) {
        FloatVector one = broadcast(FLOATS, 1f);
        FloatVector minusOne = broadcast(FLOATS, -1f);
        FloatVector mean = fromArray(FLOATS, slots, MEAN + lane);
        FloatVector steepness = fromArray(FLOATS, slots, STEEPNESS + lane);
        FloatVector gain = fromArray(FLOATS, slots, GAIN + lane);
        FloatVector precisions = fromArray(FLOATS, slots, VARIANCES + lane);
        IntVector precisionExponent =
                fromArray(FLOATS, slots, VARIANCES + LANES + lane).reinterpretAsInts();
        FloatVector bases = fromArray(FLOATS, slots, BASES + lane);
        IntVector baseExponent = fromArray(FLOATS, slots, BASES + LANES + lane).reinterpretAsInts();
        FloatVector pulls = fromArray(FLOATS, slots, PULL + lane);
        FloatVector moments = fromArray(FLOATS, slots, MOMENT + lane);
        FloatVector byMean = fromArray(FLOATS, slots, SUM + MEAN + lane);
        FloatVector byIntercept = fromArray(FLOATS, slots, SUM + INTERCEPT + lane);
        FloatVector byMiddle = fromArray(FLOATS, slots, SUM + MIDDLE + lane);
        FloatVector byLean = fromArray(FLOATS, slots, SUM + LEAN + lane);
        FloatVector byBeta = fromArray(FLOATS, slots, SUM + BETA + lane);
        FloatVector byThreshold = fromArray(FLOATS, slots, SUM + THRESHOLD + lane);
        for (int t = 0; t < count; t++) {
            int at = t * ROW + lane;
            FloatVector e = broadcast(FLOATS, y[from + t]).sub(mean);
            FloatVector precision = fromArray(FLOATS, rows, at + PRECISION);
            FloatVector scaled = e.mul(precision);
            FloatVector base = scaled.mul(e).fma(steepness, one);
            FloatVector pull = scaled.div(base);
            FloatVector moment = pull.mul(e);
            FloatVector score = moment.fma(gain, minusOne);
            pull.intoArray(rows, at + ROW_PULL);
            score.intoArray(rows, at + SCORE);
            IntVector product = precisions.mul(precision).reinterpretAsInts();
            precisions = product.and(FRACTION).or(ONE).reinterpretAsFloats();
            precisionExponent = precisionExponent.add(product.lanewise(LSHR, FRACTION_WIDTH));
            product = bases.mul(base).reinterpretAsInts();
            bases = product.and(FRACTION).or(ONE).reinterpretAsFloats();
            baseExponent = baseExponent.add(product.lanewise(LSHR, FRACTION_WIDTH));
            pulls = pulls.add(pull);
            moments = moments.add(moment);
            byMean = score.fma(fromArray(FLOATS, rows, at + MEAN), byMean);
            byIntercept = score.fma(fromArray(FLOATS, rows, at + INTERCEPT), byIntercept);
            byMiddle = score.fma(fromArray(FLOATS, rows, at + MIDDLE), byMiddle);
            byLean = score.fma(fromArray(FLOATS, rows, at + LEAN), byLean);
            byBeta = score.fma(fromArray(FLOATS, rows, at + BETA), byBeta);
            byThreshold = score.fma(fromArray(FLOATS, rows, at + THRESHOLD), byThreshold);
        }
        precisions.intoArray(slots, VARIANCES + lane);
        precisionExponent.reinterpretAsFloats().intoArray(slots, VARIANCES + LANES + lane);
        bases.intoArray(slots, BASES + lane);
        baseExponent.reinterpretAsFloats().intoArray(slots, BASES + LANES + lane);
        pulls.intoArray(slots, PULL + lane);
        moments.intoArray(slots, MOMENT + lane);
        byMean.intoArray(slots, SUM + MEAN + lane);
        byIntercept.intoArray(slots, SUM + INTERCEPT + lane);
        byMiddle.intoArray(slots, SUM + MIDDLE + lane);
        byLean.intoArray(slots, SUM + LEAN + lane);
        byBeta.intoArray(slots, SUM + BETA + lane);
        byThreshold.intoArray(slots, SUM + THRESHOLD + lane);
    }

    @Override
    public void addProducts(int coefficient, int count, float[] rows, float[] sums, int to, int wanted) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            addProductsVector(lane, coefficient, count, rows, sums, to + lane);
        }
    }

    private static void addProductsVector(int lane, int coefficient, int count, float[] rows, float[] sums, int to) {
        FloatVector byMean = fromArray(FLOATS, sums, to + MEAN);
        FloatVector byIntercept = fromArray(FLOATS, sums, to + INTERCEPT);
        FloatVector byMiddle = fromArray(FLOATS, sums, to + MIDDLE);
        FloatVector byLean = fromArray(FLOATS, sums, to + LEAN);
        FloatVector byBeta = fromArray(FLOATS, sums, to + BETA);
        FloatVector byThreshold = fromArray(FLOATS, sums, to + THRESHOLD);
        FloatVector squares = fromArray(FLOATS, sums, to + PULL_SQUARED);
        for (int t = 0; t < count; t++) {
            int at = t * ROW + lane;
            FloatVector score = fromArray(FLOATS, rows, at + SCORE);
            FloatVector factor = score.mul(score).mul(fromArray(FLOATS, rows, at + coefficient));
            FloatVector pull = fromArray(FLOATS, rows, at + ROW_PULL);
            squares = pull.fma(pull, squares);
            byMean = factor.fma(fromArray(FLOATS, rows, at + MEAN), byMean);
            byIntercept = factor.fma(fromArray(FLOATS, rows, at + INTERCEPT), byIntercept);
            byMiddle = factor.fma(fromArray(FLOATS, rows, at + MIDDLE), byMiddle);
            byLean = factor.fma(fromArray(FLOATS, rows, at + LEAN), byLean);
            byBeta = factor.fma(fromArray(FLOATS, rows, at + BETA), byBeta);
            byThreshold = factor.fma(fromArray(FLOATS, rows, at + THRESHOLD), byThreshold);
        }
        squares.intoArray(sums, to + PULL_SQUARED);
        byMean.intoArray(sums, to + MEAN);
        byIntercept.intoArray(sums, to + INTERCEPT);
        byMiddle.intoArray(sums, to + MIDDLE);
        byLean.intoArray(sums, to + LEAN);
        byBeta.intoArray(sums, to + BETA);
        byThreshold.intoArray(sums, to + THRESHOLD);
    }
}
