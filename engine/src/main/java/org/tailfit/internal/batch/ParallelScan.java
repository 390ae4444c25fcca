package org.tailfit.internal.batch;

import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.RecursiveAction;
import org.jspecify.annotations.Nullable;

/**
 * Runs a recursion over blocks, on several threads, with exactly the bits of a serial run.
 *
 * <p>Each thread takes a stretch of blocks and starts from a guessed state. A stable recursion forgets its start, so
 * when the stretch is run again from its predecessor's true last state, the two runs soon agree to the bit and the rest
 * of the first one stands. If they never agree, the rounds continue until the run is serial.
 */
public final class ParallelScan {
    /** A state this small is set to 0, so that a decaying one neither turns subnormal nor fails to agree. */
    private static final double NEGLIGIBLE = 1e-150;

    private static final double[] NO_STATE = {};

    private static final int SPINS = 10_000;

    /** Processes one block on one worker's scratch space, and overwrites whatever it wrote for that block before. */
    public interface Step {
        void run(int worker, int position, double[] in, double[] out);
    }

    private final Step step;
    private final double[][] states;
    private final Stretch[] stretches;
    private final @Nullable ForkJoinPool pool;

    public ParallelScan(int blocks, int stateSize, int workers, @Nullable ForkJoinPool pool, Step step) {
        this.step = step;
        this.pool = pool;
        states = new double[blocks + 1][];
        Arrays.setAll(states, b -> state(stateSize));
        stretches = new Stretch[workers];
        for (int w = 0; w < workers; w++) {
            stretches[w] =
                    new Stretch(w, (int) ((long) blocks * w / workers), (int) ((long) blocks * (w + 1) / workers));
        }
    }

    private static double[] state(int size) {
        return size == 0 ? NO_STATE : new double[size];
    }

    /** The state before the first block, for the caller to fill. */
    public double[] firstState() {
        return states[0];
    }

    public double[] lastState() {
        return states[states.length - 1];
    }

    public void run() {
        for (Stretch stretch : stretches) {
            stretch.prepare(states[0], false);
        }
        boolean unsettled = true;
        while (unsettled) {
            runPrepared();
            unsettled = false;
            for (Stretch stretch : stretches) {
                if (!Arrays.equals(stretch.entry, states[stretch.from])) {
                    stretch.prepare(states[stretch.from], true);
                    unsettled = true;
                }
            }
        }
    }

    private void runPrepared() {
        Stretch mine = null;
        for (Stretch stretch : stretches) {
            if (stretch.due && mine == null) {
                mine = stretch;
            } else if (stretch.due) {
                Objects.requireNonNull(pool).execute(stretch);
            }
        }
        Objects.requireNonNull(mine).compute();
        mine.due = false;
        for (int w = stretches.length - 1; w >= 0; w--) {
            if (stretches[w].due) {
                // The stretches end together, and waking from a sleep can take longer than the wait.
                for (int spin = 0; spin < SPINS && !stretches[w].isDone(); spin++) {
                    Thread.onSpinWait();
                }
                stretches[w].join();
                stretches[w].reinitialize();
                stretches[w].due = false;
            }
        }
    }

    @SuppressWarnings("serial") // never serialized
    private final class Stretch extends RecursiveAction {
        final int worker;
        final int from;
        final int to;
        final double[] entry = state(states[0].length);
        private final double[] fresh = state(states[0].length);
        boolean due;
        private boolean repeat;

        Stretch(int worker, int from, int to) {
            this.worker = worker;
            this.from = from;
            this.to = to;
        }

        void prepare(double[] state, boolean repeat) {
            System.arraycopy(state, 0, entry, 0, entry.length);
            this.repeat = repeat;
            due = true;
        }

        @Override
        protected void compute() {
            for (int b = from; b < to; b++) {
                step.run(worker, b, b == from ? entry : states[b], fresh);
                for (int i = 0; i < fresh.length; i++) {
                    fresh[i] = Math.abs(fresh[i]) < NEGLIGIBLE ? 0 : fresh[i];
                }
                if (repeat && Arrays.equals(fresh, states[b + 1])) {
                    return;
                }
                System.arraycopy(fresh, 0, states[b + 1], 0, fresh.length);
            }
        }
    }
}
