package org.tailfit.internal.distribution;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;

/** The one place that turns a seed into a generator. */
public final class Randoms {
    private Randoms() {}

    public static UniformRandomProvider seeded(long seed) {
        SplitMix64 mixer = new SplitMix64(seed);
        return new XoShiRo256PlusPlus(mixer.next(), mixer.next(), mixer.next(), mixer.next());
    }
}
