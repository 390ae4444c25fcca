package org.tailfit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.api.Test;

class ModelTest {
    private static final Model GARCH_NLN = Model.of(Variance.GARCH, Law.NLN);

    @Test
    void namesParametersByMeanVarianceAndLaw() {
        assertThat(GARCH_NLN.withOrder(2, 1).parameterNames())
                .containsExactly("mu", "omega", "alpha1", "alpha2", "beta1", "sigma", "rho");
        assertThat(Model.of(Variance.CONSTANT, Law.T).withMean(Mean.ZERO).parameterNames())
                .containsExactly("variance", "nu");
    }

    @Test
    void isAValue() {
        assertThat(GARCH_NLN.withFixed("rho", 0))
                .isEqualTo(Model.of(Variance.GARCH, Law.NLN).withFixed("rho", 0))
                .hasSameHashCodeAs(GARCH_NLN.withFixed("rho", 0))
                .isNotEqualTo(GARCH_NLN);
        assertThat(GARCH_NLN.fixed()).isEmpty();
    }

    @Test
    void rejectsWhatItCannotFit() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> GARCH_NLN.withFixed("nu", 5))
                .withMessageContaining("no parameter 'nu'");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> GARCH_NLN.withFixed("rho", 1))
                .withMessage("rho must be above -1 and below 1, not 1.0");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> GARCH_NLN.withFixed("mu", Double.NaN))
                .withMessageContaining("finite");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> GARCH_NLN.withFixed("mu", 0).withMean(Mean.ZERO));
        assertThatIllegalArgumentException().isThrownBy(() -> GARCH_NLN.withOrder(0, 1));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Law.named("cauchy"))
                .withMessageContaining("normal, t");
    }

    @Test
    void aGridChecksItsAxes() {
        assertThatIllegalArgumentException().isThrownBy(() -> Grid.over("rho", 0, 1, 0));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Grid.over("rho", 0, 1, 5).and("rho", 0, 1, 5));
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Grid.over("rho", 0, 1, 9999).and("sigma", 0, 1, 9999))
                .withMessageContaining("limit");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Grid.over("rho", 0, 1, 5).check(GARCH_NLN))
                .withMessageContaining("below 1");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Grid.over("rho", 0, 0.5, 5).check(GARCH_NLN.withFixed("rho", 0)))
                .withMessageContaining("both fixed");
    }

    @Test
    void aScoreDrivenModelRefusesALawWithoutAScoreByName() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Model.of(Variance.SCORE_EGARCH, Law.NLN))
                .withMessageContaining("nln has no usable one");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> Model.of(Variance.SCORE_EGARCH, Law.T).withVarying("nu"))
                .withMessageContaining("constant shape");
    }
}
