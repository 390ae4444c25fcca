package org.tailfit.internal.risk;

import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.data.Placement;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.likelihood.Trajectory;
import org.tailfit.internal.message.Notice;
import org.tailfit.internal.recursion.Coefficients;
import org.tailfit.internal.recursion.Step;

/** A model run along the data up to a forecast's origin, from the start that its fit has kept wherever that can be had. */
public final class History {
    /** A start still matters if doubling its variance moves the last variance by more than this share. */
    private static final double MATTERS = 0.01;

    /** So few returns after a fit say nothing of their units. */
    private static final int FEW = 20;

    public final Trajectory trajectory;

    private final Dynamics dynamics;
    private final Observations data;
    private final @Nullable Placement placement;

    public History(Dynamics dynamics, Observations data, Resources resources) throws UnusableSeriesException {
        this(dynamics, data, data, resources);
    }

    /** Where the data must supply the start, it comes from their first part, {@code fitted}, alone. */
    public History(Dynamics dynamics, Observations data, Observations fitted, Resources resources)
            throws UnusableSeriesException {
        this.dynamics = dynamics;
        this.data = data;
        placement = dynamics.locate(data).orElse(null);
        trajectory = placement == null
                ? Trajectory.of(dynamics.specification, dynamics.theta, data, fitted, resources)
                : Trajectory.of(
                        dynamics.specification,
                        dynamics.theta,
                        data,
                        Objects.requireNonNull(dynamics.state),
                        placement);
    }

    /** The index in the data from which the filter goes on from the fit's last state; -1 if it does not. */
    public int resumedAt() {
        return placement == null ? -1 : placement.resume();
    }

    /** How many returns the last state rests on, those of the fit included. */
    public int length() {
        if (placement == null || dynamics.state == null) {
            return data.values.length;
        }
        return data.values.length
                + (placement.resume() < 0
                        ? -placement.begin()
                        : dynamics.state.span().length() - placement.resume());
    }

    /** The doubt, if there is one, that the parameters are in the units of the data. */
    public Optional<Notice> otherUnits(Resources resources) throws UnusableSeriesException {
        return resumedAt() >= 0 && data.values.length < FEW
                ? Optional.empty()
                : UnitCheck.warning(dynamics, data, resources).map(Notice.Code.OTHER_UNITS::with);
    }

    /** Of parameters that come from later data, of a start that is not the fit's own and still matters, and of days without a measure. */
    public List<Notice> warnings() throws UnusableSeriesException {
        return Stream.concat(
                        ofStart().stream(),
                        Stream.ofNullable(trajectory.measure).flatMap(measure -> measure.warning().stream()))
                .toList();
    }

    private List<Notice> ofStart() throws UnusableSeriesException {
        if (placement != null) {
            return placement.warnings();
        }
        if (!dynamics.specification.variance().dynamic()) {
            return List.of();
        }
        Coefficients c = dynamics.specification.variancePart().coefficients(dynamics.theta);
        double[] doubled = trajectory.presample.clone();
        doubled[Step.MEAN_SQUARE] *= 2;
        if (c.step.averagesSizes()) {
            doubled[Step.MEAN_RISE] *= c.scale.size(Math.sqrt(2), c.shape);
            doubled[Step.MEAN_FALL] *= c.scale.size(Math.sqrt(2), c.shape);
        }
        int last = trajectory.variances.length - 1;
        double change = Math.abs(Trajectory.of(dynamics.specification, dynamics.theta, data, doubled).variances[last]
                        / trajectory.variances[last]
                - 1);
        return change > MATTERS
                ? List.of(Notice.Code.UNKNOWN_START.with((dynamics.state == null
                                ? "the parameters come without their fit's start-up values"
                                : "the data neither hold nor follow the sample of the fit")
                        + ", so the filter starts from the mean square of all these data; twice that start would move the last variance by "
                        + Math.round(100 * change) + "%"))
                : List.of();
    }
}
