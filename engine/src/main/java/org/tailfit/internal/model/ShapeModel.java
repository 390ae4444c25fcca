package org.tailfit.internal.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import org.tailfit.internal.kernel.Elementary;
import org.tailfit.internal.law.Family;
import org.tailfit.internal.parameter.Parameter;

/**
 * Hansen's time-varying shape. A varying parameter is {@code lower + (upper - lower)/(1 + exp(-l[t]))}, with l linear in
 * 1, e[t-1], e[t-1]^2, the regressors and, if asked for, their products with e[t-1]. The e before the sample is 0.
 *
 * @param varying the range of each varying parameter, by name
 */
public record ShapeModel(Map<String, Range> varying, List<String> regressors, boolean interactions) {
    public static final ShapeModel CONSTANT = new ShapeModel(Map.of(), List.of(), false);

    /** The values between which a parameter varies. */
    public record Range(double lower, double upper) {
        public double at(double link) {
            return lower + (upper - lower) / (1 + Elementary.exp(-link));
        }

        /** The link of a value, which is first drawn a little inside the range. */
        double link(double value) {
            double share = Math.max(1e-3, Math.min(1 - 1e-3, (value - lower) / (upper - lower)));
            return Math.log(share / (1 - share));
        }
    }

    public ShapeModel {
        varying = varying.isEmpty() ? Map.of() : Collections.unmodifiableMap(new TreeMap<>(varying).descendingMap());
        regressors = List.copyOf(regressors);
    }

    public boolean varies() {
        return !varying.isEmpty();
    }

    /** The number of terms in each link. */
    public int terms() {
        return 3 + regressors.size() * (interactions ? 2 : 1);
    }

    /** A law's parameters, with each varying one replaced by its link's coefficients. */
    List<Parameter> parameters(Family family) {
        List<Parameter> all = new ArrayList<>();
        for (Parameter parameter : family.parameters()) {
            if (!varying.containsKey(parameter.name())) {
                all.add(parameter);
                continue;
            }
            List<String> terms = new ArrayList<>(List.of("const", "e", "e2"));
            terms.addAll(regressors);
            regressors.stream().filter(name -> interactions).forEach(name -> terms.add("e_" + name));
            terms.forEach(term -> all.add(Parameter.free(parameter.name() + "_" + term)));
        }
        return all;
    }

    /** The coefficients at which the shape is constant at the given values. */
    public double[] constantAt(Family family, double[] shape) {
        DoubleStream.Builder values = DoubleStream.builder();
        for (int j = 0; j < shape.length; j++) {
            Range range = varying.get(family.parameters().get(j).name());
            values.add(range == null ? shape[j] : range.link(shape[j]));
            for (int k = 1; range != null && k < terms(); k++) {
                values.add(0);
            }
        }
        return values.build().toArray();
    }
}
