package org.tailfit.internal.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.data.Placement;
import org.tailfit.internal.data.RealizedMeasure;
import org.tailfit.internal.data.SeriesChecks;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.law.ShockMoments;
import org.tailfit.internal.model.LastState;
import org.tailfit.internal.model.RegressorRows;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.model.Stepper;
import org.tailfit.internal.shared.Watch;

/** A model's conditional means, variances and shapes along a series, in the user's units. */
public final class Trajectory {
    /** The index in the data of the observation that has index 0 below. */
    public final int first;

    public final double[] means;
    public final double[] variances;
    public final double[] shocks;

    /** A row for each of the law's parameters. */
    public final double[][] shapes;

    /** A row for each of the variance's further states. */
    public final double[][] components;

    /** The stepper after the last observation. */
    public final Stepper end;

    /** The statistics that {@link Step} lists. */
    public final double[] presample;

    /** How many observations are stepped through between two looks at whether to stop. */
    private static final int STRETCH = 4096;

    private final Specification specification;
    private final double[] theta;
    private final Observations data;
    private final Placement placement;
    private final @Nullable LastState last;

    /** Null unless the model has one. */
    public final @Nullable RealizedMeasure measure;

    /** Runs the model along the data, from the start that a fit to them would use. */
    public static Trajectory of(Specification specification, double[] theta, Observations data, Resources resources)
            throws UnusableSeriesException {
        return of(specification, theta, data, data, resources);
    }

    /** The same from the start that a fit to some first observations would use, so that the later ones are forecast from their past alone. */
    public static Trajectory of(
            Specification specification, double[] theta, Observations data, Observations fitted, Resources resources)
            throws UnusableSeriesException {
        SeriesChecks.requireFinite(data.values);
        return of(specification, theta, data, Presample.of(specification, theta, fitted, resources.scalar()));
    }

    /** The same from given start-up values. */
    public static Trajectory of(Specification specification, double[] theta, Observations data, double[] presample)
            throws UnusableSeriesException {
        return new Trajectory(specification, theta, data, presample, new Placement(0, -1, List.of()), null);
    }

    /** The same from what a fit has kept, where its sample has this place in the data. */
    public static Trajectory of(
            Specification specification, double[] theta, Observations data, FilterState state, Placement placement)
            throws UnusableSeriesException {
        SeriesChecks.requireFinite(data.values);
        if (first(specification, placement) > data.values.length) {
            throw new UnusableSeriesException(
                    "the series is too short: it ends within the first observations, which the model is conditioned on");
        }
        return new Trajectory(specification, theta, data, state.startUp(), placement, state.last());
    }

    /** The index of the first observation that has a residual. None is conditioned on where the last state holds the earlier ones. */
    public static int first(Specification specification, Placement placement) {
        int first = placement.begin() + specification.mean().conditioned();
        return placement.resume() < 0 ? first : Math.min(first, placement.resume());
    }

    private Trajectory(
            Specification specification,
            double[] theta,
            Observations data,
            double[] presample,
            Placement placement,
            @Nullable LastState last)
            throws UnusableSeriesException {
        this.specification = specification;
        this.theta = theta;
        this.data = data;
        this.presample = presample;
        this.placement = placement;
        this.last = last;
        first = first(specification, placement);
        String name = specification.variance().measure().orElse(null);
        measure = name == null ? null : new RealizedMeasure(name, data, first);
        int length = data.values.length - first;
        means = new double[length];
        variances = new double[length];
        shocks = new double[length];
        shapes = new double[specification.family().parameters().size()][length];
        components = new double[specification.step().states() - 1][length];
        end = stepTo(data.values.length, (stepper, t) -> {
            means[t] = stepper.mean;
            variances[t] = stepper.variance;
            shocks[t] = (data.values[first + t] - stepper.mean) / Math.sqrt(stepper.variance);
            for (int j = 0; j < shapes.length; j++) {
                shapes[j][t] = stepper.shape[j];
            }
            for (int j = 0; j < components.length; j++) {
                components[j][t] = stepper.states[j + 1];
            }
        });
    }

    /** Returns the stepper before the observation with this index in the data, and shows each prediction on the way to a visitor. */
    private Stepper stepTo(int index, ObjIntConsumer<Stepper> visitor) throws UnusableSeriesException {
        RegressorRows rows = new RegressorRows(specification, data);
        Stepper stepper = beforeSample();
        for (int t = first; ; t++) {
            if (last != null && t == placement.resume()) {
                stepper = beforeSample();
                stepper.resume(last);
            }
            if (t == index) {
                return stepper;
            }
            if (t % STRETCH == STRETCH - 1) {
                Watch.check();
            }
            stepper.predict(rows.at(t));
            visitor.accept(stepper, t - first);
            stepper.observe(data.values[t], measure == null ? Double.NaN : measure.logs[t]);
        }
    }

    private Stepper beforeSample() {
        int begin = placement.begin();
        return new Stepper(
                specification,
                theta,
                presample,
                Arrays.copyOfRange(
                        data.values, begin, begin + specification.mean().conditioned()));
    }

    /** The variance of observation t + 1, had the residual of observation t been each of these. */
    public double[] newsImpact(int t, double[] residuals) throws UnusableSeriesException {
        Stepper stepper = stepTo(first + t, (earlier, s) -> {});
        RegressorRows rows = new RegressorRows(specification, data);
        double[] next = new double[residuals.length];
        for (int i = 0; i < next.length; i++) {
            Stepper branch = stepper.copy(2);
            branch.predict(rows.at(first + t));
            branch.observe(branch.mean + residuals[i], Double.NaN);
            branch.predict(rows.at(first + t + 1));
            next[i] = branch.variance;
        }
        return next;
    }

    /** The conditional laws, whose average is the law that the model implies. */
    public Stream<ShockMoments> laws(Family family) {
        return IntStream.range(0, shocks.length).mapToObj(t -> new ShockMoments(family, shape(t)));
    }

    /** The law's shape at one observation. */
    public double[] shape(int t) {
        return Arrays.stream(shapes).mapToDouble(row -> row[t]).toArray();
    }
}
