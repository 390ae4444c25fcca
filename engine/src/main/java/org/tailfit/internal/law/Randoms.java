package org.tailfit.internal.law;

import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;

/** The one place that turns a seed into a generator. */
public final class Randoms {
    private Randoms() {}

    public static UniformRandomProvider seeded(long seed) {
        SplitMix64 mixer = new SplitMix64(seed);
        return new XoShiRo256PlusPlus(mixer.next(), mixer.next(), mixer.next(), mixer.next());
    }

    /** A generator of its own for each stream of one seed. */
    public static UniformRandomProvider seeded(long seed, long stream) {
        return seeded(new SplitMix64(seed).next() ^ new SplitMix64(~stream).next());
    }

    /** Draws the log of a gamma variable, which for a small shape would itself underflow. */
    public static DoubleSupplier logGamma(UniformRandomProvider random, double shape) {
        ContinuousSampler raised = AhrensDieterMarsagliaTsangGammaSampler.of(random, shape + 1, 1);
        return () -> Math.log(raised.sample()) + Math.log1p(-random.nextDouble()) / shape;
    }
}
