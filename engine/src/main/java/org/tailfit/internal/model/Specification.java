package org.tailfit.internal.model;

import java.util.ArrayList;
import java.util.List;
import org.tailfit.internal.distribution.Family;
import org.tailfit.internal.distribution.Parameter;

/** Mean x variance x law. Parameters are ordered the same way. */
public record Specification(boolean hasMean, VarianceModel variance, Family family) {
    /** The least variance intercept that estimation tries, as a share of the sample variance. */
    public static final double LEAST_VARIANCE = 1e-10;

    public List<Parameter> parameters() {
        List<Parameter> all = new ArrayList<>();
        if (hasMean) {
            all.add(Parameter.free("mu"));
        }
        all.addAll(variance.parameters());
        all.addAll(family.parameters());
        return all;
    }

    /** The index of the first variance parameter. */
    public int varianceAt() {
        return hasMean ? 1 : 0;
    }

    /** The index of the first shape parameter. */
    public int shapeAt() {
        return varianceAt() + variance.parameters().size();
    }

    public Specification with(VarianceModel other) {
        return new Specification(hasMean, other, family);
    }

    Units units(Sample sample) {
        Units units = new Units(parameters().size());
        if (hasMean) {
            units.set(0, sample.scale(), sample.center());
        }
        variance.enterUnits(units, varianceAt(), sample.scale());
        return units;
    }
}
