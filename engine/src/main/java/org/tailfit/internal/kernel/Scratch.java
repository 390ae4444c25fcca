package org.tailfit.internal.kernel;

import java.lang.ref.SoftReference;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The arrays of one fit, which the same thread's next fit uses again. On many cores, allocating them anew would cost more memory traffic
 * than the fits' own work.
 *
 * <p>Lengths are rounded up, so that series of about the same length can share arrays. They are rounded whether or not the arrays are
 * reused, so that reuse cannot change a result.
 */
public final class Scratch implements AutoCloseable {
    /** Allocates every array anew. Any thread may use it. */
    public static final Scratch NONE = new Scratch();

    /** What a thread keeps at most. */
    private static final long MOST_BYTES = 4 << 20;

    private static final int LEAST_STEP = 64;

    private static final ThreadLocal<@Nullable SoftReference<Scratch>> OWN = new ThreadLocal<>();

    private final List<Shelf<double[]>> doubles = new ArrayList<>();
    private final List<Shelf<float[]>> floats = new ArrayList<>();
    private final List<Shelf<int[]>> ints = new ArrayList<>();
    private final Map<Object, Object> objects = new HashMap<>();
    private long bytes;
    private boolean lent;

    /** Whether some loan has needed more than there was room to keep. */
    private boolean overflowed;

    /** The arrays of one length, of which the first {@code taken} are in use. */
    private static final class Shelf<A> {
        final int length;
        final List<A> arrays = new ArrayList<>();
        int taken;

        Shelf(int length) {
            this.length = length;
        }
    }

    private Scratch() {}

    /** The calling thread's own, or {@link #NONE} if that is in use. No other thread may take from it, and no array may outlive {@link #close}. */
    public static Scratch borrow() {
        SoftReference<Scratch> kept = OWN.get();
        Scratch scratch = kept == null ? null : kept.get();
        // One that has filled up with other lengths' arrays makes way for a new one.
        if (scratch == null || (scratch.overflowed && !scratch.lent)) {
            scratch = new Scratch();
            OWN.set(new SoftReference<>(scratch));
        }
        if (scratch.lent) {
            return NONE;
        }
        scratch.lent = true;
        return scratch;
    }

    @Override
    public void close() {
        if (lent) {
            lent = false;
            giveBack(doubles);
            giveBack(floats);
            giveBack(ints);
        }
    }

    private static <A> void giveBack(List<Shelf<A>> shelves) {
        for (int i = 0; i < shelves.size(); i++) {
            shelves.get(i).taken = 0;
        }
    }

    /** At least so many zeros; none if none are asked for. */
    public double[] doubles(int length) {
        double[] array = take(doubles, length, Double.BYTES, double[]::new);
        Arrays.fill(array, 0, lent ? array.length : 0, 0);
        return array;
    }

    public float[] floats(int length) {
        float[] array = take(floats, length, Float.BYTES, float[]::new);
        Arrays.fill(array, 0, lent ? array.length : 0, 0);
        return array;
    }

    public int[] ints(int length) {
        int[] array = take(ints, length, Integer.BYTES, int[]::new);
        Arrays.fill(array, 0, lent ? array.length : 0, 0);
        return array;
    }

    /** The one small object that is kept under a key, as its last user left it. */
    public <T> T kept(Object key, Class<T> type, Supplier<T> maker) {
        return lent ? type.cast(objects.computeIfAbsent(key, absent -> maker.get())) : maker.get();
    }

    private <A> A take(List<Shelf<A>> shelves, int wanted, int bytesEach, IntFunction<A> allocate) {
        int step = Math.max(LEAST_STEP, Integer.highestOneBit(wanted) / 4);
        int length = (wanted + step - 1) / step * step;
        if (!lent) {
            return allocate.apply(length);
        }
        Shelf<A> shelf = shelf(shelves, length);
        if (shelf.taken == shelf.arrays.size()) {
            if (bytes + (long) length * bytesEach > MOST_BYTES) {
                overflowed = true;
                return allocate.apply(length);
            }
            bytes += (long) length * bytesEach;
            shelf.arrays.add(allocate.apply(length));
        }
        return shelf.arrays.get(shelf.taken++);
    }

    private static <A> Shelf<A> shelf(List<Shelf<A>> shelves, int length) {
        for (int i = 0; i < shelves.size(); i++) {
            if (shelves.get(i).length == length) {
                return shelves.get(i);
            }
        }
        Shelf<A> shelf = new Shelf<>(length);
        shelves.add(shelf);
        return shelf;
    }
}
