package org.tailfit.internal.parameter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogGamma;
import org.jspecify.annotations.Nullable;

/**
 * Automatic differentiation. A tape lists the operations of some {@link Expression}s in the order of their making, after its
 * inputs. Nothing is added to it once it is in use, so threads can share it.
 *
 * <p>A {@link Point} computes the nodes that depend on the inputs alone. Those that also depend on a variable are computed for whole rows by a
 * {@link RowProgram}, or for one day at a time by a {@link SerialProgram}.
 */
public final class Tape {
    record Node(Operation operation, int left, int right, double constant) {}

    /** The nodes that do not vary, and their places. */
    @SuppressWarnings("ArrayRecordComponent") // never compared or hashed
    private record Fixed(int[] places, Node[] nodes) {}

    private final int inputs;
    private final List<Node> operations = new ArrayList<>();

    private final BitSet varying = new BitSet();

    /** The nodes that vary, so that none is computed twice. */
    private final Map<Node, Expression> known = new HashMap<>();

    /** Made when first needed. Threads that race make equal ones. */
    private @Nullable Fixed fixed;

    public Tape(int inputs) {
        this.inputs = inputs;
    }

    public Expression input(int index) {
        return new Expression(this, Objects.checkIndex(index, inputs));
    }

    public Expression constant(double value) {
        return add(new Node(Operation.CONSTANT, 0, 0, value));
    }

    /** A new number that changes from day to day, or from path to path. */
    public Expression variable() {
        varying.set(size());
        return add(new Node(Operation.VARIABLE, size(), size(), 0));
    }

    Expression apply(Operation operation, Expression left, Expression right) {
        Node node = new Node(operation, left.node(), right.node(), 0);
        if (!left.varies() && !right.varies()) {
            return add(node);
        }
        return known.computeIfAbsent(node, absent -> {
            varying.set(size());
            return add(node);
        });
    }

    private Expression add(Node node) {
        operations.add(node);
        return new Expression(this, size() - 1);
    }

    boolean varies(int node) {
        return varying.get(node);
    }

    Node node(int node) {
        return operations.get(node - inputs);
    }

    boolean isConstant(int node) {
        return node >= inputs && node(node).operation == Operation.CONSTANT;
    }

    /** The varying nodes that must be computed for some results, in order, if the values of some expressions are given. */
    int[] schedule(List<Expression> given, List<Expression> results) {
        BitSet needed = new BitSet();
        results.forEach(result -> needed.set(result.node()));
        for (int k = size() - 1; k >= 0; k--) {
            if (needed.get(k)
                    && varies(k)
                    && node(k).operation != Operation.VARIABLE
                    && !given.contains(new Expression(this, k))) {
                needed.set(node(k).left);
                needed.set(node(k).right);
            } else {
                needed.clear(k);
            }
        }
        return needed.stream().toArray();
    }

    public int inputs() {
        return inputs;
    }

    /** The number of nodes, the inputs included. */
    public int size() {
        return inputs + operations.size();
    }

    private Fixed fixed() {
        Fixed found = fixed;
        if (found == null) {
            int[] places = IntStream.range(inputs, size())
                    .filter(node -> !varies(node))
                    .toArray();
            found = new Fixed(places, Arrays.stream(places).mapToObj(this::node).toArray(Node[]::new));
            fixed = found;
        }
        return found;
    }

    /** One thread's values of all expressions at one point, and their derivatives there. */
    public final class Point {
        private final int[] places = fixed().places;
        private final Node[] nodes = fixed().nodes;
        final double[] values = new double[size()];
        private final double[] byLeft = new double[nodes.length];
        private final double[] byRight = new double[nodes.length];

        public void moveTo(double[] point) {
            System.arraycopy(point, 0, values, 0, inputs);
            for (int k = 0; k < nodes.length; k++) {
                double a = values[nodes[k].left];
                double b = values[nodes[k].right];
                switch (nodes[k].operation) {
                    case VARIABLE -> throw new IllegalStateException("a point has no variables");
                    case CONSTANT -> set(k, nodes[k].constant, 0, 0);
                    case PLUS -> set(k, a + b, 1, 1);
                    case MINUS -> set(k, a - b, 1, -1);
                    case TIMES -> set(k, a * b, b, a);
                    case OVER -> set(k, a / b, 1 / b, -a / b / b);
                    case LOG -> set(k, Math.log(a), 1 / a, 0);
                    case EXP -> set(k, Math.exp(a * b), b * Math.exp(a * b), a * Math.exp(a * b));
                    case SQRT -> set(k, Math.sqrt(a), 0.5 / Math.sqrt(a), 0);
                    case ABS -> set(k, Math.abs(a), Math.signum(a), 0);
                    case SIGN -> set(k, Math.signum(a), 0, 0);
                    case LOG_GAMMA -> set(k, LogGamma.value(a), Digamma.value(a), 0);
                    case POWER -> {
                        double power = Math.pow(a, b);
                        set(k, power, a != 0 ? b * power / a : b == 1 ? 1 : 0, a == 0 ? 0 : power * Math.log(a));
                    }
                }
            }
        }

        private void set(int k, double value, double leftSlope, double rightSlope) {
            values[places[k]] = value;
            byLeft[k] = leftSlope;
            byRight[k] = rightSlope;
        }

        public double value(Expression expression) {
            return values[expression.node()];
        }

        /** Writes the value of every node that does not vary. */
        public void copyValues(double[] out) {
            System.arraycopy(values, 0, out, 0, values.length);
        }

        /** Given how fast the inputs move, in the first entries, fills in how fast every other node does. */
        public void forward(double[] rates) {
            for (int k = 0; k < nodes.length; k++) {
                rates[places[k]] = byLeft[k] * rates[nodes[k].left] + byRight[k] * rates[nodes[k].right];
            }
        }

        /** Given a function's direct derivatives in the nodes, leaves its total derivatives in the inputs' entries. */
        public void backward(double[] derivatives) {
            for (int k = nodes.length - 1; k >= 0; k--) {
                double derivative = derivatives[places[k]];
                derivatives[nodes[k].left] += derivative * byLeft[k];
                derivatives[nodes[k].right] += derivative * byRight[k];
            }
        }
    }
}
