package org.tailfit.io.internal.time;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.tailfit.io.internal.cell.Dialect;
import org.tailfit.io.internal.cell.Line;
import org.tailfit.io.internal.cell.TypedCells;
import org.tailfit.io.internal.date.CalendarSystem;
import org.tailfit.io.internal.date.DateOptions;
import org.tailfit.io.internal.date.SpelledDates;
import org.tailfit.io.internal.text.Source;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.text.UsageException;
import org.tailfit.io.internal.time.ColumnSample.Prospect;

/** Decides from a table's first rows which columns order it, and refuses where that would be a guess. */
public final class DateFinder {
    private final Source source;
    private final DateOptions options;
    private final boolean isLong;
    private final TableSample table;

    /** The first row of the sample is known to be the header if it is {@code headed}. */
    public DateFinder(Source source, List<Line> sample, boolean headed, Dialect dialect) {
        this.source = source;
        options = dialect.dates();
        isLong = !dialect.pair().isEmpty();
        table = new TableSample(sample, headed, dialect.pair());
    }

    public DateLayout find() {
        if (!options.columns().isEmpty() && !options.keepsFileOrder()) {
            return chosen();
        }
        List<DateCandidate> found = candidates();
        if (options.keepsFileOrder()) {
            return layout(List.of(), found, "");
        }
        List<DateCandidate> all = isLong || found.isEmpty() ? found : withNamesakes(found);
        return layout(detected(all), all, "");
    }

    private DateLayout layout(List<DateCandidate> used, List<DateCandidate> found, String title) {
        Set<Integer> unused = new HashSet<>();
        found.forEach(candidate -> unused.add(candidate.index()));
        used.forEach(candidate -> unused.remove(candidate.index()));
        return new DateLayout(
                used.stream().map(candidate -> candidate.column).toList(),
                DateBlocks.standAfter(used, table.width),
                unused,
                title);
    }

    /** The columns that hold dates. */
    private List<DateCandidate> candidates() {
        List<DateCandidate> found = new ArrayList<>();
        for (int column = 0; column < table.width; column++) {
            boolean times =
                    !found.isEmpty() && found.get(found.size() - 1).column.uses(column);
            if (table.isFree(column) && !times && mayHoldDates(column)) {
                ColumnSample sample = table.column(column);
                boolean dated = !found.isEmpty() && found.get(0).sample.isTitled(DateTitles::isDate);
                sample.parser(
                                options,
                                dated && !sample.isTitled(DateTitles::hints) ? Prospect.UNLIKELY : Prospect.POSSIBLE)
                        .ifPresent(parser ->
                                found.add(candidate(sample, new DateColumn(List.of(sample.index), parser, options))));
            }
        }
        return found;
    }

    /**
     * Adds the columns that are titled like the first of dates, since they date series of their own. One may be empty so far,
     * but none may be unreadable.
     */
    private List<DateCandidate> withNamesakes(List<DateCandidate> found) {
        DateCandidate first = found.get(0);
        List<DateCandidate> all = new ArrayList<>(found);
        for (int column = 0; column < table.width && first.sample.isTitled(DateTitles::mentionsDate); column++) {
            int at = column;
            if (mayHoldDates(column) && found.stream().noneMatch(candidate -> candidate.column.uses(at))) {
                ColumnSample sample = table.column(column);
                boolean namesake = sample.isTitledLike(first.sample);
                if (namesake && sample.isEmpty()) {
                    all.add(new DateCandidate(sample, first.column.movedTo(column), table.body));
                } else if ((namesake
                                || (sample.isTitled(DateTitles::mentionsDate)
                                        && !first.sample.isTitled(DateTitles::isDate)))
                        && sample.looksLikeDates()) {
                    throw unread(sample);
                }
            }
        }
        all.sort(Comparator.comparingInt(DateCandidate::index));
        return all;
    }

    private boolean mayHoldDates(int column) {
        return options.pattern() != null || ColumnSample.mayHoldDates(column, table.body);
    }

    private DateCandidate candidate(ColumnSample sample, DateColumn column) {
        return withTimes(new DateCandidate(sample, column, table.body), sample.index);
    }

    /** Joins the dates with a column of times beside them, or with one so titled where they repeat, if they have none of their own. */
    private DateCandidate withTimes(DateCandidate dates, int lastColumn) {
        return dates.hasTimes() || dates.column.isCounter()
                ? dates
                : IntStream.concat(
                                IntStream.of(lastColumn + 1, dates.index() - 1),
                                dates.repeats() ? table.titled(DateTitles::isTime) : IntStream.empty())
                        .filter(column -> table.isFree(column) && ColumnSample.mayHoldTimes(column, table.body))
                        .mapToObj(table::column)
                        .filter(times -> times.holdsTimes(dates.repeats()))
                        .findFirst()
                        .map(times -> new DateCandidate(dates.sample, dates.column.withTimes(times), table.body))
                        .orElse(dates);
    }

