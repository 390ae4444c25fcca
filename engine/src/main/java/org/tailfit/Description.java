package org.tailfit;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.data.SeriesChecks;
import org.tailfit.internal.diagnostics.SeriesTests;
import org.tailfit.internal.diagnostics.Statistic;

/** A series' summary statistics, and the tests that come before a fit. Get one from {@link Tailfit#describe}. */
public final class Description {
    private final String series;
    private final int size;
    private final Status status;
    private final @Nullable String reason;
    private final double[] moments;
    private final double minimum;
    private final double maximum;
    private final List<TestResult> tests;

    private Description(Series series, double[] values, List<Statistic> tests, Status status, @Nullable String reason) {
        this.status = status;
        this.series = series.name();
        this.reason = reason;
        this.tests = TestResult.all(tests);
        size = series.size();
        moments = SeriesTests.moments(values);
        minimum = Arrays.stream(values).min().orElse(Double.NaN);
        maximum = Arrays.stream(values).max().orElse(Double.NaN);
    }

    static Description of(Series series, int lags) {
        return Attempt.orElse(
                () -> {
                    double[] values = series.data().values;
                    SeriesChecks.requireLength(values.length, 1);
                    SeriesChecks.requireUsable(values, Arrays.stream(values).sum());
                    SeriesChecks.requireModerate(SeriesTests.moments(values)[1]);
                    return new Description(series, values, SeriesTests.ofReturns(values, lags), Status.CONVERGED, null);
                },
                (verdict, reason) -> new Description(series, new double[0], List.of(), Status.of(verdict), reason));
    }

    /** Returns the series' name. */
    public String series() {
        return series;
    }

    /** Returns the number of observations. */
    public int observations() {
        return size;
    }

    /** Returns {@link Status#CONVERGED} if the series was described, and else {@link Status#FAILED} or {@link Status#FAULT}. */
    public Status status() {
        return status;
    }

    /** Returns why the series cannot be described, in which case every number is NaN; or nothing if it can. */
    public Optional<String> reason() {
        return Optional.ofNullable(reason);
    }

    /** Returns the sample moments. */
    public Moments moments() {
        return new Moments(moments);
    }

    /** Returns the standard errors of the four moments for independent data; those of skewness and kurtosis assume normality. */
    public Moments standardErrors() {
        double n = reason == null ? size : Double.NaN;
        return new Moments(new double[] {
            Math.sqrt(moments[1] / n), moments[1] * Math.sqrt((moments[3] - 1) / n), Math.sqrt(6 / n), Math.sqrt(24 / n)
        });
    }

    /** Returns the least value. */
    public double minimum() {
        return minimum;
    }

    /** Returns the greatest value. */
    public double maximum() {
        return maximum;
    }

    /** Returns the tests of the mean, of normality, of a unit root, and of dependence in the returns and their powers. */
    public List<TestResult> tests() {
        return tests;
    }

    @Override
    public String toString() {
        return series + ": " + reason().orElseGet(() -> moments() + ", " + tests);
    }
}
