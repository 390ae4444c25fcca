package org.tailfit.io.internal.options;

import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import org.tailfit.Law;
import org.tailfit.Variance;

/** The values that options take, for the shell's completion. */
final class Names {
    private Names() {}

    private abstract static class Of<T> implements Iterable<String> {
        private final List<String> labels;

        Of(T[] values, Function<T, String> label) {
            labels = Arrays.stream(values).map(label).toList();
        }

        @Override
        public Iterator<String> iterator() {
            return labels.iterator();
        }
    }

    static final class Variances extends Of<Variance> {
        Variances() {
            super(Variance.values(), Variance::label);
        }
    }

    static final class Laws extends Of<Law> {
        Laws() {
            super(Law.values(), Law::label);
        }
    }
}
