package org.tailfit.internal.kernel;

import static org.tailfit.internal.kernel.Simd.SPECIES;
import static org.tailfit.internal.kernel.Simd.WIDTH;

import jdk.incubator.vector.DoubleVector;

final class VectorRecursionKernels extends RecursionKernels {

    @Override
    void forwardByEights(double c8, double a, double[] x, int lag, double b, double[] h, int from, int to) {
        int body = Simd.body(from, to);
        DoubleVector constant = DoubleVector.broadcast(SPECIES, c8);
        DoubleVector gain = DoubleVector.broadcast(SPECIES, a);
        DoubleVector b1 = DoubleVector.broadcast(SPECIES, b);
        DoubleVector b4 = DoubleVector.broadcast(SPECIES, (b * b) * (b * b));
        DoubleVector b8 = b4.mul(b4);
        for (int first = from; first < Math.min(body, from + Lanes.COUNT); first += WIDTH) {
            DoubleVector last = DoubleVector.fromArray(SPECIES, h, first - Lanes.COUNT);
            for (int t = first; t < body; t += Lanes.COUNT) {
                int i = t - lag;
                DoubleVector near = DoubleVector.fromArray(SPECIES, x, i - 3)
                        .fma(b1, DoubleVector.fromArray(SPECIES, x, i - 2))
                        .fma(b1, DoubleVector.fromArray(SPECIES, x, i - 1))
                        .fma(b1, DoubleVector.fromArray(SPECIES, x, i));
                DoubleVector far = DoubleVector.fromArray(SPECIES, x, i - 7)
                        .fma(b1, DoubleVector.fromArray(SPECIES, x, i - 6))
                        .fma(b1, DoubleVector.fromArray(SPECIES, x, i - 5))
                        .fma(b1, DoubleVector.fromArray(SPECIES, x, i - 4));
                last = last.fma(b8, far.fma(b4, near).fma(gain, constant));
                last.intoArray(h, t);
            }
        }
        super.forwardByEights(c8, a, x, lag, b, h, body, to);
    }

    @Override
    void pairSquares(double[] e, double b, double[] pairs, int from, int to) {
        int body = Simd.body(from, to);
        DoubleVector b1 = DoubleVector.broadcast(SPECIES, b);
        for (int t = from; t < body; t += WIDTH) {
            DoubleVector before = DoubleVector.fromArray(SPECIES, e, t - 1);
            DoubleVector now = DoubleVector.fromArray(SPECIES, e, t);
            before.mul(before).fma(b1, now.mul(now)).intoArray(pairs, t);
        }
        super.pairSquares(e, b, pairs, body, to);
    }

    @Override
    void forwardByPairs(double c8, double a, double[] pairs, double b2, double[] h, int from, int to) {
        int body = Simd.body(from, to);
        DoubleVector constant = DoubleVector.broadcast(SPECIES, c8);
        DoubleVector gain = DoubleVector.broadcast(SPECIES, a);
        DoubleVector step = DoubleVector.broadcast(SPECIES, b2);
        DoubleVector b8 = DoubleVector.broadcast(SPECIES, (b2 * b2) * (b2 * b2));
        for (int first = from; first < Math.min(body, from + Lanes.COUNT); first += WIDTH) {
            DoubleVector last = DoubleVector.fromArray(SPECIES, h, first - Lanes.COUNT);
            for (int t = first; t < body; t += Lanes.COUNT) {
                DoubleVector eight = DoubleVector.fromArray(SPECIES, pairs, t - 7)
                        .fma(step, DoubleVector.fromArray(SPECIES, pairs, t - 5))
                        .fma(step, DoubleVector.fromArray(SPECIES, pairs, t - 3))
                        .fma(step, DoubleVector.fromArray(SPECIES, pairs, t - 1));
                last = last.fma(b8, eight.fma(gain, constant));
                last.intoArray(h, t);
            }
        }
        super.forwardByPairs(c8, a, pairs, b2, h, body, to);
    }

