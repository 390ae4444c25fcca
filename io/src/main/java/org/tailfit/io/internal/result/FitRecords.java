package org.tailfit.io.internal.result;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.BufferedReader;
import java.io.IOException;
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
import org.tailfit.io.internal.text.Bytes;
import org.tailfit.io.internal.text.Decoding;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.text.UsageException;

/** Reads the JSON Lines that {@code fit} and {@code mixture} write. */
public final class FitRecords {
    /** The newest format version, which this release reads with all before it. */
    private static final int NEWEST = ModelOption.all().stream()
            .mapToInt(ModelOption::formatVersion)
            .max()
            .orElseThrow();

    private static final Set<ModelOption.Kind> SCALARS =
            Set.of(ModelOption.Kind.CHOICE, ModelOption.Kind.WHOLE_NUMBER, ModelOption.Kind.PAIR);

    private FitRecords() {}

    public static List<FitRecord> read(String file, InputStream stdin) {
        List<FitRecord> fits = new ArrayList<>();
        int number = 0;
        try (InputStream in = Bytes.open(file, stdin);
                BufferedReader lines = new Decoding(in, null, note -> {}).reader(in)) {
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                number++;
                if (!line.isBlank()) {
                    fits.add(fit(Json.parse(line)));
                }
            }
        } catch (JsonProcessingException e) {
            throw new UsageException(
                    file + ": line " + number + " is not a whole JSON record; save fits with --format jsonl");
        } catch (IllegalArgumentException e) {
            throw new UsageException(file + ": line " + number + ": " + e.getMessage());
        } catch (IOException e) {
            throw new UsageException("cannot read " + file + ": " + Text.cause(e));
        }
        if (fits.isEmpty()) {
            throw new UsageException(file + " holds no fits");
        }
        return fits;
    }

    private static FitRecord fit(PlainValue record) {
        int version = record.get("format_version").wholeNumber();
        if (version < Layout.FORMAT_VERSION || version > NEWEST) {
            throw new IllegalArgumentException("the format version is " + version
                    + ", and this tailfit reads up to version " + NEWEST + (version > NEWEST ? "; upgrade it" : ""));
        }
        if (!record.get("params").present() || record.get("point").present()) {
            throw new IllegalArgumentException("this is not a record of fit or mixture");
        }
        String label = record.get("status").text();
        Status status = Arrays.stream(Status.values())
                .filter(each -> each.label().equals(label))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("unknown status " + Text.quoted(label)));
        ReturnModel model = model(record, version);
        return FitRecord.of(
                record.get("series").text(),
                model,
                status,
                Optional.of(record.get("reason")).filter(PlainValue::present).map(PlainValue::text),
                record.get("warnings").texts(),
                () -> {
                    if (!record.get("params").keys().stream().allMatch(model.parameterNames()::contains)) {
                        throw new IllegalArgumentException("its parameters are not those of " + model);
                    }
                    return model.parameterNames().stream()
                            .mapToDouble(name -> record.get("params")
                                    .get(name)
                                    .get("estimate")
                                    .number())
                            .toArray();
                });
    }

    private static ReturnModel model(PlainValue record, int version) {
        Map<String, Object> values = new HashMap<>();
        boolean mixture = record.get("components").present();
        List<String> names = mixture
                ? Stream.concat(Identity.MIXTURE.stream(), Stream.of("fixed")).toList()
                : ModelOption.all().stream().map(ModelOption::name).toList();
        names.forEach(
                name -> Optional.ofNullable(record.get(name).value()).ifPresent(value -> values.put(name, value)));
        // A list or a flag that is absent is empty or off. Any other field that the version has must be there.
        Stream<String> needed = mixture
                ? Stream.of("method")
                : ModelOption.all().stream()
                        .filter(option -> option.formatVersion() <= version && SCALARS.contains(option.kind()))
                        .map(ModelOption::name);
        needed.filter(name -> !values.containsKey(name)).findFirst().ifPresent(name -> {
            throw new IllegalArgumentException("'" + name + "' is missing");
        });
        return ModelOption.modelOf(values);
    }
}
