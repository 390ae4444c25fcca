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
        IntVector asymmetry = fromArray(FLOATS, slots, ASYMMETRY + lane).reinterpretAsInts();
        FloatVector beta = fromArray(FLOATS, slots, BETA + lane);
        FloatVector h = fromArray(FLOATS, slots, STATE + lane);
        FloatVector byMean = fromArray(FLOATS, slots, SENSITIVITY + MEAN + lane);
        FloatVector byIntercept = fromArray(FLOATS, slots, SENSITIVITY + INTERCEPT + lane);
        FloatVector byMiddle = fromArray(FLOATS, slots, SENSITIVITY + MIDDLE + lane);
        FloatVector byAsymmetry = fromArray(FLOATS, slots, SENSITIVITY + ASYMMETRY + lane);
        FloatVector byBeta = fromArray(FLOATS, slots, SENSITIVITY + BETA + lane);
        FloatVector steepness = fromArray(FLOATS, slots, STEEPNESS + lane);
        FloatVector gain = fromArray(FLOATS, slots, GAIN + lane);
        FloatVector variances = fromArray(FLOATS, slots, VARIANCES + lane);
        IntVector varianceExponent =
                fromArray(FLOATS, slots, VARIANCES + LANES + lane).reinterpretAsInts();
        FloatVector bases = fromArray(FLOATS, slots, BASES + lane);
        IntVector baseExponent = fromArray(FLOATS, slots, BASES + LANES + lane).reinterpretAsInts();
        FloatVector twiceGain = gain.add(gain);
        FloatVector moments = fromArray(FLOATS, slots, MOMENT + lane);
        FloatVector ofMean = fromArray(FLOATS, slots, SUM + MEAN + lane);
        FloatVector ofIntercept = fromArray(FLOATS, slots, SUM + INTERCEPT + lane);
        FloatVector ofMiddle = fromArray(FLOATS, slots, SUM + MIDDLE + lane);
        FloatVector ofAsymmetry = fromArray(FLOATS, slots, SUM + ASYMMETRY + lane);
        FloatVector ofBeta = fromArray(FLOATS, slots, SUM + BETA + lane);
        for (int t = 0; t < count; t++) {
            FloatVector e = broadcast(FLOATS, y[from + t]).sub(mean);
            FloatVector square = e.mul(e);
            FloatVector base = square.fma(steepness, h);
            FloatVector pull = e.div(base);
            FloatVector moment = pull.mul(e);
            FloatVector score = moment.fma(gain, minusOne).div(h);
            FloatVector inMean = byMean.fma(score, pull.mul(twiceGain));
            FloatVector inIntercept = byIntercept.mul(score);
            FloatVector inMiddle = byMiddle.mul(score);
            FloatVector inAsymmetry = byAsymmetry.mul(score);
            FloatVector inBeta = byBeta.mul(score);
            ofMean = ofMean.add(inMean);
            ofIntercept = ofIntercept.add(inIntercept);
            ofMiddle = ofMiddle.add(inMiddle);
            ofAsymmetry = ofAsymmetry.add(inAsymmetry);
            ofBeta = ofBeta.add(inBeta);
            if (keepRows) {
                int at = t * ROW + lane;
                inMean.intoArray(rows, at + MEAN);
                inIntercept.intoArray(rows, at + INTERCEPT);
                inMiddle.intoArray(rows, at + MIDDLE);
                inAsymmetry.intoArray(rows, at + ASYMMETRY);
                inBeta.intoArray(rows, at + BETA);
            }
            IntVector product = variances.mul(h).reinterpretAsInts();
            variances = product.and(FRACTION).or(ONE).reinterpretAsFloats();
            varianceExponent = varianceExponent.add(product.lanewise(LSHR, FRACTION_WIDTH));
            product = bases.mul(base).reinterpretAsInts();
            bases = product.and(FRACTION).or(ONE).reinterpretAsFloats();
            baseExponent = baseExponent.add(product.lanewise(LSHR, FRACTION_WIDTH));
            moments = moments.add(moment);
            IntVector sign = e.reinterpretAsInts().and(SIGN);
            FloatVector weighted = middle.add(asymmetry.lanewise(XOR, sign).reinterpretAsFloats())
                    .mul(e);
            byMean = beta.fma(byMean, trickle.sub(weighted.add(weighted)));
            byIntercept = beta.fma(byIntercept, one);
            byMiddle = beta.fma(byMiddle, square);
            byAsymmetry = beta.fma(
                    byAsymmetry, square.reinterpretAsInts().lanewise(XOR, sign).reinterpretAsFloats());
            byBeta = beta.fma(byBeta, h);
            h = beta.fma(h, weighted.fma(e, intercept));
        }
        h.intoArray(slots, STATE + lane);
        variances.intoArray(slots, VARIANCES + lane);
        varianceExponent.reinterpretAsFloats().intoArray(slots, VARIANCES + LANES + lane);
        bases.intoArray(slots, BASES + lane);
        baseExponent.reinterpretAsFloats().intoArray(slots, BASES + LANES + lane);
        moments.intoArray(slots, MOMENT + lane);
        ofMean.intoArray(slots, SUM + MEAN + lane);
        ofIntercept.intoArray(slots, SUM + INTERCEPT + lane);
        ofMiddle.intoArray(slots, SUM + MIDDLE + lane);
        ofAsymmetry.intoArray(slots, SUM + ASYMMETRY + lane);
        ofBeta.intoArray(slots, SUM + BETA + lane);
        byMean.intoArray(slots, SENSITIVITY + MEAN + lane);
        byIntercept.intoArray(slots, SENSITIVITY + INTERCEPT + lane);
        byMiddle.intoArray(slots, SENSITIVITY + MIDDLE + lane);
        byAsymmetry.intoArray(slots, SENSITIVITY + ASYMMETRY + lane);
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
        IntVector asymmetry = fromArray(FLOATS, slots, ASYMMETRY + lane).reinterpretAsInts();
        FloatVector beta = fromArray(FLOATS, slots, BETA + lane);
        FloatVector threshold = fromArray(FLOATS, slots, THRESHOLD + lane);
        FloatVector state = fromArray(FLOATS, slots, STATE + lane);
        FloatVector byMean = fromArray(FLOATS, slots, SENSITIVITY + MEAN + lane);
        FloatVector byIntercept = fromArray(FLOATS, slots, SENSITIVITY + INTERCEPT + lane);
        FloatVector byMiddle = fromArray(FLOATS, slots, SENSITIVITY + MIDDLE + lane);
        FloatVector byAsymmetry = fromArray(FLOATS, slots, SENSITIVITY + ASYMMETRY + lane);
        FloatVector byBeta = fromArray(FLOATS, slots, SENSITIVITY + BETA + lane);
        FloatVector byThreshold = fromArray(FLOATS, slots, SENSITIVITY + THRESHOLD + lane);
        FloatVector growth = fromArray(FLOATS, slots, GROWTH + lane);
        IntVector growthExponent =
                fromArray(FLOATS, slots, GROWTH + LANES + lane).reinterpretAsInts();
        IntVector farthest = fromArray(FLOATS, slots, FARTHEST + lane).reinterpretAsInts();
        for (int t = 0; t < count; t++) {
            FloatVector e = broadcast(FLOATS, y[from + t]).sub(mean);
            IntVector sign = e.reinterpretAsInts().and(SIGN);
            FloatVector weight = middle.add(asymmetry.lanewise(XOR, sign).reinterpretAsFloats());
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
            byAsymmetry.intoArray(rows, at + ASYMMETRY);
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
            byAsymmetry = carried.fma(
                    byAsymmetry, size.reinterpretAsInts().lanewise(XOR, sign).reinterpretAsFloats());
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
        byAsymmetry.intoArray(slots, SENSITIVITY + ASYMMETRY + lane);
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
        FloatVector twiceGain = gain.add(gain);
        FloatVector moments = fromArray(FLOATS, slots, MOMENT + lane);
        FloatVector byMean = fromArray(FLOATS, slots, SUM + MEAN + lane);
        FloatVector byIntercept = fromArray(FLOATS, slots, SUM + INTERCEPT + lane);
        FloatVector byMiddle = fromArray(FLOATS, slots, SUM + MIDDLE + lane);
        FloatVector byAsymmetry = fromArray(FLOATS, slots, SUM + ASYMMETRY + lane);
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
            IntVector product = precisions.mul(precision).reinterpretAsInts();
            precisions = product.and(FRACTION).or(ONE).reinterpretAsFloats();
            precisionExponent = precisionExponent.add(product.lanewise(LSHR, FRACTION_WIDTH));
            product = bases.mul(base).reinterpretAsInts();
            bases = product.and(FRACTION).or(ONE).reinterpretAsFloats();
            baseExponent = baseExponent.add(product.lanewise(LSHR, FRACTION_WIDTH));
            moments = moments.add(moment);
            FloatVector term = score.fma(fromArray(FLOATS, rows, at + MEAN), pull.mul(twiceGain));
            term.intoArray(rows, at + MEAN);
            byMean = byMean.add(term);
            term = score.mul(fromArray(FLOATS, rows, at + INTERCEPT));
            term.intoArray(rows, at + INTERCEPT);
            byIntercept = byIntercept.add(term);
            term = score.mul(fromArray(FLOATS, rows, at + MIDDLE));
            term.intoArray(rows, at + MIDDLE);
            byMiddle = byMiddle.add(term);
            term = score.mul(fromArray(FLOATS, rows, at + ASYMMETRY));
            term.intoArray(rows, at + ASYMMETRY);
            byAsymmetry = byAsymmetry.add(term);
            term = score.mul(fromArray(FLOATS, rows, at + BETA));
            term.intoArray(rows, at + BETA);
            byBeta = byBeta.add(term);
            term = score.mul(fromArray(FLOATS, rows, at + THRESHOLD));
            term.intoArray(rows, at + THRESHOLD);
            byThreshold = byThreshold.add(term);
        }
        precisions.intoArray(slots, VARIANCES + lane);
        precisionExponent.reinterpretAsFloats().intoArray(slots, VARIANCES + LANES + lane);
        bases.intoArray(slots, BASES + lane);
        baseExponent.reinterpretAsFloats().intoArray(slots, BASES + LANES + lane);
        moments.intoArray(slots, MOMENT + lane);
        byMean.intoArray(slots, SUM + MEAN + lane);
        byIntercept.intoArray(slots, SUM + INTERCEPT + lane);
        byMiddle.intoArray(slots, SUM + MIDDLE + lane);
        byAsymmetry.intoArray(slots, SUM + ASYMMETRY + lane);
        byBeta.intoArray(slots, SUM + BETA + lane);
        byThreshold.intoArray(slots, SUM + THRESHOLD + lane);
    }

    @Override
    public void addProducts(int first, int second, int count, float[] rows, float[] sums, int to, int wanted) {
        for (int lane = 0; lane < LANES; lane += WIDTH) {
            addProductsVector(first + lane, second + lane, count, rows, sums, to + lane);
        }
    }

    private static void addProductsVector(int first, int second, int count, float[] rows, float[] sums, int to) {
        FloatVector sum00 = fromArray(FLOATS, sums, to);
        FloatVector sum01 = fromArray(FLOATS, sums, to + LANES);
        FloatVector sum02 = fromArray(FLOATS, sums, to + 2 * LANES);
        FloatVector sum10 = fromArray(FLOATS, sums, to + 3 * LANES);
        FloatVector sum11 = fromArray(FLOATS, sums, to + 4 * LANES);
        FloatVector sum12 = fromArray(FLOATS, sums, to + 5 * LANES);
        FloatVector sum20 = fromArray(FLOATS, sums, to + 6 * LANES);
        FloatVector sum21 = fromArray(FLOATS, sums, to + 7 * LANES);
        FloatVector sum22 = fromArray(FLOATS, sums, to + 8 * LANES);
        for (int t = 0; t < count; t++) {
            int at = t * ROW;
            FloatVector column0 = fromArray(FLOATS, rows, at + second);
            FloatVector column1 = fromArray(FLOATS, rows, at + second + LANES);
            FloatVector column2 = fromArray(FLOATS, rows, at + second + 2 * LANES);
            FloatVector factor = fromArray(FLOATS, rows, at + first);
            sum00 = factor.fma(column0, sum00);
            sum01 = factor.fma(column1, sum01);
            sum02 = factor.fma(column2, sum02);
            factor = fromArray(FLOATS, rows, at + first + LANES);
            sum10 = factor.fma(column0, sum10);
            sum11 = factor.fma(column1, sum11);
            sum12 = factor.fma(column2, sum12);
            factor = fromArray(FLOATS, rows, at + first + 2 * LANES);
            sum20 = factor.fma(column0, sum20);
            sum21 = factor.fma(column1, sum21);
            sum22 = factor.fma(column2, sum22);
        }
        sum00.intoArray(sums, to);
        sum01.intoArray(sums, to + LANES);
        sum02.intoArray(sums, to + 2 * LANES);
        sum10.intoArray(sums, to + 3 * LANES);
        sum11.intoArray(sums, to + 4 * LANES);
        sum12.intoArray(sums, to + 5 * LANES);
        sum20.intoArray(sums, to + 6 * LANES);
        sum21.intoArray(sums, to + 7 * LANES);
        sum22.intoArray(sums, to + 8 * LANES);
    }
}
