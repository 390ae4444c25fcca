package org.tailfit.io.internal.cell;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.core.io.NumberOutput;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

class CellsTest {
    @Property(tries = 200, seed = "13")
    void aFloatIsWidenedToTheDecimalThatItPrintsAs(@ForAll long seed) {
        Random random = new Random(seed);
        for (int i = 0; i < 500; i++) {
            float near = i % 2 == 0
                    ? (float) (random.nextGaussian() * Math.pow(10, random.nextInt(-14, 8)))
                    : random.nextInt(100_000) / 100f;
            for (float value : new float[] {near, Math.scalb(1f, Math.getExponent(near))}) {
                assertThat(Cells.widened(value)).isEqualTo(Double.parseDouble(NumberOutput.toString(value, true)));
            }
        }
    }
}
