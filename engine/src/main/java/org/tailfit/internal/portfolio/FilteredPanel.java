package org.tailfit.internal.portfolio;

import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.stream.IntStream;
import org.tailfit.internal.batch.Parallel;
import org.tailfit.internal.batch.Resources;
import org.tailfit.internal.correlation.Residuals;
import org.tailfit.internal.data.Placement;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.likelihood.Trajectory;
import org.tailfit.internal.risk.Dynamics;
import org.tailfit.internal.risk.History;

/** Each member's own model run along its returns. There is a row for each day on which some member has a residual, and a column for each member. */
final class FilteredPanel {
    /** Neighbouring columns share cache lines, so one thread writes so many. */
    private static final int COLUMNS_AN_ITEM = 16;

    /** What to keep of a member at the end of the roster's stretch. It throws if the member must be left out. */
    interface Ending<T> {
        /** The history has {@code past} entries in that stretch, and then any later ones. */
        T of(Roster.Member member, History history, int past) throws UnusableSeriesException;
    }

    /** A panel, and what was kept of each of its members. */
    record With<T>(FilteredPanel panel, List<T> endings) {}

    private final Roster roster;

    /** The day of each row. */
    final int[] days;

    /** The number of rows in the roster's stretch. Any others are forecast from it. */
    final int past;

    final Residuals residuals;

    /** The conditional means and standard deviations; 0 where there is no residual. */
    final double[][] means;

    final double[][] deviations;
    private final int end;

    private FilteredPanel(Roster roster, int end) throws UnusableSeriesException {
        this.roster = roster;
        this.end = end;
        List<Roster.Member> members = roster.members();
        BitSet open = new BitSet();
        for (Roster.Member member : members) {
            for (int k = first(member), last = member.asset().position(end); k < last; k++) {
                open.set(member.asset().days[k]);
            }
        }
        days = open.stream().toArray();
        past = open.get(0, roster.to).cardinality();
        means = new double[days.length][members.size()];
        deviations = new double[days.length][members.size()];
        residuals = new Residuals(days.length, members.size());
    }

    /** Filters up to the day {@code end}. A member that cannot be filtered leaves the roster. */
    static <T> With<T> of(Roster roster, int end, Ending<T> ending, Resources resources)
            throws UnusableSeriesException {
        while (true) {
            roster.requireWorkableSize();
            FilteredPanel panel = new FilteredPanel(roster, end);
            List<Roster.Member> members = roster.members();
            AtomicReferenceArray<T> endings = new AtomicReferenceArray<>(members.size());
            Map<String, String> failures = new ConcurrentHashMap<>();
            Parallel.forEach((members.size() - 1) / COLUMNS_AN_ITEM + 1, resources, item -> {
                for (int i = item * COLUMNS_AN_ITEM; i < Math.min(members.size(), (item + 1) * COLUMNS_AN_ITEM); i++) {
                    try {
                        endings.set(i, panel.filter(members.get(i), i, ending, resources));
                    } catch (UnusableSeriesException e) {
                        failures.put(members.get(i).asset().name, String.valueOf(e.getMessage()));
                    }
                }
            });
            if (failures.isEmpty()) {
                return new With<>(
                        panel,
                        IntStream.range(0, members.size())
                                .mapToObj(endings::get)
                                .toList());
            }
            failures.forEach(roster::exclude);
        }
    }

    /** The index of a member's first observation that has a residual. */
    private int first(Roster.Member member) throws UnusableSeriesException {
        Asset asset = member.asset();
        Dynamics dynamics = member.dynamics();
        Optional<Placement> placement =
                dynamics.state == null ? Optional.empty() : dynamics.locate(asset.between(roster.from, end));
        return asset.position(roster.from)
                + placement
                        .map(place -> Trajectory.first(dynamics.specification, place))
                        .orElse(dynamics.specification.mean().conditioned());
    }

    private <T> T filter(Roster.Member member, int column, Ending<T> ending, Resources resources)
            throws UnusableSeriesException {
        Asset asset = member.asset();
        History history = new History(
                member.dynamics(), asset.between(roster.from, end), asset.between(roster.from, roster.to), resources);
        Trajectory trajectory = history.trajectory;
        int first = asset.position(roster.from) + trajectory.first;
        for (int t = 0, row = 0; t < trajectory.shocks.length; t++) {
            while (days[row] < asset.days[first + t]) {
                row++;
            }
            double deviation = Math.sqrt(trajectory.variances[t]);
            boolean sound = Double.isFinite(trajectory.shocks[t] * deviation);
            if (!sound && row < past) {
                throw new UnusableSeriesException("its conditional variance is not positive and finite at "
                        + roster.assets.dates().get(days[row]));
            }
            means[row][column] = trajectory.means[t];
            deviations[row][column] = sound ? deviation : Double.NaN;
            residuals.set(row, column, sound ? trajectory.shocks[t] : 0);
        }
        return ending.of(member, history, asset.position(roster.to) - first);
    }
}
