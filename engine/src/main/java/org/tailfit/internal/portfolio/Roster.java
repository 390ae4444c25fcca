package org.tailfit.internal.portfolio;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.data.Placement;
import org.tailfit.internal.data.UnusableSeriesException;
import org.tailfit.internal.message.Notice;
import org.tailfit.internal.risk.Dynamics;
import org.tailfit.internal.risk.RiskWarnings;
import org.tailfit.internal.shared.Watch;

/** Which series of a panel take part in a model over a stretch of days, and why each of the others does not. */
public final class Roster {
    /** A fit to fewer returns than this says too little of a variance, unless the whole panel is about as short. */
    private static final int FEWEST_RETURNS = 50;

    /** A series may end so many days early, or as many as its longest gap, and still count as trading. */
    private static final int MOST_DAYS_BEHIND = 10;

    private static final int MOST_NAMED = 5;

    /** A series that takes part, with its own model. */
    record Member(Asset asset, Dynamics dynamics) {}

    final Assets assets;

    /** The stretch is {@code [from, to)}. */
    final int from;

    final int to;
    private final Map<String, Asset> members = new LinkedHashMap<>();
    private final Map<String, Dynamics> models = new HashMap<>();
    private final Map<String, String> reasons = new LinkedHashMap<>();

    Roster(Assets assets, int from, int to) {
        this.assets = assets;
        this.from = from;
        this.to = to;
    }

    /** Over all the days. */
    public Roster(Assets assets) {
        this(assets, 0, assets.dates().size());
    }

    /** These series with their fitted models, from the first day on which one of their filters begins. */
    public static Roster of(Assets assets, Map<String, Dynamics> fitted) {
        int from = fitted.entrySet().stream()
                .flatMap(own -> Stream.ofNullable(assets.byName().get(own.getKey()))
                        .filter(asset -> asset.days.length > 0)
                        .map(asset -> asset.days[
                                own.getValue()
                                        .locate(asset.data)
                                        .map(Placement::begin)
                                        .orElse(0)]))
                .min(Comparator.naturalOrder())
                .orElse(0);
        Roster roster = new Roster(assets, from, assets.dates().size());
        fitted.forEach(roster::admit);
        return roster;
    }

    /** How many series of a panel are long enough, still trade and share a calendar, and so are worth a fit. */
    static int candidates(Assets assets) {
        Roster roster = new Roster(assets);
        assets.byName().keySet().forEach(roster::admit);
        roster.screenLengths();
        roster.screenCalendars();
        return roster.members.size();
    }

    /** Takes a series in, if the panel has it. */
    public void admit(String name, Dynamics dynamics) {
        models.put(name, dynamics);
        admit(name);
    }

    private void admit(String name) {
        Asset asset = assets.byName().get(name);
        if (asset == null) {
            exclude(name, "the data do not have it");
            return;
        }
        asset.absence(from, to).ifPresentOrElse(reason -> exclude(name, reason), () -> members.put(name, asset));
    }

    public void exclude(String name, String reason) {
        members.remove(name);
        reasons.put(name, reason);
    }

    List<Member> members() {
        return members.values().stream()
                .map(asset -> new Member(asset, Objects.requireNonNull(models.get(asset.name))))
                .toList();
    }

    /** The members' names, in the order in which they were taken in. */
    public List<String> names() {
        return List.copyOf(members.keySet());
    }

    /** The reasons, in the panel's order, and then those of series that it does not have. */
    public Map<String, String> leftOut() {
        Map<String, String> ordered = new LinkedHashMap<>();
        assets.byName().keySet().stream()
                .filter(reasons::containsKey)
                .forEach(name -> ordered.put(name, reasons.get(name)));
        ordered.putAll(reasons);
        return Collections.unmodifiableMap(ordered);
    }

    /** Leaves out the series that a model cannot be estimated on. */
    void screenForFit() {
        screenLengths();
        screenCalendars();
        List<Asset> originals = new ArrayList<>();
        for (Asset asset : longestFirst()) {
            Watch.check();
            new Copies(asset, from, to)
                    .among(originals)
                    .ifPresentOrElse(copy -> exclude(asset.name, copy.description()), () -> originals.add(asset));
        }
    }

    private void screenLengths() {
        int fewest = Math.min(
                FEWEST_RETURNS,
                longestFirst().stream().mapToInt(this::count).findFirst().orElse(0) / 2);
        excludeEach(asset ->
                count(asset) < fewest ? "it has only " + count(asset) + " returns, and needs " + fewest : null);
    }

    /** Leaves out the series of another frequency than most, those that have stopped trading, and those on another calendar than the longest. */
    void screenCalendars() {
        screenFrequencies();
        BitSet open = openDays();
        int[] places = new int[to + 1];
        for (int day = from; day < to; day++) {
            places[day + 1] = places[day] + (open.get(day) ? 1 : 0);
        }
        excludeEach(asset -> {
            int end = asset.position(to);
            int behind = places[to] - places[asset.days[end - 1] + 1];
            boolean ended = behind > MOST_DAYS_BEHIND
                    && IntStream.range(asset.position(from) + 1, end)
                            .allMatch(k -> places[asset.days[k]] - places[asset.days[k - 1]] <= behind);
            return ended
                    ? "its last return is at " + date(asset.days[end - 1]) + ", and the others go on to "
                            + date(open.length() - 1)
                    : null;
        });
        longestFirst().stream().findFirst().ifPresent(longest -> {
            BitSet calendar = new BitSet();
            days(longest).forEach(calendar::set);
            excludeEach(asset -> {
                long common = days(asset).filter(calendar::get).count();
                return 2 * common < count(asset)
                        ? "only " + common + " of its " + count(asset) + " dates are among those of " + longest.name
                                + ", the longest series"
                        : null;
            });
        });
    }

