package org.tailfit.io.internal.options;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.tailfit.Criterion;
import org.tailfit.MixtureMethod;
import org.tailfit.MixtureModel;
import org.tailfit.io.internal.text.UsageException;
import picocli.CommandLine.Option;

/** Which normal mixtures to fit. */
public final class MixtureOptions {
    @Option(
            names = "--components",
            split = ",",
            paramLabel = "K",
            description = "Normal mixtures of so many components, from 1 to 12 (for mixture, 2 by default).")
    List<String> components = new ArrayList<>();

    @Option(
            names = "--method",
            split = ",",
            paramLabel = "METHOD",
            description = "cecf (default), by characteristic function, or ml, by EM.")
    List<String> methods = new ArrayList<>();

    @Option(
            names = "--b",
            paramLabel = "VALUE",
            description =
                    "Fix the b of cecf's weight exp(-b t^2), in the units of a variance. Default: iterate to the best b.")
    @Nullable
    String b;

    @Option(
            names = "--criterion",
            paramLabel = "NAME",
            description = "What the best b minimizes: the determinant (default) or the trace of the covariance.")
    @Nullable
    String criterion;

    public List<MixtureModel> models() {
        List<MixtureMethod> chosen = (methods.isEmpty() ? List.of("cecf") : methods)
                .stream()
                        .map(label -> UsageException.checking("--method", () -> MixtureMethod.named(label.strip())))
                        .toList();
        if (b != null && criterion != null) {
            throw new UsageException("--b fixes b and --criterion chooses it; give one of them");
        }
        if ((b != null || criterion != null) && !chosen.contains(MixtureMethod.CECF)) {
            throw new UsageException("--b and --criterion apply only to --method cecf");
        }
        Set<MixtureModel> models = new LinkedHashSet<>();
        for (String text : components.isEmpty() ? List.of("2") : components) {
            int count = Arguments.wholeNumber("--components", text);
            MixtureModel likelihood =
                    UsageException.checking("--components", () -> MixtureModel.maximumLikelihood(count));
            chosen.forEach(method -> models.add(method == MixtureMethod.ML ? likelihood : cecf(count)));
        }
        return List.copyOf(models);
    }

    private MixtureModel cecf(int count) {
        if (b != null) {
            double value = Arguments.number("--b", b);
            return UsageException.checking("--b", () -> MixtureModel.cecf(count, value));
        }
        String label = criterion == null ? Criterion.DETERMINANT.label() : criterion;
        return MixtureModel.cecf(count, UsageException.checking("--criterion", () -> Criterion.named(label)));
    }
}
