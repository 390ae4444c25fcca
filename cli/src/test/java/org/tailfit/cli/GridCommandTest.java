package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class GridCommandTest {
    private static final String GRID = "grid " + Run.EXAMPLE + " --columns SIM01 ";

    @Test
    void listsEveryPointWithTheLastAxisFastest() {
        Run run = Run.of(GRID + "--dist nln --over sigma=0.5:1:2,rho=-0.1:0.1:3 --format jsonl");
        assertThat(run.status()).isZero();
        assertThat(run.field("/point/sigma")).containsExactly("0.5", "0.5", "0.5", "1.0", "1.0", "1.0");
        assertThat(run.field("/point/rho")).startsWith("-0.1", "0.0", "0.1");
        assertThat(run.records())
                .allMatch(r -> r.get("loglik").asDouble(Double.NaN)
                        < r.get("max_loglik").asDouble(Double.NaN));
    }

    @Test
    void aProfileLiesAboveTheSlice() {
        String command = GRID + "--over beta1=0.8:0.8:1 --format jsonl";
        assertThat(Run.of(command + " --profile").number("/loglik"))
                .isGreaterThan(Run.of(command).number("/loglik") + 1);
    }

    @Test
    void csvHeadersAreDistinct() {
        String header = Run.of(GRID + "--variance constant --over variance=1:2:2,nu=4:5:2 --format csv")
                .out()
                .lines()
                .findFirst()
                .orElseThrow();
        assertThat(header.split(",", -1)).doesNotHaveDuplicates().contains("point_variance", "nu", "loglik");
        assertThat(Run.of(GRID + "--over nu=4:5:2").out().lines()).hasSize(3);
    }

    @Test
    void aBadAxisIsRefused() {
        Run.of(GRID + "--over nu=4:5").assertRefused("should look like");
        Run.of(GRID + "--over nu=1:5:3").assertRefused("nu must be above 2");
        Run.of(GRID + "--over sigma=0:1:3").assertRefused("no parameter 'sigma'");
        Run.of(GRID + "--over nu=3:9:100000,mu=0:1:100000").assertRefused("the limit is");
    }
}
