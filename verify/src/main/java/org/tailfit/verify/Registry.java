package org.tailfit.verify;

import java.util.stream.Stream;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Variance;

/** The models of the tests and studies that try them all. */
public final class Registry {
    private Registry() {}

    /** A variance of the usual order under a law. */
    public static Model model(Variance variance, Law law) {
        return Model.of(variance, law);
    }

    /** A variance under every law that it takes. */
    public static Stream<Model> underEveryLaw(Variance variance) {
        return Stream.of(Law.values()).filter(variance::takes).map(law -> model(variance, law));
    }

    /** Every variance under one law that they all take. */
    public static Stream<Model> everyVariance(Law law) {
        return Stream.of(Variance.values()).map(variance -> model(variance, law));
    }

    /** Every variance under every law that it takes. */
    public static Stream<Model> everyPair() {
        return Stream.of(Variance.values()).flatMap(Registry::underEveryLaw);
    }

    /** Whether a model's shape can vary, as it cannot where its score drives the variance. */
    public static boolean canVary(Model model) {
        return Stream.of(Law.values()).allMatch(model.variance()::takes);
    }
}
