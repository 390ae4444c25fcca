package org.tailfit.internal.recursion;

import static org.tailfit.internal.kernel.Elementary.fma;

import java.util.Arrays;
import java.util.List;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.kernel.RecursionKernels;

/**
 * Solves a linear recursion over a block, forward or as its adjoint backward. It has one or more channels, and each edge adds a
 * multiple of one channel's value to another's, {@code lag} steps later. The first edge must lead from channel 0 to its next value.
 *
 * <p>A state holds {@code lags} numbers for each channel: going forward, what has been pushed into its next values, and going
 * backward, the adjoints of those values.
 */
public final class LinearRecursion {
    /** One way in which a value moves a later one. */
    public record Edge(int from, int to, int lag) {}

    /** A row for each channel, which reaches {@code lags} places past a block. */
    public final double[][] paths;

    /** A row for each edge: its weight at the observation that it leaves. A single edge with a constant weight needs none. */
    final double[][] weights;

    private final Edge[] edges;
    private final int lags;
    private final RecursionKernels kernels;

    /** Whether there is one edge and its weight is a constant, so that the vector kernels can solve the recursion. */
    private final boolean firstOrder;

    /** Whether the only other edge is that of lag 2 within channel 0. */
    private final boolean secondOrder;

    /** If the weights of those two are constants, the path between the two recursions of first order that they make. */
    private final double[] halfway;

    private double firstWeight;

    public LinearRecursion(int channels, int lags, List<Edge> edges, boolean constant, Kernels kernels, int capacity) {
        this.edges = edges.toArray(Edge[]::new);
        this.lags = lags;
        this.kernels = kernels.recursions();
        firstOrder = constant && edges.size() == 1;
        secondOrder = edges.size() == 2 && edges.get(1).equals(new Edge(0, 0, 2));
        halfway = kernels.row(constant && secondOrder ? capacity + 1 : 0);
        paths = kernels.rows(channels, capacity + lags);
        weights = kernels.rows(edges.size(), firstOrder ? 0 : capacity);
    }

    public int stateSize() {
        return paths.length * lags;
    }

    /** Gives an edge the same weight at every observation. */
    public void setWeight(int edge, double weight) {
        firstWeight = edge == 0 ? weight : firstWeight;
        Arrays.fill(weights[edge], weight);
    }

    /** Begins a channel's path for a forward run: a constant along the block, plus what the state at index {@code at} has pushed. */
    public double[] begin(int channel, double constant, Block block, double[] in, int at) {
        double[] path = paths[channel];
        Arrays.fill(path, block.from, block.to, constant);
        Arrays.fill(path, block.to, block.to + lags, 0);
        for (int i = 0; i < lags; i++) {
            path[block.from + i] += in[at + channel * lags + i];
        }
        return path;
    }

    private boolean factors() {
        return halfway.length > 0 && !Double.isNaN(RecursionKernels.largerRoot(firstWeight, weights[1][0]));
    }

    /** Writes the state that starts at one place of the paths. */
    public void save(int place, double[] out, int at) {
        for (int channel = 0; channel < paths.length; channel++) {
            System.arraycopy(paths[channel], place, out, at + channel * lags, lags);
        }
    }

    /** Runs forward from the inputs in {@link #paths}. Channel 0 goes to {@code result}, and the others replace their inputs. */
    public void forward(Block block, double[] result, double[] out, int at) {
        double[] path = paths[0];
        double[] first = weights[0];
        double pushed = 0;
        int t = block.from;
        if (firstOrder) {
            result[t - 1] = 0;
            kernels.forward(0, 1, path, 0, firstWeight, result, t, block.to);
            t = block.to;
            pushed = firstWeight * result[t - 1];
        } else if (factors()) {
            double root = RecursionKernels.largerRoot(firstWeight, weights[1][0]);
            halfway[t - 1] = 0;
            result[t - 1] = 0;
            kernels.forward(0, 1, path, 0, root, halfway, t, block.to);
            kernels.forward(0, 1, halfway, 0, firstWeight - root, result, t, block.to);
            t = block.to;
            pushed = firstWeight * result[t - 1] + weights[1][0] * result[t - 2];
            path[t + 1] += weights[1][0] * result[t - 1];
        }
        // Each product has to wait for the one before. Taking two observations at once halves the number of such waits.
        for (; edges.length == 1 && t < block.to - 1; t += 2) {
            double both = first[t] * first[t + 1];
            double value = path[t] + pushed;
            result[t] = value;
            result[t + 1] = fma(first[t], value, path[t + 1]);
            pushed = fma(both, pushed, fma(both, path[t], first[t + 1] * path[t + 1]));
        }
        for (; t < block.to; t++) {
            double value = path[t] + pushed;
            pushed = first[t] * value;
            result[t] = value;
            for (int k = 1; k < edges.length; k++) {
                Edge edge = edges[k];
                double[] target = paths[edge.to];
                target[t + edge.lag] =
                        fma(weights[k][t], edge.from == 0 ? value : paths[edge.from][t], target[t + edge.lag]);
            }
        }
        path[block.to] += pushed;
        save(block.to, out, at);
    }

    /** Runs backward, and leaves the adjoints in {@link #paths}. Channel 0's direct derivatives are given; the others' stand in their paths. */
    public void backward(Block block, double[] direct, double[] in, double[] out, int at) {
        for (int channel = 0; channel < paths.length; channel++) {
            System.arraycopy(in, at + channel * lags, paths[channel], block.to, lags);
        }
        double[] path = paths[0];
        double[] first = weights[0];
        double next = path[block.to];
        int t = block.to - 1;
        if (firstOrder) {
            kernels.backward(direct, firstWeight, path, block.from, block.to);
            t = block.from - 1;
        } else if (factors()) {
            kernels.backward(direct, firstWeight, weights[1][0], halfway, path, block.from, block.to);
            t = block.from - 1;
        }
        for (; edges.length == 1 && t > block.from; t -= 2) {
            path[t] = fma(first[t], next, direct[t]);
            next = fma(first[t - 1] * first[t], next, fma(first[t - 1], direct[t], direct[t - 1]));
            path[t - 1] = next;
        }
        for (; secondOrder && t >= block.from; t--) {
            next = fma(first[t], next, fma(weights[1][t], path[t + 2], direct[t]));
            path[t] = next;
        }
        for (; t >= block.from; t--) {
            double sum = direct[t];
            for (int k = 1; k < edges.length; k++) {
                Edge edge = edges[k];
                double later = paths[edge.to][t + edge.lag];
                if (edge.from == 0) {
                    sum = fma(weights[k][t], later, sum);
                } else {
                    paths[edge.from][t] += weights[k][t] * later;
                }
            }
            next = fma(first[t], next, sum);
            path[t] = next;
        }
        save(block.from, out, at);
    }
}
