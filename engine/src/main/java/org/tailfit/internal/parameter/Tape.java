package org.tailfit.internal.parameter;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/**
 * Automatic differentiation. A tape lists the operations of some {@link Expression}s in the order of their making, after its
 * inputs. Nothing is added to it once it is in use, so threads can share it.
 */
public final class Tape {
    enum Operation {
        CONSTANT,
        PLUS,
        MINUS,
        TIMES,
        OVER,
        POWER,
        LOG
    }

    private record Node(Operation operation, int left, int right, double constant) {}

    private final int inputs;
    private final List<Node> operations = new ArrayList<>();

    public Tape(int inputs) {
        this.inputs = inputs;
    }

    public Expression input(int index) {
        return new Expression(this, Objects.checkIndex(index, inputs));
    }

    public Expression constant(double value) {
        return add(new Node(Operation.CONSTANT, 0, 0, value));
    }

    Expression apply(Operation operation, Expression left, Expression right) {
        return add(new Node(operation, left.node(), right.node(), 0));
    }

    private Expression add(Node node) {
        operations.add(node);
        return new Expression(this, size() - 1);
    }

    /** The number of nodes, the inputs included. */
    public int size() {
        return inputs + operations.size();
    }

    /** One thread's values of all expressions at one point, and their derivatives there. */
    public final class Point {
        private final Node[] nodes = operations.toArray(Node[]::new);
        private final double[] values = new double[size()];
        private final double[] byLeft = new double[nodes.length];
        private final double[] byRight = new double[nodes.length];

        public void moveTo(double[] point) {
            System.arraycopy(point, 0, values, 0, inputs);
            for (int k = 0; k < nodes.length; k++) {
                double a = values[nodes[k].left];
                double b = values[nodes[k].right];
                switch (nodes[k].operation) {
                    case CONSTANT -> set(k, nodes[k].constant, 0, 0);
                    case PLUS -> set(k, a + b, 1, 1);
                    case MINUS -> set(k, a - b, 1, -1);
                    case TIMES -> set(k, a * b, b, a);
                    case OVER -> set(k, a / b, 1 / b, -a / b / b);
                    case LOG -> set(k, Math.log(a), 1 / a, 0);
                    case POWER -> {
                        double power = Math.pow(a, b);
                        set(k, power, a != 0 ? b * power / a : b == 1 ? 1 : 0, a == 0 ? 0 : power * Math.log(a));
                    }
                }
            }
        }

        private void set(int k, double value, double leftSlope, double rightSlope) {
            values[inputs + k] = value;
            byLeft[k] = leftSlope;
            byRight[k] = rightSlope;
        }

        public double value(Expression expression) {
            return values[expression.node()];
        }

        /** Given how fast the inputs move, in the first entries, fills in how fast every other node does. */
        public void forward(double[] rates) {
            for (int k = 0; k < nodes.length; k++) {
                rates[inputs + k] = byLeft[k] * rates[nodes[k].left] + byRight[k] * rates[nodes[k].right];
            }
        }

        /** Given a function's direct derivatives in the nodes, leaves its total derivatives in the inputs' entries. */
        public void backward(double[] derivatives) {
            for (int k = nodes.length - 1; k >= 0; k--) {
                double derivative = derivatives[inputs + k];
                derivatives[nodes[k].left] += derivative * byLeft[k];
                derivatives[nodes[k].right] += derivative * byRight[k];
            }
        }
    }
}
