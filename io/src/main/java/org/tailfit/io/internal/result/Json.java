package org.tailfit.io.internal.result;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A parsed JSON value that knows its place, so that a wrong one can be named. Its accessors throw IllegalArgumentException. */
record Json(String place, @Nullable Object value) {
    private static final JsonFactory FACTORY = new JsonFactory();

    static Json parse(String text) throws IOException {
        try (JsonParser parser = FACTORY.createParser(text)) {
            parser.nextToken();
            Json json = new Json("", read(parser));
            if (parser.nextToken() != null) {
                throw new IllegalArgumentException("there is more than one JSON value");
            }
            return json;
        }
    }

    private static @Nullable Object read(JsonParser parser) throws IOException {
        JsonToken token = parser.currentToken();
        if (token == JsonToken.START_OBJECT) {
            Map<String, @Nullable Object> members = new LinkedHashMap<>();
            while (parser.nextToken() != JsonToken.END_OBJECT) {
                String name = parser.currentName();
                parser.nextToken();
                members.put(name, read(parser));
            }
            return members;
        }
        if (token == JsonToken.START_ARRAY) {
            List<@Nullable Object> items = new ArrayList<>();
            while (parser.nextToken() != JsonToken.END_ARRAY) {
                items.add(read(parser));
            }
            return items;
        }
        if (token.isNumeric()) {
            return parser.getDoubleValue();
        }
        return token.isBoolean()
                ? (Object) parser.getBooleanValue()
                : token == JsonToken.VALUE_STRING ? parser.getText() : null;
    }

    boolean present() {
        return value != null;
    }

    Json get(String name) {
        return new Json(
                place.isEmpty() ? name : place + "." + name,
                present() ? as(Map.class, "an object").get(name) : null);
    }

    /** An absent object has no keys. */
    List<String> keys() {
        Map<?, ?> members = present() ? as(Map.class, "an object") : Map.of();
        return members.keySet().stream().map(String::valueOf).toList();
    }

    /** An absent list has no items. */
    List<Json> items() {
        List<?> items = present() ? as(List.class, "a list") : List.of();
        return items.stream().map(item -> new Json(place, item)).toList();
    }

    List<String> texts() {
        return items().stream().map(Json::text).toList();
    }

    /** One of a list of two. */
    Json half(int index) {
        if (items().size() != 2) {
            throw new IllegalArgumentException("'" + place + "' should be a list of two numbers");
        }
        return items().get(index);
    }

    String text() {
        return as(String.class, "text");
    }

    double number() {
        return as(Double.class, "a number");
    }

    int wholeNumber() {
        if (number() != (int) number()) {
            throw new IllegalArgumentException("'" + place + "' should be a whole number");
        }
        return (int) number();
    }

    /** An absent flag is false. */
    boolean flag() {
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
