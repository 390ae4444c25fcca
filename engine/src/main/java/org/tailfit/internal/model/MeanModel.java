package org.tailfit.internal.model;

import java.util.ArrayList;
import java.util.List;
import org.tailfit.internal.parameter.Parameter;

/** {@code m[t] = mu + sum ar_i y[t-i] + sum b_j x_j[t] + delta sqrt(h[t])}, each part only if it is asked for. */
public record MeanModel(boolean intercept, int ar, List<String> regressors, boolean inMean) {

    public MeanModel {
        regressors = List.copyOf(regressors);
    }

    /** The number of parameters in which the mean is linear: all but delta. */
    public int linearCount() {
        return (intercept ? 1 : 0) + ar + regressors.size();
    }

    List<Parameter> parameters() {
        List<Parameter> all = new ArrayList<>();
        if (intercept) {
            all.add(Parameter.free("mu"));
        }
        for (int i = 1; i <= ar; i++) {
            all.add(Parameter.free("ar" + i));
        }
        regressors.forEach(name -> all.add(Parameter.free("mean_" + name)));
        if (inMean) {
            all.add(Parameter.free("delta"));
        }
        return all;
    }
}