    @Override
    void backwardByEights(double[] x, double b, double[] out, int from, int to) {
        int rest = from + (to - from) % Lanes.COUNT;
        DoubleVector b1 = DoubleVector.broadcast(SPECIES, b);
        DoubleVector b4 = DoubleVector.broadcast(SPECIES, (b * b) * (b * b));
        DoubleVector b8 = b4.mul(b4);
        for (int first = to - WIDTH; first >= Math.max(rest, to - Lanes.COUNT); first -= WIDTH) {
            DoubleVector last = DoubleVector.fromArray(SPECIES, out, first + Lanes.COUNT);
            for (int t = first; t >= rest; t -= Lanes.COUNT) {
                DoubleVector near = DoubleVector.fromArray(SPECIES, x, t + 3)
                        .fma(b1, DoubleVector.fromArray(SPECIES, x, t + 2))
                        .fma(b1, DoubleVector.fromArray(SPECIES, x, t + 1))
                        .fma(b1, DoubleVector.fromArray(SPECIES, x, t));
                DoubleVector far = DoubleVector.fromArray(SPECIES, x, t + 7)
                        .fma(b1, DoubleVector.fromArray(SPECIES, x, t + 6))
                        .fma(b1, DoubleVector.fromArray(SPECIES, x, t + 5))
                        .fma(b1, DoubleVector.fromArray(SPECIES, x, t + 4));
                last = last.fma(b8, far.fma(b4, near));
                last.intoArray(out, t);
            }
        }
        super.backwardByEights(x, b, out, from, rest);
    }

    @Override
    void addLag(double[] adjoint, int lag, double twoAlpha, double[] e, double[] h, double[] byE, int from, int to) {
        int body = Simd.body(from, to);
        DoubleVector gain = DoubleVector.broadcast(SPECIES, twoAlpha);
        for (int lane = 0; lane < Lanes.COUNT; lane += WIDTH) {
            DoubleVector plain = DoubleVector.zero(SPECIES);
            DoubleVector bySquare = plain;
            DoubleVector byVariance = plain;
            for (int t = from + lane; t < body; t += Lanes.COUNT) {
                DoubleVector l = DoubleVector.fromArray(SPECIES, adjoint, t + lag);
                DoubleVector shock = DoubleVector.fromArray(SPECIES, e, t);
                DoubleVector le = l.mul(shock);
                le.fma(gain, DoubleVector.fromArray(SPECIES, byE, t)).intoArray(byE, t);
                plain = plain.add(l);
                bySquare = le.fma(shock, bySquare);
                byVariance = l.fma(DoubleVector.fromArray(SPECIES, h, t), byVariance);
            }
            plain.intoArray(lanes.values, lane);
            bySquare.intoArray(lanes.values, 8 + lane);
            byVariance.intoArray(lanes.values, 16 + lane);
        }
        super.addLag(adjoint, lag, twoAlpha, e, h, byE, body, to);
    }

    @Override
    public void pushSided(
            double middle, double asymmetry, double[] sign, double[] size, int lag, double[] out, int from, int to) {
        int body = Simd.body(from, to);
        DoubleVector middles = DoubleVector.broadcast(SPECIES, middle);
        DoubleVector asymmetries = DoubleVector.broadcast(SPECIES, asymmetry);
        for (int t = from; t < body; t += WIDTH) {
            DoubleVector.fromArray(SPECIES, sign, t)
                    .fma(asymmetries, middles)
                    .fma(DoubleVector.fromArray(SPECIES, size, t), DoubleVector.fromArray(SPECIES, out, t + lag))
                    .intoArray(out, t + lag);
        }
        super.pushSided(middle, asymmetry, sign, size, lag, out, body, to);
    }

    @Override
    void addSidedLag(
            double[] adjoint,
            int lag,
            double middle,
            double asymmetry,
            double[] sign,
            double[] size,
            double[] slope,
            double[] x,
            double[] byE,
            int from,
            int to) {
        int body = Simd.body(from, to);
        DoubleVector middles = DoubleVector.broadcast(SPECIES, middle);
        DoubleVector asymmetries = DoubleVector.broadcast(SPECIES, asymmetry);
        for (int lane = 0; lane < Lanes.COUNT; lane += WIDTH) {
            DoubleVector bySize = DoubleVector.zero(SPECIES);
            DoubleVector bySide = bySize;
            DoubleVector byX = bySize;
            for (int t = from + lane; t < body; t += Lanes.COUNT) {
                DoubleVector l = DoubleVector.fromArray(SPECIES, adjoint, t + lag);
                DoubleVector side = DoubleVector.fromArray(SPECIES, sign, t);
                DoubleVector sized = l.mul(DoubleVector.fromArray(SPECIES, size, t));
                l.mul(DoubleVector.fromArray(SPECIES, slope, t))
                        .fma(side.fma(asymmetries, middles), DoubleVector.fromArray(SPECIES, byE, t))
                        .intoArray(byE, t);
                bySize = bySize.add(sized);
                bySide = sized.fma(side, bySide);
                byX = l.fma(DoubleVector.fromArray(SPECIES, x, t), byX);
            }
            bySize.intoArray(lanes.values, lane);
            bySide.intoArray(lanes.values, 8 + lane);
            byX.intoArray(lanes.values, 16 + lane);
        }
        super.addSidedLag(adjoint, lag, middle, asymmetry, sign, size, slope, x, byE, body, to);
    }
}
