package org.tailfit.io.internal.options;

import java.time.LocalDate;
import java.time.format.DateTimeParseException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.DoubleStream;
import org.tailfit.io.internal.cell.Cells;
import org.tailfit.io.internal.text.UsageException;

/** Parses the small languages inside option values. */
public final class Arguments {
    private Arguments() {}

    /** Splits each {@code name=value}, in order. */
    public static Map<String, String> assignments(String option, List<String> items, String example) {
        Map<String, String> result = new LinkedHashMap<>();
        for (String item : items) {
            int equals = item.indexOf('=');
            if (equals < 1) {
                throw new UsageException(option + ": '" + item + "' should look like " + example);
            }
            String name = item.substring(0, equals).strip();
            if (result.put(name, item.substring(equals + 1).strip()) != null) {
                throw new UsageException(option + ": " + name + " is given twice");
            }
        }
        return result;
    }

    public static Map<String, Double> numbers(String option, List<String> items) {
        Map<String, Double> result = new LinkedHashMap<>();
        assignments(option, items, "rho=0.5").forEach((name, text) -> result.put(name, number(option, text)));
        return result;
    }

    public static double number(String option, String text) {
        double value = Cells.number(text.strip());
        if (Double.isNaN(value)) {
            throw new UsageException(option + ": '" + text + "' is not a number");
        }
        return value;
    }

    public static int wholeNumber(String option, String text) {
        try {
            return Integer.parseInt(text.strip());
        } catch (NumberFormatException e) {
            throw new UsageException(option + ": '" + text + "' is not a whole number below 2^31");
        }
    }

    public static LocalDate date(String option, String text) {
        try {
            return LocalDate.parse(text);
        } catch (DateTimeParseException e) {
            throw new UsageException(option + ": '" + text + "' is not a date like 2008-09-15");
        }
    }

    public static DoubleStream points(String option, List<String> texts) {
        return texts.stream().mapToDouble(text -> number(option, text));
    }

    /** The values of --params in the order of a model's or a law's names, all of which must be given. */
    public static double[] inOrder(String owner, List<String> names, Map<String, Double> given) {
        if (!given.keySet().equals(Set.copyOf(names))) {
            throw new UsageException(
                    "--params: " + owner + " takes " + (names.isEmpty() ? "no parameters" : String.join(", ", names))
                            + "; given: " + (given.isEmpty() ? "none" : String.join(", ", given.keySet())));
        }
        return names.stream()
                .mapToDouble(name -> Objects.requireNonNull(given.get(name)))
                .toArray();
    }
}
