package org.tailfit.io.internal.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.tailfit.io.internal.cell.Cells;
import org.tailfit.io.internal.cell.Line;
import org.tailfit.io.internal.cell.Lines;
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
                .max(Comparator.comparingLong(column -> count(all, line -> series.contains(name(line, column)))))
                .orElseThrow();
        Schema schema = lines.schema();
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
        List<Line> held = rows.stream().filter(this::isHeld).toList();
        List<Line> sample = held.isEmpty() ? rows : held;
        // pandas writes its row numbers first, without a title.
        List<Integer> filled = IntStream.range(0, titles.size())
                .boxed()
                .filter(column -> column != names
                        && (!titles.get(column).isEmpty()
                                || (column > names
                                        && count(
                                                        sample,
                                                        row -> !row.cell(column).isEmpty())
                                                > 0)))
                .toList();
        List<Integer> numeric = filled.stream()
                .filter(column -> count(sample, row -> row.holdsNumber(column))
                        >= Math.max(1, count(sample, row -> !Cells.isMissing(row.cell(column))) / 2.0))
                .toList();
        List<Integer> weights = numeric.stream()
                .filter(column -> Titles.isWeight(titles.get(column)))
                .toList();
        boolean figures = numeric.stream().anyMatch(column -> Titles.isBesideWeights(titles.get(column)));
        if (numeric.isEmpty() || (numeric.equals(filled) && !(figures && (names > 0 || !weights.isEmpty())))) {
            return filled;
        }
        List<Integer> chosen = weights.isEmpty() ? numeric : weights;
        if (figures ? weights.size() != 1 : weights.size() > 1) {
            throw source.refusal("it does not show which of its columns of numbers holds the weights: "
                    + Text.some(numeric.stream()
                            .map(column -> Text.quoted(
                                    titles.get(column).isEmpty() ? "column" + (column + 1) : titles.get(column)))
                            .toList())
                    + "; name one or more with --weights-column");
        }
        notes.accept("using the weights in "
                + Text.some(chosen.stream().map(this::title).map(Text::quoted).toList()) + ", and none of the other "
                + Text.count(filled.size() - chosen.size(), "column") + "; --weights-column picks others");
        return chosen;
    }

    private static long count(List<Line> rows, Predicate<Line> test) {
        return rows.stream().filter(test).count();
    }
}
