package org.tailfit;

/** How to resample days, in blocks of random length. By default there are 1,000 replications, and the mean length is 1.5 times the
 * cube root of the number of days. */
public final class Bootstrap {
    private static final int MOST_REPLICATIONS = 100_000;

    private final long seed;
    private final int replications;

    /** 0 for the default. */
    private final int block;

    private Bootstrap(long seed, int replications, int block) {
        this.seed = seed;
        this.replications = replications;
        this.block = block;
    }

    /** Returns the default bootstrap. Each series draws from a stream of its own, chosen by its name. */
    public static Bootstrap seeded(long seed) {
        return new Bootstrap(seed, 1000, 0);
    }

    /**
     * Returns this bootstrap with another number of replications.
     *
     * @throws IllegalArgumentException unless it is from 100 to 100,000
     */
    public Bootstrap withReplications(int count) {
        if (count < 100 || count > MOST_REPLICATIONS) {
            throw new IllegalArgumentException(
                    "the number of replications must be from 100 to " + MOST_REPLICATIONS + ", not " + count);
        }
        return new Bootstrap(seed, count, block);
    }

    /**
     * Returns this bootstrap with another mean length of a block. A comparison of fewer than four times as many days takes a quarter of them.
     *
     * @throws IllegalArgumentException unless it is positive
     */
    public Bootstrap withBlock(int days) {
        if (days < 1) {
            throw new IllegalArgumentException("a block has at least 1 day, not " + days);
        }
        return new Bootstrap(seed, replications, days);
    }

    /** Returns the seed. */
    public long seed() {
        return seed;
    }

    /** Returns the number of replications. */
    public int replications() {
        return replications;
    }

    /** Returns the mean length of a block; 0 for the default. */
    public int block() {
        return block;
    }

    double blockFor(int days) {
        return block == 0 ? Math.rint(1.5 * Math.cbrt(days)) : Math.min(block, days / 4.0);
    }
}
