package org.tailfit.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A patient choice ends on the vector kernels, which shows that this JVM compiles every one of them to code that allocates nothing. */
class KernelWarmUpTest {
    private static final int MOST_LOOKS = 1200;

    @Test
    void everyGroupIsCompiledAndThenTakesOver() throws InterruptedException {
        assumeTrue(
                Platform.vectorObstacle().isEmpty() && Platform.vectorHandicap().isEmpty(),
                "KernelChoiceTest fails if this was not expected");
        KernelChoice choice = KernelChoice.onceCompiled(true, true, () -> true);
        List<KernelGroup> waiting = List.of(KernelGroup.values());
        for (int look = 0; look < MOST_LOOKS && !waiting.isEmpty(); look++) {
            Thread.sleep(100);
            waiting = Arrays.stream(KernelGroup.values())
                    .filter(group -> !choice.usesVector(group))
                    .toList();
        }
        assertThat(waiting).isEmpty();
        assertThat(new Kernels(choice, Scratch.NONE).nln()).isInstanceOf(VectorNlnKernel.class);
    }

    @Test
    void smallWorkStaysOnTheScalarKernels() {
        Kernels kernels = new Kernels(KernelChoice.onceCompiled(false, false, () -> true), Scratch.NONE);
        assertThat(kernels.nln()).isExactlyInstanceOf(NlnKernel.class);
    }
}
