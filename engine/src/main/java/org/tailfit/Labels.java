package org.tailfit;

import java.util.Locale;
import java.util.StringJoiner;

/** The spelling of enum constants on the command line and in results. */
final class Labels {
    private Labels() {}

    static String of(Enum<?> constant) {
        return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    static <E extends Enum<E>> E find(E[] constants, String label, String what) {
        StringJoiner known = new StringJoiner(", ");
        for (E constant : constants) {
            if (of(constant).equalsIgnoreCase(label)) {
                return constant;
            }
            known.add(of(constant));
        }
        throw new IllegalArgumentException("unknown " + what + " '" + label + "'; choose from " + known);
    }
}
