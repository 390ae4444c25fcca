package org.tailfit.internal.shared;

import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A string, number, boolean, list or map that knows its place, so that a wrong one can be named. Its accessors throw IllegalArgumentException. */
public record PlainValue(String place, @Nullable Object value) {

    public boolean present() {
        return value != null;
    }

    public PlainValue get(String name) {
        return new PlainValue(
                place.isEmpty() ? name : place + "." + name,
                present() ? as(Map.class, "an object").get(name) : null);
    }

    /** An absent object has no keys. */
    public List<String> keys() {
        Map<?, ?> members = present() ? as(Map.class, "an object") : Map.of();
        return members.keySet().stream().map(String::valueOf).toList();
    }

    /** An absent list has no items. */
    public List<PlainValue> items() {
        List<?> items = present() ? as(List.class, "a list") : List.of();
        return items.stream().map(item -> new PlainValue(place, item)).toList();
    }

    public List<String> texts() {
        return items().stream().map(PlainValue::text).toList();
    }

    /** A list of exactly so many numbers. */
    public double[] numbers(int count) {
        double[] numbers = items().stream().mapToDouble(PlainValue::number).toArray();
        if (numbers.length != count) {
            throw new IllegalArgumentException(
                    "'" + place + "' should be a list of " + count + (count == 1 ? " number" : " numbers"));
        }
        return numbers;
    }

    /** One of a list of two. */
    public PlainValue half(int index) {
        if (items().size() != 2) {
            throw new IllegalArgumentException("'" + place + "' should be a list of two numbers");
        }
        return items().get(index);
    }

    public String text() {
        return as(String.class, "text");
    }

    public double number() {
        return as(Number.class, "a number").doubleValue();
    }

    public int wholeNumber() {
        if (number() != (int) number()) {
            throw new IllegalArgumentException("'" + place + "' should be a whole number");
        }
        return (int) number();
    }

    /** An absent flag is false. */
    public boolean flag() {
        return present() && as(Boolean.class, "true or false");
    }

    private <T> T as(Class<T> type, String words) {
        if (!type.isInstance(value)) {
            throw new IllegalArgumentException((place.isEmpty() ? "the line" : "'" + place + "'")
                    + (present() ? " should be " + words : " is missing"));
        }
        return type.cast(Objects.requireNonNull(value));
    }
}
