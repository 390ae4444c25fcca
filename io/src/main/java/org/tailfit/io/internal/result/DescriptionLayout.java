package org.tailfit.io.internal.result;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.tailfit.Description;
import org.tailfit.Moments;
import org.tailfit.Series;
import org.tailfit.TestResult;
import org.tailfit.io.internal.output.Layout;
import org.tailfit.io.internal.output.Layout.Field;
import org.tailfit.io.internal.output.Layout.TableColumn;
import org.tailfit.io.internal.output.Part;
import org.tailfit.io.internal.text.Text;

/** The results of {@code describe}. */
public final class DescriptionLayout implements Layout<Description> {
    private static final List<Field<Description>> PLAIN = plain();

    private final List<Series> series;

    public DescriptionLayout(List<Series> series) {
        this.series = series;
    }

    private static List<Field<Description>> plain() {
        List<Field<Description>> fields = new ArrayList<>(List.of(
                new Field<>("format_version", d -> FORMAT_VERSION),
                new Field<>("series", Description::series),
                new Field<>(
                        "status", d -> d.reason().isEmpty() ? "ok" : d.status().label()),
                new Field<>("reason", d -> d.reason().orElse(null)),
                new Field<>("n", Description::observations),
                new Field<>("min", Description::minimum),
                new Field<>("max", Description::maximum)));
        for (Part<Moments> part : Part.OF_MOMENTS) {
            fields.add(new Field<>(part.name(), d -> part.value().applyAsDouble(d.moments())));
            fields.add(new Field<>(part.name() + "_se", d -> part.value().applyAsDouble(d.standardErrors())));
        }
        return List.copyOf(fields);
    }

    @Override
    public Map<String, Object> record(Description description) {
        Map<String, Object> record = Field.record(PLAIN, description);
        record.put("tests", Tests.record(Tests.named(description.tests())));
        return record;
    }

    @Override
    public List<Field<Description>> fields() {
        List<String> names = Stream.of(
                        List.of("mean"),
                        Tests.OF_NORMALITY,
                        List.of("dickey_fuller_levels", "dickey_fuller_returns"),
                        Tests.OF_DEPENDENCE)
                .flatMap(List::stream)
                .toList();
        return Stream.concat(PLAIN.stream(), Tests.fields(names, DescriptionLayout::find).stream())
                .toList();
    }

    @Override
    public List<TableColumn<Description>> columns() {
        List<TableColumn<Description>> columns = new ArrayList<>();
        columns.add(TableColumn.text("series", series.stream().map(Series::name), Description::series));
        columns.add(TableColumn.number("n", 6, d -> String.valueOf(d.observations())));
        Part.OF_MOMENTS.forEach(part -> columns.add(TableColumn.number(
                part.name(), 10, d -> Text.rounded(part.value().applyAsDouble(d.moments()), 4))));
        columns.add(TableColumn.number("min", 9, d -> Text.rounded(d.minimum(), 4)));
        columns.add(TableColumn.number("max", 9, d -> Text.rounded(d.maximum(), 4)));
        columns.add(Tests.column("JB", d -> find(d, "jarque_bera")));
        columns.add(Tests.column("DF level", d -> find(d, "dickey_fuller_levels")));
        columns.add(Tests.column("LB", d -> find(d, "ljung_box")));
        columns.add(Tests.column("ARCH", d -> find(d, "arch_lm")));
        return columns;
    }

    @Override
    public List<String> remarks(Description description) {
        return description
                .reason()
                .map(reason ->
                        description.series() + ": " + description.status().label() + ": " + reason)
                .stream()
                .toList();
    }

    private static Optional<TestResult> find(Description description, String name) {
        return description.tests().stream()
                .filter(test -> test.name().equals(name))
                .findFirst();
    }
}
