package org.tailfit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.tailfit.internal.message.Notice;

/** The one description of the options, and the methods that swap a part of a model. */
class ModelOptionTest {
    private static final Model RICH = Model.of(Variance.GJR, Law.SKEWT)
            .withOrder(2, 1)
            .withMean(Mean.ZERO)
            .withAr(2)
            .withHoldBack(3)
            .withMa(1)
            .withInMean(true)
            .withMeanRegressors(List.of("a"))
            .withVarianceRegressors(List.of("b"))
            .withVarying("nu", 3, 20)
            .withShapeRegressors(List.of("c"), true)
            .withFixed("lambda", -0.1)
            .withFixed("beta1", 0.9);

    private static final Model RESTRICTED =
            ModelOption.defaults().withTargeting(true).withStationary(true);

    private static final Model TRUNCATED = Model.of(Variance.FIGARCH, Law.T).withTruncation(200);
    private static final Model MEASURED = Model.of(Variance.REALIZED, Law.T).withMeasure("RV");

    @Test
    void aModelIsRebuiltFromItsValues() {
        List<ReturnModel> models = new ArrayList<>(List.of(
                RICH,
                RESTRICTED,
                TRUNCATED,
                MEASURED,
                MixtureModel.cecf(2),
                MixtureModel.cecf(3, 0.5),
                MixtureModel.cecf(2, Criterion.TRACE),
                MixtureModel.maximumLikelihood(4)));
        for (Variance variance : Variance.values()) {
            Stream.of(Law.values()).filter(variance::takes).forEach(law -> models.add(Model.of(variance, law)));
        }
        assertThat(models)
                .allSatisfy(model -> assertThat(ModelOption.modelOf(ModelOption.valuesOf(model)))
                        .isEqualTo(model));
    }

    @Test
    void theRichModelsUseEveryOption() {
        assertThat(ModelOption.all())
                .allSatisfy(option -> assertThat(
                                Stream.of(RICH, RESTRICTED, TRUNCATED, MEASURED).map(option::valueIn))
                        .anyMatch(value -> !value.equals(option.valueIn(ModelOption.defaults()))));
    }

    @Test
    void aWrongValueIsNamed() {
        Map.of(
                        Map.of("lags", 1), "unknown option 'lags'",
                        Map.of("ar", 1.5), "'ar' should be a whole number",
                        Map.of("order", List.of(1)), "'order' should be a list of two",
                        Map.of("fixed", Map.of("nu", "six")), "'fixed.nu' should be a number",
                        Map.of("components", 2, "ar", 1), "not [")
                .forEach((values, message) -> assertThatIllegalArgumentException()
                        .isThrownBy(() -> ModelOption.modelOf(values))
                        .withMessageContaining(message));
    }

    @Test
    void swappingAPartKeepsTheRest() {
        assertThat(RICH.withVariance(Variance.EGARCH).parameterNames())
                .contains("ar2", "gamma2", "variance_b", "nu_e_c");
        assertThat(RICH.withVariance(Variance.EGARCH).withVariance(Variance.GJR))
                .isEqualTo(RICH);
        assertThat(Model.of(Variance.CONSTANT, Law.T)
                        .withFixed("nu", 5)
                        .withVariance(Variance.GARCH)
                        .withLaw(Law.SKEWT))
                .isEqualTo(Model.of(Variance.GARCH, Law.SKEWT).withFixed("nu", 5));
    }

    @Test
    void swappingAPartDropsNothingInSilence() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RICH.withLaw(Law.T))
                .withMessageContaining("no parameter 'lambda'");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RICH.withLaw(Law.SGT))
                .withMessageContaining("not nu of sgt");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> RICH.withVariance(Variance.CONSTANT))
                .withMessageContaining("no parameter 'beta1'");
    }

    @Test
    void theManualListsEveryWarningCode() throws IOException {
        assertThat(Files.readString(Path.of("../docs/library.md")))
                .contains(Warning.all(Stream.of(Notice.Code.values())
                                .map(code -> code.with(""))
                                .toList())
                        .stream()
                        .map(warning -> "`" + warning.code() + "`")
                        .toList());
    }
}
