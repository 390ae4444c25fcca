package org.tailfit.internal.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import org.junit.jupiter.api.Test;

class ScratchTest {
    @Test
    void theNextLoanGetsTheSameArraysCleared() {
        double[] first;
        try (Scratch scratch = Scratch.borrow()) {
            first = scratch.doubles(1001);
            Arrays.fill(first, 1);
            assertThat(scratch.doubles(1001)).isNotSameAs(first);
        }
        try (Scratch scratch = Scratch.borrow()) {
            assertThat(scratch.doubles(1003)).isSameAs(first).containsOnly(0).hasSameSizeAs(Scratch.NONE.doubles(1003));
        }
    }

    @Test
    void aLoanInsideAnotherSharesNothingWithIt() {
        try (Scratch outer = Scratch.borrow()) {
            float[] held = outer.floats(100);
            try (Scratch inner = Scratch.borrow()) {
                assertThat(inner.floats(100)).isNotSameAs(held);
            }
            assertThat(outer.floats(100)).isNotSameAs(held);
        }
    }

    @Test
    void anArrayThatIsTooLargeIsNotKept() {
        int[] large;
        try (Scratch scratch = Scratch.borrow()) {
            large = scratch.ints(2_000_000);
        }
        try (Scratch scratch = Scratch.borrow()) {
            assertThat(scratch.ints(2_000_000) == large).isFalse();
            assertThat(scratch.ints(0)).isEmpty();
        }
    }
}
