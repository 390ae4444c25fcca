/** Fits fat-tailed, skewed return distributions and volatility models to many series at once. */
@SuppressWarnings("module") // org.tailfit.io is built after this module
module org.tailfit {
    requires static jdk.incubator.vector;
    requires static org.jspecify;
    requires ejml.core;
    requires ejml.ddense;
    requires jdk.management;
    requires org.apache.commons.numbers.arrays;
    requires org.apache.commons.numbers.gamma;
    requires org.apache.commons.numbers.rootfinder;
    requires org.apache.commons.rng.api;
    requires org.apache.commons.rng.core;
    requires org.apache.commons.rng.sampling;

    exports org.tailfit;
    exports org.tailfit.internal.shared to
            org.tailfit.io;
}
