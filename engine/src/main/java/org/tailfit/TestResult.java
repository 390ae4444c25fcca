package org.tailfit;

import java.util.List;
import java.util.Optional;
import org.tailfit.internal.diagnostics.Statistic;

/** The outcome of a statistical test. A small p-value speaks against the null hypothesis. */
public final class TestResult {
    private final Statistic statistic;

    TestResult(Statistic statistic) {
        this.statistic = statistic;
    }

    static List<TestResult> all(List<Statistic> statistics) {
        return statistics.stream().map(TestResult::new).toList();
    }

    /** Returns the test's name, as in {@code jarque_bera}. */
    public String name() {
        return statistic.name();
    }

    /** Returns the statistic; NaN if it cannot be had. */
    public double statistic() {
        return statistic.value();
    }

    /** Returns the p-value; NaN if it cannot be had. */
    public double pValue() {
        return statistic.pValue();
    }

    /** Returns the degrees of freedom; NaN if the null law has none. */
    public double degreesOfFreedom() {
        return statistic.degreesOfFreedom();
    }

    /** Returns what a reader must know to use the p-value. */
    public Optional<String> note() {
        return Optional.ofNullable(statistic.note());
    }

    @Override
    public String toString() {
        return name() + " = " + statistic() + ", p = " + pValue()
                + note().map(note -> " (" + note + ")").orElse("");
    }
}
