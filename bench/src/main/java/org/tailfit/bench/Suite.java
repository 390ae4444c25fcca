package org.tailfit.bench;

import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;

/** The usual way to measure: many short iterations, of which the fastest is least disturbed. */
@BenchmarkMode(Mode.AverageTime)
@Measurement(iterations = 7, time = 200, timeUnit = TimeUnit.MILLISECONDS)
public abstract class Suite {}
