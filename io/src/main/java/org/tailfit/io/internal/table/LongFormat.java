package org.tailfit.io.internal.table;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.cell.Line;
import org.tailfit.io.internal.cell.Lines;
import org.tailfit.io.internal.cell.Numeral;
import org.tailfit.io.internal.cell.Schema;
import org.tailfit.io.internal.date.Timestamp;
import org.tailfit.io.internal.text.Source;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.text.UsageException;
import org.tailfit.io.internal.time.DateColumn;
import org.tailfit.io.internal.time.Timeline;

/**
 * A table with rows of id, date and value, in any order. Each series keeps its own rows alone, so the cost follows the rows
 * even if no two series share a date. Series keep the order in which they first appear.
 */
public final class LongFormat extends RowTable {
    private record Target(Column column, Map<String, Column> regressors, Timeline.Builder rows) {}

    private final Predicate<String> wanted;
    private final int id;
    private final int value;
    private final Map<String, Optional<Target>> targets = new HashMap<>();
    private long emptyRows;

    /** The places of the regressors and measures that are columns. Any other must be a series of its own. */
    private final Map<String, Integer> regressors = new LinkedHashMap<>();

    LongFormat(Source source, Heading heading, Selection selection, @Nullable Schema schema) {
        super(source, heading, selection, schema);
        wanted = selection.wanted();
        id = require(selection.dialect().pair().get(0));
        value = require(selection.dialect().pair().get(1));
        for (String name : Stream.concat(
                        selection.regressors().stream(),
                        selection.measures().stream().flatMap(Measures::titles))
                .toList()) {
            int place = find(name);
            if (place >= 0) {
                regressors.put(name, place);
            }
        }
    }

    private int require(String name) {
        int place = find(name);
        if (place < 0) {
            throw new UsageException("--long: " + source.name() + " has no column " + Text.quoted(name) + "; it has "
                    + Text.some(titles()));
        }
        return place;
    }

    /** The column of this name, or else the only one that has it in another case; negative if there is none. */
    private int find(String name) {
        List<String> titles = titles();
        List<String> alike = titles.stream().filter(name::equalsIgnoreCase).toList();
        return titles.indexOf(alike.size() == 1 ? alike.get(0) : name);
    }

    @Override
    void accept(Line line, @Nullable Timestamp[] stamps) {
        String name = name(line.cell(id));
        if (name.isEmpty()) {
            if (!rules.isMissing(line.cell(value), Numeral.of(line.cell(value)))) {
                throw source.refusal(line.number(), id, "the id is empty, although the row has a value");
            }
            emptyRows++;
            return;
        }
        int date = 0;
        if (dates != null) {
            DateColumn column = heading.dates().columns().get(0);
            Timestamp stamp = stamps[0];
            if (stamp == null) {
                throw undated(line, column);
            }
            date = dates.share(stamp, line.number(), column.index());
        }
        Target target = targets.computeIfAbsent(name, this::open).orElse(null);
        if (target == null) {
            rules.observe(line, value);
            regressors.values().forEach(column -> rules.observe(line, column));
            return;
        }
        int row = target.rows.size();
        target.rows.add(row, date, line.number());
        target.column.set(row, line, rules);
        if (!regressors.isEmpty()) {
            target.regressors.values().forEach(column -> column.set(row, line, rules));
        }
    }

    private Optional<Target> open(String name) {
        names.add(name);
        if (names.size() > Lines.MOST_COLUMNS) {
            throw new UsageException("--long: " + source.name() + " has more than 1,000,000 ids");
        }
        if (!wanted.test(name)) {
            return Optional.empty();
        }
        Column column = new Column(source, name, value, null);
        columns.add(column);
        Map<String, Column> own = new HashMap<>(0);
        regressors.forEach((regressor, index) -> own.put(regressor, new Column(source, regressor, index, null)));
        carried.addAll(own.values());
        return Optional.of(new Target(column, own, new Timeline.Builder()));
    }

    @Override
    void finish(Consumer<String> notes) {
        if (emptyRows > 0) {
            notes.accept("skipped " + Text.count(emptyRows, "row") + " with neither an id nor a value");
        }
    }

    @Override
    public Timeline timeline(Column column) {
        return target(column).rows.build(dates, selection.dialect().dates().repeated());
    }

    @Override
    public @Nullable Column regressor(Column series, String name) {
        return target(series).regressors.get(name);
    }

    private Target target(Column series) {
        return Objects.requireNonNull(targets.get(series.name)).orElseThrow();
    }

    @Override
    public List<Column> defaultSeries(Consumer<String> notes) {
        return columns.stream()
                .filter(column -> !selection.carries(column.name))
                .toList();
    }
}
