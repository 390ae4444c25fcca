package org.tailfit.internal.parameter;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import org.tailfit.internal.kernel.Kernels;
import org.tailfit.internal.kernel.Loops;

/** Computes expressions over whole rows of days or of paths, one operation at a time. Threads can share it. */
public final class RowProgram {
    /** An operand is the number of a row, or -1 if its node does not vary. */
    private record Instruction(Tape.Node node, int left, int right, int out) {}

    private final Instruction[] instructions;
    private final int given;
    private final List<Expression> results;
    private final int[] resultRows;
    private final int rows;

    /** The rows of the {@code given} expressions come from the caller. They must include every variable that the results need. */
    public RowProgram(List<Expression> given, List<Expression> results) {
        this.given = given.size();
        this.results = results;
        Tape tape = results.get(0).tape();
        int[] nodes = tape.schedule(given, results);
        Map<Integer, Integer> lastUse = new HashMap<>();
        for (int node : nodes) {
            lastUse.put(tape.node(node).left(), node);
            lastUse.put(tape.node(node).right(), node);
        }
        results.forEach(result -> lastUse.remove(result.node()));
        Map<Integer, Integer> rowOf = new HashMap<>();
        for (int j = 0; j < given.size(); j++) {
            rowOf.put(given.get(j).node(), j);
        }
        // A row is used again once its last reader has run, so that few are needed and they stay in the cache.
        Deque<Integer> free = new ArrayDeque<>();
        int count = given.size();
        instructions = new Instruction[nodes.length];
        for (int k = 0; k < nodes.length; k++) {
            Tape.Node node = tape.node(nodes[k]);
            for (int operand : new TreeSet<>(List.of(node.left(), node.right()))) {
                int row = tape.varies(operand)
                        ? Objects.requireNonNull(rowOf.get(operand), "a variable is not given")
                        : -1;
                if (row >= given.size() && lastUse.getOrDefault(operand, -1) == nodes[k]) {
                    free.push(row);
                }
            }
            int out = free.isEmpty() ? count++ : free.pop();
            rowOf.put(nodes[k], out);
            instructions[k] = new Instruction(
                    node, rowOf.getOrDefault(node.left(), -1), rowOf.getOrDefault(node.right(), -1), out);
        }
        resultRows = new int[results.size()];
        for (int j = 0; j < resultRows.length; j++) {
            resultRows[j] = results.get(j).varies()
                    ? Objects.requireNonNull(rowOf.get(results.get(j).node()))
                    : count++;
        }
        rows = count;
    }

    /** One thread's rows. */
    public final class Run {
        private final double[][] all = new double[rows][];
        private final double[][] ofResults = new double[resultRows.length][];
        private final Kernels kernels;

        public Run(Kernels kernels, int capacity) {
            this.kernels = kernels;
            System.arraycopy(kernels.rows(rows - given, capacity), 0, all, given, rows - given);
        }

        /** The row of each result in {@code [from, to)}. They last until the next call, may be among the given ones, and must not be changed. */
        public double[][] over(Tape.Point point, int from, int to, double[]... givenRows) {
            System.arraycopy(givenRows, 0, all, 0, given);
            for (Instruction each : instructions) {
                if (each.left >= 0 && each.right >= 0) {
                    ofRows(each.node.operation(), all[each.left], all[each.right], all[each.out], from, to);
                } else {
                    withNumber(each, point.values[each.left < 0 ? each.node.left() : each.node.right()], from, to);
                }
            }
            for (int j = 0; j < resultRows.length; j++) {
                ofResults[j] = all[resultRows[j]];
                if (!results.get(j).varies()) {
                    Arrays.fill(ofResults[j], from, to, point.value(results.get(j)));
                }
            }
            return ofResults;
        }

        private void ofRows(Operation operation, double[] a, double[] b, double[] out, int from, int to) {
            switch (operation) {
                case PLUS, MINUS -> Loops.add(a, operation == Operation.PLUS ? 1 : -1, b, out, from, to);
                case TIMES -> Loops.multiply(1, a, b, out, from, to);
                case OVER -> Loops.divide(a, b, out, from, to);
                case LOG -> kernels.arrays().log(a, out, from, to);
                case SQRT -> Loops.sqrt(a, out, from, to);
                case ABS -> Loops.abs(a, out, from, to);
                case SIGN -> Loops.signum(a, out, from, to);
                case CONSTANT, VARIABLE, POWER, LOG_GAMMA, EXP ->
                    throw new IllegalStateException(operation + " never takes two rows");
            }
        }

        private void withNumber(Instruction each, double number, int from, int to) {
            double[] row = all[Math.max(each.left, each.right)];
            double[] out = all[each.out];
            switch (each.node.operation()) {
                case PLUS -> Loops.affine(number, 1, row, out, from, to);
                case MINUS ->
                    Loops.affine(each.left < 0 ? number : -number, each.left < 0 ? -1 : 1, row, out, from, to);
                case TIMES -> Loops.affine(0, number, row, out, from, to);
                case EXP -> {
                    Loops.affine(0, number, row, out, from, to);
                    kernels.arrays().exp(out, out, from, to);
                }
                // Expression.over leaves no quotient whose divisor is a number.
                default -> Loops.divide(number, row, out, from, to);
            }
        }
    }
}