    private List<DateCandidate> detected(List<DateCandidate> found) {
        List<DateCandidate> blocks = isLong ? List.of() : DateBlocks.among(found, table.width);
        if (blocks.size() > 1) {
            return blocks;
        }
        Optional<DateCandidate> named = found.stream()
                .filter(candidate -> candidate.hasAnyDate() && candidate.sample.isTitled(DateTitles::isDate))
                .findFirst();
        if (named.isPresent()) {
            return List.of(named.get());
        }
        List<DateCandidate> dense = found.stream()
                .filter(DateCandidate::isDense)
                .sorted(Comparator.comparing(candidate -> candidate.column.isNumeric()))
                .toList();
        if (dense.isEmpty()) {
            List<DateCandidate> parted = yearMonthAndDay();
            if (parted.isEmpty()) {
                requireRead(IntStream.range(0, table.width).filter(column -> column == 0 || mayHoldDates(column)));
                if (options.pattern() != null) {
                    throw source.refusal(
                            "no column fits --date-format " + options.pattern() + "; name the column with --date");
                }
            }
            return parted;
        }
        requireRead(table.titled(DateTitles::isDate));
        DateCandidate first = dense.get(0);
        for (DateCandidate rival : dense) {
            if (rival.contradicts(first, table.ids)) {
                throw source.refusal(first.sample.label() + " and " + rival.sample.label()
                        + " both hold dates, and put the rows in different orders; name the right one with --date");
            }
        }
        return List.of(first);
    }

    private List<DateCandidate> yearMonthAndDay() {
        List<Integer> parts = new ArrayList<>();
        for (String title : List.of("year", "month", "day")) {
            int before = parts.size();
            table.titled(title).limit(1).forEach(parts::add);
            if (parts.size() == before) {
                break;
            }
        }
        if (parts.size() < 2 || options.pattern() != null) {
            return List.of();
        }
        DateCandidate dates = new DateCandidate(
                table.column(parts.get(0)), new DateColumn(parts, SpelledDates.WESTERN, options), table.body);
        return dates.isDense() ? List.of(withTimes(dates, parts.get(parts.size() - 1))) : List.of();
    }

    /** Refuses the first of these columns that looks like dates, since none of them could be read as such. */
    private void requireRead(IntStream columns) {
        columns.filter(table::isFree)
                .mapToObj(table::column)
                .filter(ColumnSample::looksLikeDates)
                .findFirst()
                .ifPresent(sample -> {
                    throw unread(sample);
                });
    }

    private UsageException unread(ColumnSample sample) {
        Line line = sample.example();
        String cell = Text.quoted(line.cell(sample.index));
        if (line.typed(sample.index) instanceof TypedCells.Formula) {
            return source.refusal(line.number(), sample.index, TypedCells.Formula.CAUSE);
        }
        return source.refusal(sample.label() + " seems to hold dates, but " + cell + " on " + source.line(line.number())
                + (options.pattern() == null
                        ? " cannot be read as one"
                        : " does not fit --date-format " + options.pattern())
                + CalendarSystem.advice(line.cell(sample.index))
                + "; name the column with --date and its pattern with --date-format, as in dd.MM.yyyy"
                + (cell.codePoints().anyMatch(Character::isLetter) ? ", or its language with --date-language" : "")
                + "; --date none takes the rows in the file's order");
    }

    /** Several columns of the name that the user gave each order their own series. */
    private DateLayout chosen() {
        List<Integer> columns = table.named(options.columns().get(0), source);
        List<Integer> times =
                options.columns().size() > 1 ? table.named(options.columns().get(1), source) : List.of();
        List<DateCandidate> used = new ArrayList<>();
        for (int i = 0; i < (isLong ? 1 : columns.size()); i++) {
            ColumnSample sample = table.column(columns.get(i));
            DateColumn column = sample.chosen(options);
            DateCandidate dates = times.isEmpty()
                    ? candidate(sample, column)
                    : new DateCandidate(
                            sample,
                            column.withTimes(table.column(times.get(Math.min(i, times.size() - 1)))),
                            table.body);
            if (i == 0 && !dates.hasAnyDate() && !table.body.isEmpty()) {
                throw times.isEmpty()
                        ? unread(sample)
                        : source.refusal(
                                sample.example().number(), sample.index, dates.column.objection(sample.example()));
            }
            used.add(dates);
        }
        return layout(used, candidates(), options.columns().get(0));
    }
}
