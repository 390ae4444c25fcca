package org.tailfit.io.internal.options;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.tailfit.Law;
import org.tailfit.Mean;
import org.tailfit.Model;
import org.tailfit.ReturnModel;
import org.tailfit.Variance;
import org.tailfit.io.internal.text.UsageException;
import picocli.CommandLine.Option;

/** Which models to fit. */
public final class ModelOptions {
    @Option(
            names = "--variance",
            split = ",",
            paramLabel = "MODEL",
            defaultValue = "garch",
            completionCandidates = Names.Variances.class,
            description = "constant, garch (default), gjr, egarch or robust-egarch.")
    List<String> variances = new ArrayList<>();

    @Option(
            names = "--dist",
            split = ",",
            paramLabel = "LAW",
            defaultValue = "t",
            completionCandidates = Names.Laws.class,
            description =
                    "normal, t (default), skewt, laplace, ged, sged, sgt, nln, glam, glas or hyperbolic. Every listed law is fitted with every listed variance.")
    List<String> laws = new ArrayList<>();

    @Option(names = "--order", paramLabel = "P,Q", description = "The numbers of alphas and of betas (default: 1,1).")
    String order = "1,1";

    @Option(names = "--mean", paramLabel = "MEAN", description = "constant (default) or zero.")
    String mean = "constant";

    @Option(names = "--ar", paramLabel = "P", description = "Lags of the series in the mean.")
    int ar;

    @Option(names = "--in-mean", description = "Add delta sqrt(h) to the mean.")
    boolean inMean;

    @Option(
            names = "--mean-x",
            split = ",",
            paramLabel = "COLUMN",
            description =
                    "Regressors in the mean. A regressor is used as it stands, on its own row: lag it in the file.")
    List<String> meanX = new ArrayList<>();

    @Option(
            names = "--variance-x",
            split = ",",
            paramLabel = "COLUMN",
            description = "Regressors in the variance's equation.")
    List<String> varianceX = new ArrayList<>();

    @Option(
            names = "--varying",
            split = ",",
            paramLabel = "NAME[=LOW:HIGH]",
            description = "Let nu (2.1:30) of t and skewt, or lambda (-0.9:0.9) of skewt, follow the last residual.")
    List<String> varying = new ArrayList<>();

    @Option(
            names = "--shape-x",
            split = ",",
            paramLabel = "COLUMN",
            description = "Regressors in each varying parameter.")
    List<String> shapeX = new ArrayList<>();

    @Option(names = "--shape-interactions", description = "Also their products with the last residual.")
    boolean interactions;

    @Option(
            names = "--fix",
            split = ",",
            paramLabel = "NAME=VALUE",
            description = "Hold a parameter at a value, in each model that has it.")
    List<String> fix = new ArrayList<>();

    public List<Model> models() {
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
                Model ordered = UsageException.checking(
                                "--order", () -> Model.of(variance, law).withOrder(p, q))
                        .withMean(intercept)
                        .withInMean(inMean);
                Model lagged = UsageException.checking("--ar", () -> ordered.withAr(ar));
                models.add(UsageException.checking(
                        "regressors", () -> lagged.withMeanRegressors(meanX).withVarianceRegressors(varianceX)));
            }
        }
        if (models.isEmpty()) {
            throw new UsageException("--variance and --dist each need at least one name");
        }
        return withFixed(withVarying(new ArrayList<>(models)));
    }

    /** Every column that some model uses as a regressor. */
    public static List<String> regressors(List<? extends ReturnModel> models) {
        return models.stream()
                .filter(Model.class::isInstance)
                .map(Model.class::cast)
                .flatMap(
                        model -> Stream.of(model.meanRegressors(), model.varianceRegressors(), model.shapeRegressors()))
                .flatMap(List::stream)
                .distinct()
                .toList();
    }

    private List<Model> withVarying(List<Model> models) {
        for (String item : varying) {
            String[] parts = item.strip().split("[=:]", -1);
            Predicate<Model> able = model -> (model.law() == Law.T || model.law() == Law.SKEWT)
                    && model.law().parameterNames().contains(parts[0]);
            if (parts.length != 1 && parts.length != 3) {
                throw new UsageException("--varying: '" + item + "' should look like nu or nu=2.1:30");
            }
            if (models.stream().noneMatch(able)) {
                throw new UsageException(
                        "--varying: no listed law lets '" + parts[0] + "' vary; t has nu, and skewt has nu and lambda");
            }
            models.replaceAll(model -> !able.test(model)
                    ? model
                    : UsageException.checking(
                            "--varying",
                            () -> parts.length == 1
                                    ? model.withVarying(parts[0])
                                    : model.withVarying(
                                            parts[0],
                                            Arguments.number("--varying", parts[1]),
                                            Arguments.number("--varying", parts[2]))));
        }
        if ((!shapeX.isEmpty() && varying.isEmpty()) || (interactions && shapeX.isEmpty())) {
            throw new UsageException("--shape-x needs --varying, and --shape-interactions needs --shape-x");
        }
        models.replaceAll(model -> model.varying().isEmpty()
                ? model
                : UsageException.checking("--shape-x", () -> model.withShapeRegressors(shapeX, interactions)));
        return models;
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
