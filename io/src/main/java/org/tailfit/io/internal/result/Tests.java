package org.tailfit.io.internal.result;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.tailfit.TestResult;
import org.tailfit.io.internal.output.Layout.Field;
import org.tailfit.io.internal.output.Layout.TableColumn;
import org.tailfit.io.internal.text.Text;

/** Test results in each format. */
final class Tests {
    static final List<String> OF_NORMALITY = List.of("skewness", "kurtosis", "jarque_bera", "kolmogorov_smirnov");
    static final List<String> OF_DEPENDENCE =
            List.of("arch_lm", "ljung_box", "ljung_box_2", "ljung_box_3", "ljung_box_4");

    static final List<String> OF_SIGN_BIAS =
            List.of("sign_bias", "negative_size_bias", "positive_size_bias", "joint_sign_bias");

    private static final List<Field<TestResult>> PARTS = List.of(
            new Field<>("statistic", TestResult::statistic),
            new Field<>("p_value", TestResult::pValue),
            new Field<>("df", TestResult::degreesOfFreedom),
            new Field<>("note", test -> test.note().orElse(null)));

    private Tests() {}

    static List<Map.Entry<String, TestResult>> named(List<TestResult> tests) {
        return tests.stream().map(test -> Map.entry(test.name(), test)).toList();
    }

    static Map<String, Object> record(List<Map.Entry<String, TestResult>> tests) {
        Map<String, Object> record = new LinkedHashMap<>();
        tests.forEach(test -> record.put(test.getKey(), Field.record(PARTS, test.getValue())));
        return record;
    }

    static <T> List<Field<T>> fields(List<String> names, BiFunction<T, String, Optional<TestResult>> find) {
        return names.stream()
                .flatMap(name -> PARTS.stream()
                        .map(part -> new Field<T>(
                                name + "_" + part.name(),
                                r -> find.apply(r, name).map(part.value()).orElse(null))))
                .toList();
    }

    /** A column of one test's p-values. */
    static <T> TableColumn<T> column(String title, Function<T, Optional<TestResult>> find) {
        return TableColumn.number(
                "p(" + title + ")",
                7,
                r -> find.apply(r).map(test -> Text.decimals(test.pValue(), 4)).orElse(""));
    }

    static void table(Summary summary, List<Map.Entry<String, TestResult>> tests) throws IOException {
        summary.table(
                "Tests",
                tests,
                Map.Entry::getKey,
                List.of(
                        Summary.number("statistic", test -> test.getValue().statistic()),
                        TableColumn.number(
                                "df", 4, test -> Text.decimals(test.getValue().degreesOfFreedom(), 0)),
                        TableColumn.number(
                                "p-value",
                                10,
                                test -> Text.rounded(test.getValue().pValue(), 3)),
                        new TableColumn<>(
                                "", 0, false, test -> test.getValue().note().orElse(""))));
    }
}
