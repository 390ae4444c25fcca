package org.tailfit.internal.law;

import org.tailfit.internal.kernel.PathLoops;

/**
 * The random numbers of one step of some consecutive paths. Each is a function of the key, the step and the path's number alone, so no bit
 * depends on how paths are grouped or shared among threads. It belongs to one thread.
 */
public final class PathRandoms {
    /** How many independent rows one step can draw. */
    private static final int STREAMS = 2;

    private final long key;
    private final int[] words;
    /** Where each stream of the present step begins. */
    private final long[] origins = new long[STREAMS];

    private int first;
    private int count;

    /** The capacity must be even. */
    public PathRandoms(long key, int capacity) {
        this.key = key;
        words = new int[capacity];
    }

    /** The number of the first path must be even, since two neighbours share a step of the generator. */
    public void moveTo(int step, int firstPath, int paths) {
        for (int stream = 0; stream < STREAMS; stream++) {
            origins[stream] = PathLoops.mix(key + ((long) step * STREAMS + stream) * PathLoops.GOLDEN);
        }
        first = firstPath;
        count = paths;
    }

    public int count() {
        return count;
    }

    private long counter(int stream, long place) {
        return origins[stream] + place * PathLoops.GOLDEN;
    }

    long counterOfWords() {
        return counter(0, first / 2);
    }

    /** A word for each path, in an array that the caller may overwrite. */
    public int[] words() {
        PathLoops.words(counterOfWords(), words, count);
        return words;
    }

    /** A number strictly between 0 and 1 for each path, from the stream 0 or 1. A step takes either these or words. */
    public void uniforms(int stream, double[] out) {
        PathLoops.uniforms(counter(stream, first), out, count);
    }

    /** More random bits for one of the paths. */
    long further(int path) {
        return PathLoops.mix(counter(1, (long) first + path));
    }
}
