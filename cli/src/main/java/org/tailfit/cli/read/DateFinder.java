package org.tailfit.cli.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.tailfit.cli.UsageException;
import org.tailfit.cli.read.ColumnSample.Prospect;
import org.tailfit.cli.read.date.DateParser;
import org.tailfit.cli.read.date.DatePattern;
import org.tailfit.cli.read.date.SpelledDates;
import org.tailfit.cli.write.Text;

/** Decides from a table's first rows which columns order it, and refuses where that would be a guess. */
final class DateFinder {
    private final Source source;
    private final DateOptions options;
    private final boolean isLong;

    /** The rows that may hold the names, and the rows that may hold data. A first row of numbers may be either. */
    private final List<Line> above;

    private final List<Line> body;
    private final int width;

    // The long format's ids and values, which are never its dates; negative in the wide format.
    private final int ids;
    private final int values;

    /** The first row of the sample is known to be the header if it is {@code headed}. */
    DateFinder(Source source, List<Line> sample, boolean headed, Dialect dialect) {
        this.source = source;
        options = dialect.dates();
        isLong = !dialect.pair().isEmpty();
        int first = IntStream.range(0, sample.size())
                .filter(i -> sample.get(i).hasNumberBeside(-1))
                .findFirst()
                .orElse(1);
        above = headed ? sample.subList(0, 1) : sample.subList(0, Math.min(sample.size(), endOfTitles(sample, first)));
        body = sample.subList(headed ? 1 : first, sample.size()).stream()
                .filter(line -> line.filled() > 1)
                .toList();
        width = body.stream().mapToInt(line -> line.cells().size()).max().orElse(0);
        ids = isLong ? titled(dialect.pair().get(0)).findFirst().orElse(-1) : -1;
        values = isLong ? titled(dialect.pair().get(1)).findFirst().orElse(-1) : -1;
    }

    /** A header may stand below titles that hold numbers, so the last row without any counts too, in the sample's first half. */
    private static int endOfTitles(List<Line> sample, int first) {
        int end = first + 1;
        for (int i = end; i < (first + sample.size()) / 2 && i < first + 50; i++) {
            Line line = sample.get(i);
            end = line.filled() > 1 && !line.hasNumberBeside(-1) ? i + 1 : end;
        }
        return end;
    }