    private void screenFrequencies() {
        while (members.size() > 1) {
            List<Asset> all = longestFirst();
            Asset longest = all.get(0);
            int[] places = IntStream.range(0, to).map(longest::position).toArray();
            int end = longest.days[longest.position(to) - 1];
            int start = longest.days[longest.position(from)];
            Map<Boolean, List<Asset>> bySlowness = all.stream()
                    .collect(Collectors.partitioningBy(asset -> Frequency.isSlower(days(asset)
                            .filter(day -> day >= start && day <= end)
                            .map(day -> places[day])
                            .toArray())));
            List<Asset> slower = Objects.requireNonNull(bySlowness.get(true));
            List<Asset> others = Objects.requireNonNull(bySlowness.get(false));
            if (slower.isEmpty()) {
                return;
            }
            boolean mostAreSlower = slower.size() > others.size();
            Asset kept = mostAreSlower ? slower.get(0) : longest;
            for (Asset asset : mostAreSlower ? others : slower) {
                exclude(
                        asset.name,
                        "its returns are " + frequency(asset) + ", and those of " + kept.name + " " + frequency(kept));
            }
        }
    }

    private String frequency(Asset asset) {
        return Frequency.of(days(asset).toArray(), assets.dates());
    }

    private void excludeEach(Function<Asset, @Nullable String> objection) {
        for (Asset asset : List.copyOf(members.values())) {
            String reason = objection.apply(asset);
            if (reason != null) {
                exclude(asset.name, reason);
            }
        }
    }

    void requireWorkableSize() throws UnusableSeriesException {
        PanelLimits.requireCount(members.size());
        if (members.size() < 2) {
            throw new UnusableSeriesException("correlations need 2 series, and only " + members.size() + " can be used"
                    + leftOut().entrySet().stream()
                            .findFirst()
                            .map(first -> "; " + first.getKey() + " cannot, because " + first.getValue())
                            .orElse(""));
        }
    }

    /** The member of which a series that was left out is a multiple. */
    Optional<Copies.Copy> standIn(String name) {
        return Optional.ofNullable(assets.byName().get(name))
                .flatMap(asset -> new Copies(asset, from, to).among(longestFirst()))
                .filter(copy -> !copy.shifted());
    }

    /** Of the series that are left out, and of those that are short or have gaps. */
    public List<Notice> warnings() {
        List<Notice> warnings = new ArrayList<>();
        if (!reasons.isEmpty()) {
            warnings.add(Notice.Code.LEFT_OUT.with(reasons.size() + " of " + (reasons.size() + members.size())
                    + " series " + (reasons.size() == 1 ? "is" : "are") + " left out of the model: "
                    + some(leftOut().keySet())));
        }
        List<Asset> shortestFirst = new ArrayList<>(longestFirst());
        Collections.reverse(shortestFirst);
        int days = openDays().cardinality();
        List<String> ragged = shortestFirst.stream()
                .filter(asset -> count(asset) < days)
                .map(asset -> asset.name + " has " + count(asset))
                .toList();
        if (!ragged.isEmpty()) {
            warnings.add(
                    Notice.Code.GAPS.with(
                            ragged.size() + " series " + (ragged.size() == 1 ? "lacks" : "lack")
                                    + " a return on some of the " + days + " days (" + some(ragged)
                                    + "). No day is dropped: the likelihood passes over those gaps, and the target fills them from other series"));
        }
        shortestFirst.stream()
                .findFirst()
                .ifPresent(asset ->
                        warnings.addAll(RiskWarnings.ofLength("shortest series, " + asset.name + ",", count(asset))));
        return warnings;
    }

    /** The first few of a list. */
    static String some(Collection<String> items) {
        return items.stream().limit(MOST_NAMED).collect(Collectors.joining(", "))
                + (items.size() > MOST_NAMED ? " and " + (items.size() - MOST_NAMED) + " more" : "");
    }

    /** Whether some member lacks a return on a day when another has one. */
    boolean hasGaps() {
        int days = openDays().cardinality();
        return members.values().stream().anyMatch(asset -> count(asset) < days);
    }

    /** The days on which some member has a return. */
    private BitSet openDays() {
        BitSet open = new BitSet();
        members.values().forEach(asset -> days(asset).forEach(open::set));
        return open;
    }

    private List<Asset> longestFirst() {
        return members.values().stream()
                .sorted(Comparator.comparingInt(asset -> -count(asset)))
                .toList();
    }

    private int count(Asset asset) {
        return asset.count(from, to);
    }

    private IntStream days(Asset asset) {
        return Arrays.stream(asset.days, asset.position(from), asset.position(to));
    }

    private String date(int day) {
        return assets.dates().get(day);
    }
}
