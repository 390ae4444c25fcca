package org.tailfit.python;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tailfit.ReturnModel;
import org.tailfit.io.internal.options.SelectionOptions;
import org.tailfit.io.internal.panel.FrameReader;
import org.tailfit.io.internal.panel.Panel;
import org.tailfit.io.internal.table.Recipe;
import org.tailfit.io.internal.text.UsageException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Spec;

/** A call that works on series. */
abstract class DataCall extends Call {
    @Mixin
    SelectionOptions selection = new SelectionOptions();

    @Spec
    @Nullable
    CommandSpec spec;

    /** The series of the task's data frame, or else those that it brings from an earlier result. */
    Samples samples(Task task, List<? extends ReturnModel> models, Recipe remembered) {
        if (task.hasData()) {
            return Samples.of(panel(task, models, remembered));
        }
        CommandSpec own = Objects.requireNonNull(spec);
        for (OptionSpec option :
                Objects.requireNonNull(own.mixins().get("selection")).options()) {
            if (own.commandLine().getParseResult().hasMatchedOption(option.longestName())) {
                throw new UsageException(option.longestName() + " says how to read data, and none are given");
            }
        }
        return task.samples();
    }

    /** {@code remembered} is the recipe of any saved fits. */
    Panel panel(Task task, List<? extends ReturnModel> models, Recipe remembered) {
        return FrameReader.read(
                task.data(),
                selection.selection(models, remembered),
                run.engine().threads(),
                task::note);
    }
}
