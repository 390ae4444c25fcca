package org.tailfit.internal.parameter;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** The derivatives of a varying {@link Expression}, as further expressions on its tape. They are found in reverse mode. */
public final class Slopes {
    private final Tape tape;
    private final Expression one;

    /** By node. */
    private final Map<Integer, Expression> slopes = new TreeMap<>();

    public Slopes(Expression of) {
        tape = of.tape();
        one = tape.constant(1);
        add(of, one);
        int[] nodes = tape.schedule(List.of(), List.of(of));
        for (int k = nodes.length - 1; k >= 0; k--) {
            Expression slope = slopes.remove(nodes[k]);
            if (slope != null) {
                passOn(new Expression(tape, nodes[k]), slope);
            }
        }
    }

    /** The derivative in a variable, unless the expression does not depend on it. */
    public Optional<Expression> by(Expression variable) {
        return Optional.ofNullable(slopes.get(variable.node()));
    }

    /** The derivatives in the nodes that do not vary and enter it directly, by node. A {@link Tape.Point} takes them on to the inputs. */
    public Map<Integer, Expression> byCoefficients() {
        Map<Integer, Expression> fixed = new TreeMap<>(slopes);
        fixed.keySet().removeIf(tape::varies);
        return fixed;
    }

    private void passOn(Expression result, Expression slope) {
        Tape.Node node = tape.node(result.node());
        Expression a = new Expression(tape, node.left());
        Expression b = new Expression(tape, node.right());
        switch (node.operation()) {
            case PLUS, MINUS -> {
                add(a, slope);
                add(b, node.operation() == Operation.PLUS ? slope : slope.times(-1));
            }
            case TIMES -> {
                add(a, product(slope, b));
                add(b, product(slope, a));
            }
            case OVER -> {
                add(a, slope.over(b));
                add(b, slope.over(b).times(result).times(-1));
            }
            case LOG -> add(a, slope.over(a));
            case EXP -> {
                add(a, product(slope, result).times(b));
                add(b, product(slope, result).times(a));
            }
            case SQRT -> add(a, slope.times(0.5).over(result));
            case ABS -> add(a, product(slope, a.sign()));
            case SIGN -> {}
            case CONSTANT, VARIABLE, POWER, LOG_GAMMA -> throw new IllegalStateException(node + " is never scheduled");
        }
    }

    private Expression product(Expression slope, Expression factor) {
        return slope.equals(one) ? factor : slope.times(factor);
    }

    private void add(Expression operand, Expression slope) {
        if (!tape.isConstant(operand.node())) {
            slopes.merge(operand.node(), slope, Expression::plus);
        }
    }
}
