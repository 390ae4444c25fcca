package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

class MixtureCommandTest {
    private static final String MIXTURE = "mixture " + Run.EXAMPLE + " --columns SIM01 ";

    @Test
    void writesARecordForEachSizeAndMethod() {
        Run run = Run.of(MIXTURE + "--components 2,3 --method cecf,ml --format jsonl");
        assertThat(run.status()).isZero();
        assertThat(run.field("/components")).containsExactly("2", "2", "3", "3");
        assertThat(run.records().get(0).get("params").fieldNames())
                .toIterable()
                .containsExactly("weight1", "mean1", "variance1", "weight2", "mean2", "variance2");
        assertThat(run.number("/params/variance1/estimate")).isLessThan(run.number("/params/variance2/estimate"));
        assertThat(run.number("/params/weight1/t"))
                .isEqualTo(run.number("/params/weight1/estimate") / run.number("/params/weight1/se"));
        assertThat(run.number("/distance")).isPositive();
        assertThat(run.records().get(1).get("b").isNull()).isTrue();
        assertThat(run.records().get(1).at("/implied/variance").asDouble())
                .isCloseTo(run.number("/sample/variance"), within(1e-8));
    }

    @Test
    void aFixedBIsKept() {
        assertThat(Run.of(MIXTURE + "--b 0.7 --format jsonl").number("/b")).isEqualTo(0.7);
    }

    @Test
    void tablesAndCsvShowTheComparison() {
        assertThat(Run.of(MIXTURE.strip()).out()).contains("Distance", "weight1", "kurtosis");
        assertThat(Run.of(MIXTURE + "--components 2,3")
                        .out()
                        .lines()
                        .findFirst()
                        .orElseThrow())
                .containsSubsequence("aic", "bic", "kurtosis", "(sample)");
        assertThat(Run.of(MIXTURE + "--components 2,3 --format csv").out())
                .contains("variance3_se", "implied_kurtosis");
    }

    @Test
    void aMistakeIsRefused() {
        Run.of(MIXTURE + "--components 0").assertRefused("1 to 12 components");
        Run.of(MIXTURE + "--b 0").assertRefused("b must be above 0");
        Run.of(MIXTURE + "--b 1 --criterion trace").assertRefused("give one of them");
        Run.of(MIXTURE + "--b 1 --method ml").assertRefused("only to --method cecf");
        Run.of(MIXTURE + "--criterion norm").assertRefused("unknown criterion");
    }
}
