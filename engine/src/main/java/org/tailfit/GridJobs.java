package org.tailfit;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.batch.Job;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.estimate.Estimation;
import org.tailfit.internal.estimate.Estimator;
import org.tailfit.internal.kernel.Scratch;

/** Cuts each finished fit's grid into jobs. A point's result does not depend on which job it falls in. */
final class GridJobs<R> implements Iterator<Job<R>> {
    private final Iterator<Fit> fits;
    private final List<Series> series;
    private final int modelCount;
    private final Grid grid;
    private final Resources resources;
    private final Function<GridPoint, R> then;
    private final long size;
    private final int pointsAJob;

    private @Nullable Fit fit;
    private long fitsTaken;
    private long nextPoint;

    GridJobs(
            Iterator<Fit> fits,
            List<Series> series,
            int modelCount,
            Grid grid,
            Resources resources,
            Function<GridPoint, R> then) {
        this.then = then;
        this.fits = fits;
        this.series = series;
        this.modelCount = modelCount;
        this.grid = grid;
        this.resources = resources;
        size = grid.size();
        nextPoint = size;
        pointsAJob = grid.isProfiled() ? 2 : 128;
    }

    @Override
    public boolean hasNext() {
        return nextPoint < size || fits.hasNext();
    }

    @Override
    public Job<R> next() {
        if (fit == null || nextPoint == size) {
            fit = fits.next();
            fitsTaken++;
            nextPoint = 0;
        }
        Fit overall = fit;
        Series data = series.get((int) ((fitsTaken - 1) / modelCount));
        long from = nextPoint;
        long to = Math.min(size, from + pointsAJob);
        nextPoint = to;
        return new Job<>(
                data.size() * (to - from),
                () -> points(data, overall, from, to).stream().map(then).toList());
    }

    private List<GridPoint> points(Series data, Fit overall, long from, long to) {
        try (Scratch scratch = Scratch.borrow()) {
            return points(data, overall, from, to, resources.with(scratch, data.size()));
        }
    }

    private List<GridPoint> points(Series data, Fit overall, long from, long to, Resources own) {
        Model model = overall.model();
        @Nullable Estimator[] shared = {null};
        List<GridPoint> points = new ArrayList<>();
        for (long index = from; index < to; index++) {
            double[] parameters = grid.isProfiled() ? model.fixedValues() : overall.parameters();
            grid.place(index, model, parameters);
            if (!overall.status().hasEstimates()) {
                points.add(new GridPoint(
                        overall,
                        parameters,
                        Double.NaN,
                        overall.status(),
                        overall.reason().orElse(null)));
                continue;
            }
            points.add(Attempt.orElse(
                    () -> {
                        Estimator estimator = shared[0] != null
                                ? shared[0]
                                : new Estimator(model.specification(), data.data(), model.freeCount(), own);
                        // A fault may leave its scratch state half written, so it is shared only after a point that
                        // went well.
                        shared[0] = null;
                        GridPoint point = grid.isProfiled()
                                ? profiled(estimator, overall, parameters)
                                : held(estimator, overall, parameters);
                        shared[0] = estimator;
                        return point;
                    },
                    (verdict, reason) -> new GridPoint(overall, parameters, Double.NaN, Status.of(verdict), reason)));
        }
        return points;
    }

    private static GridPoint held(Estimator estimator, Fit overall, double[] parameters) {
        double value = estimator.evaluate(parameters, new double[parameters.length]);
        return Double.isFinite(value)
                ? new GridPoint(
                        overall,
                        parameters,
                        value,
                        overall.status(),
                        overall.reason().orElse(null))
                : new GridPoint(
                        overall, parameters, Double.NaN, Status.FAILED, "the likelihood is zero or undefined here");
    }

    private static GridPoint profiled(Estimator estimator, Fit overall, double[] fixed) {
        Estimation result = estimator.refit(fixed, overall.parameters());
        Status status = Status.of(result.verdict);
        return new GridPoint(
                overall,
                status == Status.FAILED ? fixed : result.estimates,
                result.logLikelihood,
                status,
                result.reason);
    }
}
