package org.tailfit.io.internal.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.cell.Cells;
import org.tailfit.io.internal.cell.Line;
import org.tailfit.io.internal.cell.Lines;
import org.tailfit.io.internal.cell.Numeral;
import org.tailfit.io.internal.cell.Schema;
import org.tailfit.io.internal.text.Source;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.time.DateLayout;

/** A table with a row for each series: weights, or a fund's holdings. The series' names show its column of names, and where its rows begin. */
public final class Holdings {
    /** A row is a header if one of these stands above the names, even if the portfolios are named by numbers. */
    private static final Set<String> ABOVE_NAMES = Set.of("series", "name", "id", "asset", "ticker", "symbol", "stock");

    final Source source;

    /** The rows below the header. */
    final List<Line> rows;

    final int names;
    private final @Nullable Schema schema;
    final Set<String> series;

    /** Empty for a column without one. */
    private final List<String> titles;

    public Holdings(Source source, Lines lines, Set<String> series, Consumer<String> notes) {
        this.source = source;
        this.series = series;
        List<Line> all = Stream.generate(new TableScanner(source, lines)::next)
                .takeWhile(Objects::nonNull)
                .toList();
        int width = all.stream().mapToInt(Line::filled).max().orElse(0);
        if (width < 2) {
            throw source.refusal("it needs a column of series' names, and then a column of weights for each portfolio");
        }
        names = IntStream.range(0, width)
                .boxed()
                .max(Comparator.comparingLong(column -> all.stream()
                        .filter(line -> series.contains(name(line, column)))
                        .count()))
                .orElseThrow();
        schema = lines.schema();
        Heading heading = schema == null ? heading(all) : new Heading(0, DateLayout.UNDATED, schema.titles(), null);
        Line header = heading.header();
        titles = IntStream.range(0, width)
                .mapToObj(column -> column < heading.titles().size() ? Cells.unguarded(heading.name(column)) : "")
                .toList();
        rows = all.stream()
                .filter(line -> header == null || line.number() > header.number())
                .toList();

        if (header != null && isHeld(header)) {
            notes.accept("warning: " + source.line(header.number()) + " is read as the header, although " + name(header)
                    + " is a series");
        }
    }

    /** The header is found as that of data is, among the rows above the first holding that are not like it. */
    private Heading heading(List<Line> all) {
        Line first = Stream.concat(all.stream().filter(this::isHeld), all.stream())
                .filter(line -> line.hasNumberBeside(names))
                .findFirst()
                .orElse(all.get(all.size() - 1));
        List<Line> sample = new ArrayList<>();
        for (Line line : all.subList(0, all.indexOf(first))) {
            boolean top = line.equals(all.get(0));
            boolean numbers = line.hasNumberBeside(names)
                    && IntStream.range(0, first.filled())
                            .allMatch(column -> column == names
                                    || !first.holdsNumber(column)
                                    || line.holdsNumber(column)
                                    || Cells.isMissing(line.cell(column)));
            if (ABOVE_NAMES.contains(name(line).toLowerCase(Locale.ROOT))
                    || (top ? !numbers || name(line).isEmpty() : !numbers && !isHeld(line))) {
                sample.add(line);
            }
        }
        sample.add(first);
        return Heading.at(sample, sample.size() - 1, DateLayout.UNDATED);
    }

    private String name(Line line, int column) {
        return series.contains(line.cell(column)) ? line.cell(column) : Cells.unguarded(line.cell(column));
    }

    String name(Line line) {
        return name(line, names);
    }

    boolean isHeld(Line line) {
        return series.contains(name(line));
    }

    String title(int column) {
        return titles.get(column).isEmpty() ? "portfolio" + column : titles.get(column);
    }

    /** The columns of these titles or places, without that of the names. A title may hold commas itself. */
    List<Integer> columns(List<String> wanted) {
        List<String> list = titles.contains(String.join(",", wanted)) ? List.of(String.join(",", wanted)) : wanted;
        return list.stream()
                .map(name -> titles.contains(name)
                        ? titles.indexOf(name)
                        : IntStream.range(0, titles.size())
                                .filter(column -> name.equalsIgnoreCase(titles.get(column))
                                        || name.equals("column" + (column + 1)))
                                .findFirst()
                                .orElseThrow(() -> source.refusal("--weights-column: it has no column "
                                        + Text.quoted(name) + "; it has " + Text.some(titles))))
                .filter(column -> column != names)
                .toList();
    }

    /** Each column of numbers is a portfolio, unless the titles show a list of holdings, in which one column alone must be titled as the weights. */
    List<Integer> weightColumns(Consumer<String> notes) {
        List<Line> sample = rows.stream().anyMatch(this::isHeld)
                ? rows.stream().filter(this::isHeld).toList()
                : rows;
        List<Integer> filled = new ArrayList<>();
        List<Integer> numeric = new ArrayList<>();
        boolean figures = false;
        for (int column = 0; column < titles.size(); column++) {
            int at = column;
            List<String> cells = sample.stream()
                    .map(row -> row.cell(at))
                    .filter(cell -> !Cells.isMissing(cell))
                    .toList();
            List<Numeral> numbers =
                    cells.stream().map(Numeral::of).filter(Objects::nonNull).toList();
            // pandas writes its row numbers first, without a title.
            boolean untitled = titles.get(at).isEmpty() && (at < names || cells.isEmpty());
            if (at == names || untitled || (schema != null && schema.roles().get(at) == Schema.Role.INDEX)) {
                continue;
            }
            filled.add(at);
            if (!numbers.isEmpty() && 2 * numbers.size() >= cells.size()) {
                numeric.add(at);
                // A portfolio may be named like "high yield", but its weights are fractions.
                figures |= Titles.isBesideWeights(titles.get(at))
                        && numbers.stream().anyMatch(number -> number.value() > 1 && !number.percent());
            }
        }
        List<Integer> weights = numeric.stream()
                .filter(column -> Titles.isWeight(titles.get(column)))
                .toList();
        boolean listed =
                !numeric.equals(filled) || (names > 0 ? figures || weights.size() == 1 : figures && !weights.isEmpty());
        if (numeric.isEmpty() || !listed) {
            return filled;
        }
        List<Integer> chosen = weights.isEmpty() ? numeric : weights;
        if (figures ? weights.size() != 1 : weights.size() > 1) {
            String doubts = Text.some(numeric.stream()
                    .map(column -> Text.quoted(titles.get(column)))
                    .toList());
            throw source.refusal("it does not show which of its columns of numbers holds the weights: " + doubts
                    + "; name one or more with --weights-column, by title or as column5");
        }
        String used =
                Text.some(chosen.stream().map(this::title).map(Text::quoted).toList());
        notes.accept("using the weights in " + used + ", and none of the other "
                + Text.count(filled.size() - chosen.size(), "column") + "; --weights-column picks others");
        return chosen;
    }
}
