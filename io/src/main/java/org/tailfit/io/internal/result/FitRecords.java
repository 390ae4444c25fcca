package org.tailfit.io.internal.result;

import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.tailfit.ModelOption;
import org.tailfit.ReturnModel;
import org.tailfit.Status;
import org.tailfit.internal.shared.PlainValue;
import org.tailfit.io.internal.output.Layout;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.text.UsageException;

/** Reads the JSON Lines that {@code fit} and {@code mixture} write. */
public final class FitRecords {
    /** The newest format version, which this release reads with all before it. */
    static final int NEWEST =
            ModelOption.all().stream().mapToInt(ModelOption::formatVersion).reduce(Provenance.WITH_LAGS, Math::max);

    private static final Set<ModelOption.Kind> SCALARS =
            Set.of(ModelOption.Kind.CHOICE, ModelOption.Kind.WHOLE_NUMBER, ModelOption.Kind.PAIR);

    private FitRecords() {}

    public static List<FitRecord> read(String file, InputStream stdin) {
        List<FitRecord> fits = new ArrayList<>();
        Json.forEachLine(file, stdin, "save fits with --format jsonl", record -> fits.add(fit(record)));
        if (fits.isEmpty()) {
            throw new UsageException(file + " holds no fits");
        }
        return fits;
    }

    static FitRecord fit(PlainValue record) {
        if (PortfolioRecords.opens(record)) {
            throw new IllegalArgumentException("this is a saved portfolio model, which only portfolio --fits reads");
        }
        int version = version(record, Layout.FORMAT_VERSION, NEWEST);
        if (!record.get("params").present()
                || record.get("point").present()
                || record.get("portfolio").present()) {
            throw new IllegalArgumentException("this is not a record of fit or mixture");
        }
        Status status = status(record);
        ReturnModel model = model(record, version);
        return new FitRecord(
                record.get("series").text(),
                model,
                status,
                record.get("reason").present() ? record.get("reason").text() : null,
                record.get("warnings").texts(),
                Recipe.of(record.get(Provenance.INPUT)),
                status.isSuccess()
                        ? model.at(estimates(record, model)).withFilterState(Provenance.filterState(record))
                        : null);
    }

    /** A record's format version, which must be among those given. */
    static int version(PlainValue record, int oldest, int newest) {
        int version = record.get("format_version").wholeNumber();
        if (version < oldest || version > newest) {
            throw new IllegalArgumentException("the format version is " + version
                    + ", and this tailfit reads up to version " + newest + (version > newest ? "; upgrade it" : ""));
        }
        return version;
    }

    static Status status(PlainValue record) {
        String label = record.get("status").text();
        return Arrays.stream(Status.values())
                .filter(each -> each.label().equals(label))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("unknown status " + Text.quoted(label)));
    }

    static double[] estimates(PlainValue record, ReturnModel model) {
        if (!record.get("params").keys().stream().allMatch(model.parameterNames()::contains)) {
            throw new IllegalArgumentException("its parameters are not those of " + model);
        }
        return model.parameterNames().stream()
                .mapToDouble(
                        name -> record.get("params").get(name).get("estimate").number())
                .toArray();
    }

    static ReturnModel model(PlainValue record, int version) {
        Map<String, Object> values = new HashMap<>();
        boolean mixture = record.get("components").present();
        List<String> names = mixture
                ? Stream.concat(Identity.MIXTURE.stream(), Stream.of("fixed")).toList()
                : ModelOption.all().stream().map(ModelOption::name).toList();
        names.forEach(
                name -> Optional.ofNullable(record.get(name).value()).ifPresent(value -> values.put(name, value)));
        // A list or a flag that is absent is empty or off, and an option of some variances at its default. Any other
        // field that the version has must be there.
        Stream<String> needed = mixture
                ? Stream.of("method")
                : ModelOption.all().stream()
                        .filter(option -> option.formatVersion() <= version
                                && SCALARS.contains(option.kind())
                                && option.appliesTo(ModelOption.defaults()))
                        .map(ModelOption::name);
        needed.filter(name -> !values.containsKey(name)).findFirst().ifPresent(name -> {
            throw new IllegalArgumentException("'" + name + "' is missing");
        });
        return ModelOption.modelOf(values);
    }
}
