package org.tailfit.verify.study;

import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Variance;
import org.tailfit.verify.Registry;

/** The models of the studies that try them all. A regular expression in {@code TAILFIT_MODELS} picks some, by names such as {@code garch+t}. */
final class StudiedModels {
    private StudiedModels() {}

    /** Every variance with every law. */
    static Stream<Model> plain() {
        return Registry.everyPair();
    }

    /** Some with targeting, and the same kept stationary, under a symmetric law and a skewed one. */
    static Stream<Model> restricted() {
        return Stream.of(Variance.GARCH, Variance.GJR, Variance.APARCH, Variance.CGARCH)
                .flatMap(variance -> Stream.of(Model.of(variance, Law.T), Model.of(variance, Law.SKEWT)))
                .flatMap(model -> Stream.of(model.withTargeting(true), model.withStationary(true)));
    }

    static String variance(Model model) {
        return model.variance().label()
                + (model.isTargeting() ? ", targeting" : model.isStationary() ? ", stationary" : "");
    }

    static boolean chosen(Model model) {
        return Pattern.compile(Objects.requireNonNullElse(System.getenv("TAILFIT_MODELS"), ""))
                .matcher(variance(model) + "+" + model.law().label())
                .find();
    }
}
