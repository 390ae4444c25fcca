package org.tailfit;

/** The Basel Committee's verdict on a value at risk, by the probability that a correct one has at most as many violations. */
public enum BaselZone {
    /** That probability is below 0.95: up to 4 violations in 250 days at the level 0.01. */
    GREEN,
    /** It is below 0.9999: 5 to 9 violations. */
    YELLOW,
    /** 10 violations or more. */
    RED;

    static BaselZone of(double probability) {
        return probability < 0.95 ? GREEN : probability < 0.9999 ? YELLOW : RED;
    }

    /** Returns the zone's name in results. */
    public String label() {
        return Labels.of(this);
    }
}
