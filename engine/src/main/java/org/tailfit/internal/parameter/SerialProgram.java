package org.tailfit.internal.parameter;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleBinaryOperator;

/**
 * Computes expressions for one day at a time, where each day waits for the one before. Threads can share it.
 *
 * <p>Its operations are chained in a method handle. Once that has been called often, the JVM compiles the whole chain as one method, which is
 * about as fast as the formula written out in Java. A loop that interpreted them would take several times as long.
 */
public final class SerialProgram {
    /** Equal programs share their handle, and so its compiled code. There is one for each model and law that has been used. */
    private static final Map<List<Object>, MethodHandle> HANDLES = new ConcurrentHashMap<>();

    private final MethodHandle handle;

    /** Two variables are passed, and the first result is returned. All others stand in an array by node. */
    public SerialProgram(Expression first, Expression second, List<Expression> results) {
        Tape tape = first.tape();
        int[] nodes = tape.schedule(List.of(), results);
        List<Object> key = new ArrayList<>(
                List.of(first.node(), second.node(), results.get(0).node()));
        Arrays.stream(nodes).forEach(node -> key.add(Map.entry(node, tape.node(node))));
        handle = HANDLES.computeIfAbsent(key, absent -> {
            MethodHandle rest = MethodHandles.insertArguments(
                    MethodHandles.arrayElementGetter(double[].class),
                    1,
                    results.get(0).node());
            MethodHandle compute =
                    find("compute", DoubleBinaryOperator.class, int.class, int.class, int.class, double[].class);
            for (int k = nodes.length - 1; k >= 0; k--) {
                Tape.Node node = tape.node(nodes[k]);
                rest = MethodHandles.foldArguments(
                        rest,
                        MethodHandles.insertArguments(
                                compute, 0, node.operation().function, node.left(), node.right(), nodes[k]));
            }
            MethodHandle enter = find("enter", int.class, int.class, double[].class, double.class, double.class);
            return MethodHandles.foldArguments(
                    MethodHandles.dropArguments(rest, 1, double.class, double.class),
                    MethodHandles.insertArguments(enter, 0, first.node(), second.node()));
        });
    }

    private static MethodHandle find(String name, Class<?>... parameters) {
        try {
            return MethodHandles.lookup()
                    .findStatic(SerialProgram.class, name, MethodType.methodType(void.class, parameters));
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(name, e);
        }
    }

    static void enter(int firstNode, int secondNode, double[] values, double first, double second) {
        values[firstNode] = first;
        values[secondNode] = second;
    }

    static void compute(DoubleBinaryOperator function, int left, int right, int node, double[] values) {
        values[node] = function.applyAsDouble(values[left], values[right]);
    }

    /** {@code values} are those of {@link Tape.Point#copyValues}, with any further variables entered. */
    public double run(double[] values, double first, double second) {
        try {
            return (double) handle.invokeExact(values, first, second);
        } catch (RuntimeException | Error unchecked) {
            throw unchecked;
        } catch (Throwable checked) {
            throw new IllegalStateException("no operation throws a checked exception", checked);
        }
    }
}
