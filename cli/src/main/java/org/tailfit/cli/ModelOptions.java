package org.tailfit.cli;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.tailfit.Law;
import org.tailfit.Mean;
import org.tailfit.Model;
import org.tailfit.Variance;
import picocli.CommandLine.Option;

/** Which models to fit. */
final class ModelOptions {
    @Option(
            names = "--variance",
            split = ",",
            paramLabel = "MODEL",
            defaultValue = "garch",
            description = "constant or garch (default).")
    List<String> variances = new ArrayList<>();

    @Option(
            names = "--dist",
            split = ",",
            paramLabel = "LAW",
            defaultValue = "t",
            description = "normal, t (default) or nln. Every listed law is fitted with every listed variance.")
    List<String> laws = new ArrayList<>();

    @Option(names = "--order", paramLabel = "P,Q", description = "The numbers of alphas and of betas (default: 1,1).")
    String order = "1,1";

    @Option(names = "--mean", paramLabel = "MEAN", description = "constant (default) or zero.")
    String mean = "constant";

    @Option(
            names = "--fix",
            split = ",",
            paramLabel = "NAME=VALUE",
            description = "Hold a parameter at a value, in each model that has it.")
    List<String> fix = new ArrayList<>();

    List<Model> models() {
        String[] lags = order.split(",", -1);
        if (lags.length != 2) {
            throw new UsageException("--order: '" + order + "' should look like 1,1");
        }
        int p = Arguments.wholeNumber("--order", lags[0]);
        int q = Arguments.wholeNumber("--order", lags[1]);
        Mean intercept = UsageException.checking("--mean", () -> Mean.named(mean));
        Set<Model> models = new LinkedHashSet<>();
        for (String varianceLabel : variances) {
            for (String lawLabel : laws) {
                Variance variance = UsageException.checking("--variance", () -> Variance.named(varianceLabel.strip()));
                Law law = UsageException.checking("--dist", () -> Law.named(lawLabel.strip()));
                models.add(UsageException.checking(
                                "--order", () -> Model.of(variance, law).withOrder(p, q))
                        .withMean(intercept));
            }
        }
        if (models.isEmpty()) {
            throw new UsageException("--variance and --dist each need at least one name");
        }
        return withFixed(new ArrayList<>(models));
    }

    private List<Model> withFixed(List<Model> models) {
        Set<String> known = new LinkedHashSet<>();
        models.forEach(model -> known.addAll(model.parameterNames()));
        Arguments.numbers("--fix", fix).forEach((name, value) -> {
            if (!known.contains(name)) {
                throw new UsageException(
                        "--fix: there is no parameter '" + name + "'; there are " + String.join(", ", known));
            }
            models.replaceAll(model -> model.parameterNames().contains(name)
                    ? UsageException.checking("--fix", () -> model.withFixed(name, value))
                    : model);
        });
        return models;
    }
}