    DateLayout find() {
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
                used.stream().map(candidate -> candidate.column).toList(), standAfter(used), unused, title);
    }

    private ColumnSample sample(int column) {
        return new ColumnSample(column, above, body);
    }

    /** The columns that hold dates. */
    private List<DateCandidate> candidates() {
        List<DateCandidate> found = new ArrayList<>();
        for (int column = 0; column < width; column++) {
            boolean times =
                    !found.isEmpty() && found.get(found.size() - 1).column.uses(column);
            if (column != ids && column != values && !times && mayHoldDates(column)) {
                ColumnSample sample = sample(column);
                boolean dated = !found.isEmpty() && found.get(0).sample.isTitled(DateTitles::isDate);
                sample.parser(
                                options,
                                dated && !sample.isTitled(DateTitles::hints) ? Prospect.UNLIKELY : Prospect.POSSIBLE)
                        .ifPresent(parser -> found.add(candidate(sample, parser)));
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
        for (int column = 0; column < width && first.sample.isTitled(DateTitles::mentionsDate); column++) {
            int at = column;
            if (mayHoldDates(column) && found.stream().noneMatch(candidate -> candidate.column.uses(at))) {
                ColumnSample sample = sample(column);
                boolean namesake = sample.isTitledLike(first.sample);
                if (namesake && sample.isEmpty()) {
                    all.add(new DateCandidate(sample, first.column.movedTo(column), body));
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
        return options.pattern() != null || ColumnSample.mayHoldDates(column, body);
    }

    private DateCandidate candidate(ColumnSample sample, DateParser parser) {
        return withTimes(new DateCandidate(sample, new DateColumn(List.of(sample.index), parser), body), sample.index);
    }

    /** Joins the dates with a column of times beside them, or with one so titled where they repeat, if they have none of their own. */
    private DateCandidate withTimes(DateCandidate dates, int lastColumn) {
        return dates.hasTimes() || dates.column.isCounter()
                ? dates
                : IntStream.concat(
                                IntStream.of(lastColumn + 1, dates.index() - 1),
                                dates.repeats() ? titled(DateTitles::isTime) : IntStream.empty())
                        .filter(column -> column >= 0
                                && column < width
                                && column != ids
                                && column != values
                                && ColumnSample.mayHoldTimes(column, body))
                        .mapToObj(this::sample)
                        .filter(times -> times.holdsTimes(dates.repeats()))
                        .findFirst()
                        .map(times -> new DateCandidate(dates.sample, dates.column.withTimes(times), body))
                        .orElse(dates);
    }

    private List<DateCandidate> detected(List<DateCandidate> found) {
        List<DateCandidate> blocks = isLong ? List.of() : blocks(found);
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
                requireRead(IntStream.range(0, width).filter(column -> column == 0 || mayHoldDates(column)));
                if (options.pattern() != null) {
                    throw source.refusal(
                            "no column fits --date-format " + options.pattern() + "; name the column with --date");
                }
            }
            return parted;
        }
        requireRead(titled(DateTitles::isDate));
        DateCandidate first = dense.get(0);
        for (DateCandidate rival : dense) {
            if (rival.contradicts(first, ids)) {
                throw source.refusal(first.sample.label() + " and " + rival.sample.label()
                        + " both hold dates, and put the rows in different orders; name the right one with --date");
            }
        }
        return List.of(first);
    }

    /** The date columns that each have series of their own beside them. */
    private List<DateCandidate> blocks(List<DateCandidate> found) {
        boolean after = standAfter(found);
        List<DateCandidate> blocks = new ArrayList<>();
        for (int i = 0; found.size() > 1 && i < found.size(); i++) {
            DateCandidate each = found.get(i);
            boolean hasSeries = after
                    ? each.dates(i == 0 ? 0 : found.get(i - 1).index() + 1, each.index())
                    : each.dates(
                            each.index() + 1,
                            i + 1 < found.size() ? found.get(i + 1).index() : width);
            DateCandidate other = found.get(i == 0 ? 1 : 0);
            if ((hasSeries || each.sample.isEmpty())
                    && (each.sample.isTitledLike(other.sample)
                            || (each.runsOneWay() && (i == 0 || !each.interleaves(other))))) {
                blocks.add(each);
            }
        }
        return blocks;
    }

    /** Whether the table runs value, date, value, date. */
    private boolean standAfter(List<DateCandidate> dates) {
        if (dates.size() < 2) {
            return false;
        }
        DateCandidate first = dates.get(0);
        DateCandidate last = dates.get(dates.size() - 1);
        return first.dates(0, first.index())
                && !last.dates(last.index() + 1, width)
                && (first.sample.isTitledLike(last.sample) || last.index() + 1 == dates.size() * (first.index() + 1));
    }

    private List<DateCandidate> yearMonthAndDay() {
        List<Integer> parts = new ArrayList<>();
        for (String title : List.of("year", "month", "day")) {
            int before = parts.size();
            titled(title).limit(1).forEach(parts::add);
            if (parts.size() == before) {
                break;
            }
        }
        if (parts.size() < 2 || options.pattern() != null) {
            return List.of();
        }
        DateCandidate dates =
                new DateCandidate(sample(parts.get(0)), new DateColumn(parts, SpelledDates.WESTERN), body);
        return dates.isDense() ? List.of(withTimes(dates, parts.get(parts.size() - 1))) : List.of();
    }

    /** Refuses the first of these columns that looks like dates, since none of them could be read as such. */
    private void requireRead(IntStream columns) {
        columns.filter(column -> column != ids && column != values)
                .mapToObj(this::sample)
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
                + "; name the column with --date and its pattern with --date-format, as in dd.MM.yyyy"
                + (cell.codePoints().anyMatch(Character::isLetter) ? ", or its language with --date-language" : "")
                + "; --date none takes the rows in the file's order");
    }

    /** Several columns of the name that the user gave each order their own series. */
    private DateLayout chosen() {
        List<Integer> columns = named(options.columns().get(0));
        List<Integer> times =
                options.columns().size() > 1 ? named(options.columns().get(1)) : List.of();
        List<DateCandidate> used = new ArrayList<>();
        for (int i = 0; i < (isLong ? 1 : columns.size()); i++) {
            ColumnSample sample = sample(columns.get(i));
            DatePattern pattern = options.pattern();
            DateParser parser = pattern != null
                    ? pattern
                    : sample.parser(options, Prospect.CHOSEN).orElse(SpelledDates.WESTERN);
            DateCandidate dates = times.isEmpty()
                    ? candidate(sample, parser)
                    : new DateCandidate(
                            sample,
                            new DateColumn(List.of(sample.index), parser)
                                    .withTimes(sample(times.get(Math.min(i, times.size() - 1)))),
                            body);
            if (i == 0 && !dates.hasAnyDate() && !body.isEmpty()) {
                throw times.isEmpty()
                        ? unread(sample)
                        : source.refusal(
                                sample.example().number(), sample.index, dates.column.objection(sample.example()));
            }
            used.add(dates);
        }
        return layout(used, candidates(), options.columns().get(0));
    }

    private List<Integer> named(String name) {
        List<Integer> columns = titled(name).boxed().toList();
        if (!columns.isEmpty()) {
            return columns;
        }
        int place = name.matches("column[1-9]\\d{0,6}") ? Integer.parseInt(name.substring("column".length())) : 0;
        if (place == 0 || place > width) {
            Line header = above.stream()
                    .filter(line -> !line.hasNumberBeside(-1))
                    .max(Comparator.comparingInt(Line::filled))
                    .orElse(above.get(0));
            throw new UsageException("--date: " + source.name() + " has no column " + Text.quoted(name) + "; "
                    + source.line(header.number()) + " has " + Text.some(header.cells())
                    + "; without a name, a column is column1, column2 and so on");
        }
        return List.of(place - 1);
    }

    /** The columns with this title, or else with it in another case. */
    private IntStream titled(String name) {
        int[] exact = titled(name::equals).toArray();
        return exact.length > 0 ? IntStream.of(exact) : titled(name::equalsIgnoreCase);
    }

    private IntStream titled(Predicate<String> test) {
        return IntStream.range(0, width)
                .filter(column -> above.stream().anyMatch(line -> test.test(line.cell(column))));
    }
}
