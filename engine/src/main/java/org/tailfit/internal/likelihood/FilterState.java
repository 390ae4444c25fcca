package org.tailfit.internal.likelihood;

import java.util.Arrays;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailfit.internal.data.Observations;
import org.tailfit.internal.data.Placement;
import org.tailfit.internal.data.SampleSpan;
import org.tailfit.internal.model.LastState;
import org.tailfit.internal.model.Specification;
import org.tailfit.internal.recursion.Step;
import org.tailfit.internal.shared.PlainValue;

/**
 * What a fit keeps so that it can filter other data without looking ahead.
 *
 * @param startUp the statistics that stood for the time before the sample, as {@link Step} lists them
 */
@SuppressWarnings("ArrayRecordComponent") // never compared or hashed
public record FilterState(SampleSpan span, double[] startUp, LastState last) {
    /** Data whose mean square on the sample's own days differs from the fit's by this factor are in other units. */
    private static final double OTHER_UNITS = 1000;

    /** That of a model without memory, whose returns are independent. */
    public static FilterState withoutMemory(SampleSpan span) {
        return new FilterState(
                span,
                Step.anyPresample(),
                new LastState(new double[0], new double[1], new double[0], new double[0], new double[0]));
    }

    /** Where the sample lies in some data; nothing if this state is of no use for them. */
    public Optional<Placement> locate(Specification specification, Observations data) {
        return span.locate(data)
                .filter(place -> !specification.variance().dynamic() || !inOtherUnits(data.values, place));
    }

    /** A model without an intercept suits any units, but its start-up values do not. */
    private boolean inOtherUnits(double[] values, Placement place) {
        boolean holdsSample =
                place.resume() < 0 && place.warnings().isEmpty() && values.length - place.begin() >= span.length();
        if (!holdsSample || span.opensAt(values, place.begin())) {
            return false;
        }
        double ratio = Arrays.stream(values, place.begin(), place.begin() + span.length())
                        .map(y -> y * y)
                        .sum()
                / (span.length() * startUp[Step.MEAN_SQUARE]);
        return ratio > OTHER_UNITS || ratio < 1 / OTHER_UNITS;
    }

    /** The members of a saved record's {@code filter_state}. */
    public Map<String, Object> toPlain() {
        Map<String, Object> members = new LinkedHashMap<>();
        members.put("length", span.length());
        Optional.ofNullable(span.firstDate()).ifPresent(date -> members.put("first_date", date));
        Optional.ofNullable(span.lastDate()).ifPresent(date -> members.put("last_date", date));
        members.put("first_values", HexFormat.of().toHexDigits(span.firstValues()));
        members.put("last_values", HexFormat.of().toHexDigits(span.lastValues()));
        members.put("start_up", boxed(startUp));
        members.put("returns", boxed(last.returns()));
        members.put("residuals", boxed(last.residuals()));
        members.put("variances", boxed(last.variances()));
        members.put("components", boxed(last.components()));
        if (last.measures().length > 0) {
            members.put("measures", boxed(last.measures()));
        }
        return members;
    }

    private static List<Double> boxed(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }

    /** The opposite of {@link #toPlain}. It throws IllegalArgumentException unless the members suit the model. */
    public static FilterState of(Specification specification, PlainValue members) {
        int length = members.get("length").wholeNumber();
        int observations = length - specification.mean().conditioned();
        if (observations < 1) {
            throw new IllegalArgumentException("'" + members.get("length").place() + "' is too small for the model");
        }
        return new FilterState(
                new SampleSpan(
                        length,
                        date(members.get("first_date")),
                        date(members.get("last_date")),
                        hash(members.get("first_values")),
                        hash(members.get("last_values"))),
                members.get("start_up").numbers(Step.STATISTICS),
                new LastState(
                        members.get("returns").numbers(specification.mean().ar()),
                        members.get("residuals").numbers(LastState.residualCount(specification, observations)),
                        members.get("variances").numbers(LastState.varianceCount(specification, observations)),
                        members.get("components").numbers(specification.step().states() - 1),
                        specification.variance().measure().isEmpty()
                                ? new double[0]
                                : members.get("measures")
                                        .numbers(LastState.residualCount(specification, observations))));
    }

    private static @Nullable String date(PlainValue value) {
        return value.present() ? value.text() : null;
    }

    private static long hash(PlainValue value) {
        if (!value.text().matches("[0-9a-f]{16}")) {
            throw new IllegalArgumentException("'" + value.place() + "' should be 16 hexadecimal digits");
        }
        return HexFormat.fromHexDigitsToLong(value.text());
    }
}
