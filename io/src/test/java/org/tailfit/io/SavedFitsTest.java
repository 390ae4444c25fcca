package org.tailfit.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.tailfit.Batch;
import org.tailfit.Fit;
import org.tailfit.FitResult;
import org.tailfit.Law;
import org.tailfit.MixtureModel;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Status;
import org.tailfit.Tailfit;
import org.tailfit.Variance;

/** Fits that are saved and loaded through the library. */
class SavedFitsTest {
    private static final Tailfit ENGINE = Tailfit.create();
    private static final Series SERIES = Series.of(
            "a \"stock\"",
            Model.of(Variance.GJR, Law.T).at(0.05, 0.05, 0.05, 0.1, 0.85, 6).simulate(1500, 1, 0, Map.of()));

    @TempDir
    Path folder;

    @Test
    void everyModelComesBackToTheBit() throws IOException {
        List<FitResult> fits = new ArrayList<>(List.of(ENGINE.fit(SERIES, MixtureModel.cecf(2, 1.0))));
        Series measured = SERIES.withRegressor(
                "RV",
                Arrays.stream(SERIES.values())
                        .map(y -> Math.abs(y) + Math.abs(Math.sin(1e3 * y)))
                        .toArray());
        Stream.of(Variance.values())
                .map(variance -> Model.of(variance, Law.T).withAr(1).withFixed("nu", 6))
                .map(model -> model.variance() == Variance.REALIZED ? model.withMeasure("RV") : model)
                .forEach(model -> fits.add(ENGINE.fit(measured, model)));
        SavedFits.write(folder.resolve("fits.jsonl"), fits);

        assertThat(SavedFits.read(folder.resolve("fits.jsonl"))).zipSatisfy(fits, (saved, fit) -> {
            assertThat(saved.series()).isEqualTo(fit.series());
            assertThat(saved.model()).isEqualTo(fit.model());
            assertThat(saved.warnings()).isEqualTo(fit.warnings());
            assertThat(saved.fitted().parameters()).isEqualTo(fit.parameters());
            assertThat(saved.fitted().filterState()).isEqualTo(fit.fitted().filterState());
        });
    }

    @Test
    void aFailedFitStaysOne() throws IOException {
        SavedFits.write(
                folder.resolve("fits.jsonl"), List.of(ENGINE.fit(new double[50], Model.of(Variance.GARCH, Law.T))));
        SavedFit saved = SavedFits.read(folder.resolve("fits.jsonl")).get(0);

        assertThat(saved.status()).isEqualTo(Status.FAILED);
        assertThatIllegalStateException().isThrownBy(saved::fitted).withMessageContaining("the series is constant");
    }

    @Test
    void aWriteThatFailsLeavesTheOldFile() throws IOException {
        Path file = Files.writeString(folder.resolve("fits.jsonl"), "old");
        Batch<Fit> cancelled = ENGINE.fitAll(List.of(SERIES), List.of(Model.of(Variance.GARCH, Law.T)));
        cancelled.cancel();

        assertThatThrownBy(() -> SavedFits.write(file, cancelled)).isInstanceOf(CancellationException.class);
        assertThat(file).hasContent("old");
        assertThat(folder.toFile().list()).containsExactly("fits.jsonl");
        assertThatIOException().isThrownBy(() -> SavedFits.read(file)).withMessageContaining("line 1");
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void aFileKeepsItsModeAndALinkStaysOne() throws IOException {
        List<Fit> fits = List.of(ENGINE.fit(SERIES, Model.of(Variance.GARCH, Law.T)));
        Path link = Files.createSymbolicLink(folder.resolve("link.jsonl"), Path.of("fits.jsonl"));
        SavedFits.write(link, fits);
        Files.setPosixFilePermissions(link, PosixFilePermissions.fromString("rw-------"));
        SavedFits.write(link, fits);
        assertThat(link).isSymbolicLink();
        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(link)))
                .isEqualTo("rw-------");
        assertThat(SavedFits.read(folder.resolve("fits.jsonl")).get(0).fitted().filterState())
                .isNotEmpty()
                .isEqualTo(fits.get(0).fitted().filterState());
    }
}
