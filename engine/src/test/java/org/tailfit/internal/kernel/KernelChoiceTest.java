package org.tailfit.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.tailfit.Kernel;
import org.tailfit.Law;
import org.tailfit.Model;
import org.tailfit.Series;
import org.tailfit.Tailfit;
import org.tailfit.Variance;

/** Guards the other kernel tests: the build says which kernel they must be running on. */
class KernelChoiceTest {
    @Test
    void theKernelIsTheOneThatTheBuildExpects() {
        String expected = System.getProperty("test.kernel", "any");
        assumeTrue(!expected.equals("any"), "no kernel was asked for");
        Kernel used = Tailfit.create()
                .withThreads(1)
                .fitAll(
                        Collections.nCopies(100, Series.of("", new double[2000])),
                        List.of(Model.of(Variance.GARCH, Law.T)))
                .kernel();
        if (expected.equals("scalar")) {
            assertThat(used).isEqualTo(Kernel.SCALAR);
            assertThat(Kernel.vectorBits()).isZero();
            assertThatIllegalArgumentException()
                    .isThrownBy(() -> Tailfit.create().withKernel(Kernel.VECTOR))
                    .withMessageContaining(Kernel.vectorObstacle().orElseThrow());
            return;
        }
        assertThat(Kernel.vectorObstacle()).isEmpty();
        assertThat(used).isEqualTo(Kernel.VECTOR);
        assertThat(Kernels.create(true).nln()).isInstanceOf(VectorNlnKernel.class);
        if (!expected.equals("vector")) {
            assertThat(Kernel.vectorBits()).isEqualTo(Integer.parseInt(expected));
        }
    }
}
