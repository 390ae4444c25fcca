package org.tailfit.io.internal.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.tailfit.ReturnModel;
import org.tailfit.io.internal.text.UsageException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** The models of a command that takes dynamic models, normal mixtures or both. */
public final class AnyModelOptions {
    @Mixin
    ModelOptions dynamic = new ModelOptions();

    @Mixin
    MixtureOptions mixtures = new MixtureOptions();

    @Spec
    @Nullable
    CommandSpec own;

    @Spec(Spec.Target.MIXEE)
    @Nullable
    CommandSpec command;

    /** The mixtures if one of their options is given, and the dynamic models if one of theirs is, or neither's. */
    public List<ReturnModel> models() {
        boolean anyMixture = given("mixtures").isPresent();
        List<ReturnModel> models =
                new ArrayList<>(!anyMixture || given("dynamic").isPresent() ? dynamic.models() : List.of());
        models.addAll(anyMixture ? mixtures.models() : List.of());
        return models;
    }

    /** Throws if a model option is given beside saved fits, which name their own models. */
    public void requireNone() {
        given("dynamic").or(() -> given("mixtures")).ifPresent(option -> {
            throw new UsageException(option + " cannot be used with --fits, whose records name their models");
        });
    }

    private Optional<String> given(String mixin) {
        return Objects.requireNonNull(Objects.requireNonNull(own).mixins().get(mixin)).options().stream()
                .map(OptionSpec::longestName)
                .filter(Objects.requireNonNull(command).commandLine().getParseResult()::hasMatchedOption)
                .findFirst();
    }
}
