package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.tailfit.Distribution;
import org.tailfit.Law;

class DistCommandTest {
    private static double[] numbers(String arguments) {
        return Run.of("dist " + arguments)
                .out()
                .lines()
                .mapToDouble(Double::parseDouble)
                .toArray();
    }

    @Test
    void printsEveryBitInTheOrderAskedFor() {
        Distribution law = Law.NLN.distribution(1, -0.5);
        assertThat(numbers("nln --params rho=-0.5,sigma=1 --es=0.01 --logpdf=-2.5,0 --quantile 0.01 --cdf -1 --pdf=3"))
                .containsExactly(
                        law.expectedShortfall(0.01),
                        law.logDensity(-2.5),
                        law.logDensity(0),
                        law.quantile(0.01),
                        law.cdf(-1),
                        law.density(3));
    }

    @Test
    void givesMomentsAndDraws() {
        assertThat(numbers("t --params nu=5 --moments")).containsExactly(0, 1, 0, 9);
        assertThat(numbers("normal --sample 5 --seed 3"))
                .isEqualTo(Law.NORMAL.distribution().sample(5, 3));
    }

    @Test
    void aMistakeIsRefused() {
        Run.of("dist t --pdf=0").assertRefused("t takes nu");
        Run.of("dist t --params nu=2 --pdf=0").assertRefused("nu must be above 2");
        Run.of("dist normal --pdf=0 --quantile=2").assertRefused("--quantile: a probability");
        Run.of("dist normal --pdf=abc").assertRefused("'abc' is not a number");
        Run.of("dist normal").assertRefused("ask for one of");
    }
}
