package org.tailfit.io.internal.result;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.tailfit.Criterion;
import org.tailfit.Law;
import org.tailfit.Mean;
import org.tailfit.MixtureMethod;
import org.tailfit.MixtureModel;
import org.tailfit.Model;
import org.tailfit.ReturnModel;
import org.tailfit.Status;
import org.tailfit.Variance;
import org.tailfit.io.internal.text.Bytes;
import org.tailfit.io.internal.text.Decoding;
import org.tailfit.io.internal.text.Text;
import org.tailfit.io.internal.text.UsageException;

/** Reads the JSON Lines that {@code fit} and {@code mixture} write. */
public final class FitRecords {
    /** The version that this release writes, and the newest that it reads. */
    public static final int FORMAT_VERSION = 1;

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

    private static FitRecord fit(Json record) {
        int version = record.get("format_version").wholeNumber();
        if (version != FORMAT_VERSION) {
            throw new IllegalArgumentException("the format version is " + version + ", and this tailfit reads version "
                    + FORMAT_VERSION + (version > FORMAT_VERSION ? "; upgrade it" : ""));
        }
        if (!record.get("params").present() || record.get("point").present()) {
            throw new IllegalArgumentException("this is not a record of fit or mixture");
        }
        String label = record.get("status").text();
        Status status = Arrays.stream(Status.values())
                .filter(each -> each.label().equals(label))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("unknown status " + Text.quoted(label)));
        ReturnModel model = record.get("components").present() ? mixture(record) : model(record);
        return FitRecord.of(
                record.get("series").text(),
                model,
                status,
                Optional.of(record.get("reason")).filter(Json::present).map(Json::text),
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

    private static Model model(Json record) {
        Model model = Model.of(
                        Variance.named(record.get("variance").text()),
                        Law.named(record.get("dist").text()))
                .withMean(Mean.named(record.get("mean").text()))
                .withAr(record.get("ar").wholeNumber())
                .withInMean(record.get("in_mean").flag())
                .withMeanRegressors(record.get("mean_x").texts())
                .withVarianceRegressors(record.get("variance_x").texts());
        if (model.variance() != Variance.CONSTANT) {
            model = model.withOrder(
                    record.get("order").half(0).wholeNumber(),
                    record.get("order").half(1).wholeNumber());
        }
        for (String name : record.get("varying").keys()) {
            Json bounds = record.get("varying").get(name);
            model = model.withVarying(
                    name, bounds.half(0).number(), bounds.half(1).number());
        }
        model = model.withShapeRegressors(
                record.get("shape_x").texts(), record.get("shape_interactions").flag());
        for (String name : record.get("fixed").keys()) {
            model = model.withFixed(name, record.get("fixed").get(name).number());
        }
        return model;
    }

    private static MixtureModel mixture(Json record) {
        int components = record.get("components").wholeNumber();
        if (MixtureMethod.named(record.get("method").text()) == MixtureMethod.ML) {
            return MixtureModel.maximumLikelihood(components);
        }
        return record.get("criterion").present()
                ? MixtureModel.cecf(
                        components, Criterion.named(record.get("criterion").text()))
                : MixtureModel.cecf(components, record.get("fixed").get("b").number());
    }
}
