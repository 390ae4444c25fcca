package org.tailfit.spark;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.MapType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.tailfit.ModelOption;
import scala.jdk.javaapi.CollectionConverters;

/** The types of the command's JSON records. They do not depend on the models, so results of different runs can be joined. */
final class Schemas {
    private static final String HEAD = "format_version int, series string, ";
    /** A model's options, but for the fixed values, which a mixture has too. */
    private static final String DYNAMIC = ModelOption.all().stream()
            .filter(option -> option.kind() != ModelOption.Kind.VALUES && option.appliesTo(ModelOption.defaults()))
            .map(option -> field(option) + ", ")
            .collect(Collectors.joining());

    /** The options that only some variances have. They stand last, so that they move no column of an earlier release. */
    private static final String OF_SOME = ModelOption.all().stream()
            .filter(option -> !option.appliesTo(ModelOption.defaults()))
            .map(option -> ", " + field(option))
            .collect(Collectors.joining());

    private static final String MIXED = "components int, method string, criterion string, ";
    private static final String FIXED = field(ModelOption.named("fixed"));
    private static final String STATUS = ", status string, reason string, warnings array<string>, ";
    private static final String TAIL = ", skipped int, kernel string";
    private static final String PROVENANCE =
            ", first_date string, last_date string, input struct<`values` string, prices_x array<string>, lag_x array<string>>,"
                    + " filter_state struct<length int, first_date string, last_date string, first_values string, last_values string, start_up array<double>,"
                    + " `returns` array<double>, residuals array<double>, variances array<double>, components array<double>, measures array<double>>";
    private static final String CRITERIA = "loglik double, aic double, bic double, ";
    private static final String ESTIMATES =
            "map<string, struct<estimate double, se double, opg_se double, robust_se double, p_value double>>";
    private static final String MOMENTS = "struct<mean double, variance double, skewness double, kurtosis double>";
    private static final String FIGURES =
            "mean double, variance double, var map<string, double>, es map<string, double>";
    private static final String RISK = FIGURES + ", error struct<" + FIGURES + ">";
    private static final String TEST = "struct<statistic double, p_value double, df double, note string>";

    private static final String SOURCE = ", `short` boolean, historical boolean, gpd_share double";
    private static final String COMPARISON =
            ", comparison map<string, struct<compared_days int, mcs_p_value double, in_mcs boolean, diebold_mariano map<string, "
                    + TEST + ">>>";

    static final StructType FIT = StructType.fromDDL(HEAD + DYNAMIC + FIXED + STATUS + "n int, " + CRITERIA
            + "persistence double, long_run_volatility double, half_life double, law_skewness double, law_kurtosis double, params "
            + ESTIMATES + ", derived " + ESTIMATES + TAIL + PROVENANCE + OF_SOME + ", returns_loglik double");

    static final StructType MIXTURE =
            StructType.fromDDL(HEAD + MIXED + FIXED + STATUS + "n int, b double, distance double, " + CRITERIA
                    + "params map<string, struct<estimate double, se double, t double>>, implied " + MOMENTS
                    + ", sample " + MOMENTS + TAIL + PROVENANCE);

    static final StructType FORECAST =
            StructType.fromDDL(HEAD + "model struct<" + DYNAMIC + MIXED + FIXED + OF_SOME + ">, dist string" + STATUS
                    + "origin string, step int, " + RISK + ", sum struct<" + RISK + ">" + SOURCE + TAIL);

    static final StructType BACKTEST = StructType.fromDDL(HEAD + DYNAMIC + MIXED + FIXED + STATUS
            + "window int, expanding boolean, refit_every int, forecasts int, refits int, failed_refits int, log_score double, lost_days int, berkowitz "
            + TEST
            + ", levels map<string, struct<violations int, expected double, quantile_loss double, kupiec " + TEST
            + ", independence " + TEST
            + ", christoffersen " + TEST + ", shortfall " + TEST + ", dynamic_quantile " + TEST
            + ", fissler_ziegel_loss double, basel_zone string, recent_basel_zone string>>" + SOURCE + COMPARISON + TAIL
            + OF_SOME);

    /** The fields that the results of every release have, and that no plain table of data would. */
    private static final List<String> SIGNATURE =
            List.of("format_version", "series", "status", "warnings", "skipped", "kernel");

    private Schemas() {}

    private static String field(ModelOption option) {
        return "`" + option.name() + "` "
                + switch (option.kind()) {
                    case CHOICE, NAME -> "string";
                    case WHOLE_NUMBER -> "int";
                    case FLAG -> "boolean";
                    case PAIR -> "array<int>";
                    case NAMES -> "array<string>";
                    case RANGES -> "map<string, array<double>>";
                    case VALUES -> "map<string, double>";
                };
    }

    /** Whether these are the columns of one command's results, as this or an earlier release writes them. */
    static boolean areResults(List<String> columns) {
        return columns.containsAll(SIGNATURE)
                && Stream.of(FIT, MIXTURE, FORECAST, BACKTEST)
                        .anyMatch(schema -> List.of(schema.fieldNames()).containsAll(columns));
    }

    /** A record as a row, with null for an undefined number and for an absent field. */
    static Row row(Map<?, ?> record, StructType type) {
        StructField[] fields = type.fields();
        @Nullable Object[] cells = new Object[fields.length];
        int found = 0;
        for (int i = 0; i < fields.length; i++) {
            Object value = record.get(fields[i].name());
            found += value == null ? 0 : 1;
            cells[i] = cell(value, fields[i].dataType());
        }
        if (found < record.size()) {
            throw new IllegalStateException(
                    "the schema " + List.of(type.fieldNames()) + " lacks one of " + record.keySet());
        }
        return RowFactory.create(cells);
    }

    private static @Nullable Object cell(@Nullable Object value, DataType type) {
        if (value instanceof Map<?, ?> record && type instanceof StructType struct) {
            return row(record, struct);
        }
        if (value instanceof Map<?, ?> members && type instanceof MapType map) {
            Map<Object, @Nullable Object> cells = new LinkedHashMap<>();
            members.forEach((key, member) -> cells.put(key, cell(member, map.valueType())));
            return CollectionConverters.asScala(cells);
        }
        if (value instanceof List<?> list) {
            return CollectionConverters.asScala(list);
        }
        return value instanceof Double number && !Double.isFinite(number) ? null : value;
    }
}
