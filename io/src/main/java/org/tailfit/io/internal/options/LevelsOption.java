package org.tailfit.io.internal.options;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.tailfit.io.internal.text.UsageException;
import picocli.CommandLine.Option;

/** The tail probabilities of value at risk and expected shortfall. */
final class LevelsOption {
    @Option(
            names = "--levels",
            split = ",",
            paramLabel = "P",
            defaultValue = "0.01,0.05",
            description = "Tail probabilities (default: 0.01,0.05).")
    List<String> levels = new ArrayList<>();

    <P> P applyTo(Function<double[], P> plan) {
        return UsageException.checking(
                "--levels",
                () -> plan.apply(Arguments.points("--levels", levels).toArray()));
    }
}
