package org.tailfit.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.tailfit.cli.Quotes.BARS;
import static org.tailfit.cli.Quotes.close;
import static org.tailfit.cli.Quotes.day;
import static org.tailfit.cli.Quotes.newestFirst;
import static org.tailfit.cli.Quotes.oldestFirst;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Regressors in long files and in other files give what they give beside their series in a wide one. */
class RegressorFilesTest {
    private static final String FIT = " --prices --variance constant --dist normal --format jsonl --mean-x MKT";

    @TempDir
    Path folder;

    /** The value and the regressor of a series, each with a gap. */
    private static String cells(String id, int i) {
        boolean a = id.equals("A");
        return (i == 40 ? "" : a ? close(i) : BARS.get(i).high()) + ","
                + (i == 70 ? "-999" : a ? BARS.get(i).open() : BARS.get(i).low());
    }

    private static String alone(String id, String options) {
        return Run.fed(oldestFirst("date," + id + ",MKT", i -> day(i) + "," + cells(id, i)), "fit -" + FIT + options)
                .out();
    }

    private static String both(IntFunction<String> ofB) {
        return newestFirst(
                "id,date,r,mkt", i -> "A," + day(i) + "," + cells("A", i) + "\nB," + day(i) + "," + ofB.apply(i));
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " --lag-x MKT", " --prices-x MKT", " --prices-x MKT --lag-x MKT --from 2020-01-01"})
    void eachSeriesOfALongFileHasItsOwn(String options) {
        Run run = Run.fed(both(i -> cells("B", i)), "fit - --long id,r" + FIT + options);
        assertThat(run.field("/status")).as(run.err()).containsExactly("converged", "converged");
        assertThat(run.out()).isEqualTo(alone("A", options) + alone("B", options));
    }

    @Test
    void aBadRegressorFailsItsOwnSeriesAlone() {
        Run run = Run.fed(both(i -> i == 0 ? "1,oops" : cells("B", i)), "fit - --long id,r" + FIT);
        assertThat(run.field("/status")).containsExactly("converged", "failed");
        assertThat(run.field("/reason").get(1)).contains("line 601, column 4 (MKT): 'oops'");
    }

    @Test
    void aRegressorMayBeAnIdOrStandInAnotherFile() throws IOException {
        IntFunction<String[]> cells = i -> cells("A", i).split(",", -1);
        String ids = oldestFirst(
                "id,date,r",
                i -> "A," + day(i) + "," + cells.apply(i)[0] + "\nMKT," + day(i) + "," + cells.apply(i)[1]);
        assertThat(Run.fed(ids, "fit - --long id,r" + FIT).out())
                .isEqualTo(alone("A", ""))
                .contains("converged");
        Path market = Files.writeString(
                folder.resolve("m.csv"), newestFirst("date,MKT", i -> day(i).plusHours(17) + "," + cells.apply(i)[1]));
        assertThat(Run.fed(oldestFirst("date,A", i -> day(i) + "," + cells.apply(i)[0]), "fit - " + market + FIT)
                        .out())
                .isEqualTo(alone("A", ""));
        Run.fed(oldestFirst("A", i -> "" + close(i)), "fit - " + market + FIT).assertRefused("both have dates");
        Run.fed(ids, "fit - --long id,r" + FIT + ",SMB")
                .assertRefused("has no column 'SMB' for the regressor; it has id, date, r");
    }
}
