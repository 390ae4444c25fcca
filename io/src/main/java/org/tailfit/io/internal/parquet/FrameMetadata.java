package org.tailfit.io.internal.parquet;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What pandas and Arrow note of a data frame in the Parquet file that they write. It is empty for the files of other writers. */
public final class FrameMetadata {
    private static final String UNNAMED_INDEX = "__index_level_";

    private final Set<String> index = new HashSet<>();

    /** The texts of the JSON document by their paths, and the path of each column's description by its name in the file. */
    private final Map<String, String> texts = new HashMap<>();

    private final Map<String, String> columns = new HashMap<>();
    private final Map<String, String> zones;

    /** From a file's key-value pairs. Python writes NaN and Infinity into its JSON. */
    public FrameMetadata(Map<String, String> pairs) throws IOException {
        zones = pairs.containsKey("ARROW:schema") ? ArrowZones.of(pairs.get("ARROW:schema")) : Map.of();
        JsonFactory factory = JsonFactory.builder()
                .enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS)
                .build();
        try (JsonParser json = factory.createParser(pairs.getOrDefault("pandas", ""))) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                if (token != JsonToken.VALUE_STRING) {
                    continue;
                }
                String path = json.getParsingContext().pathAsPointer().toString();
                String parent = path.substring(0, path.lastIndexOf('/') + 1);
                texts.put(path, json.getText());
                if (parent.equals("/index_columns/")) {
                    index.add(json.getText());
                } else if (path.startsWith("/columns/") && (path.endsWith("/field_name") || path.endsWith("/name"))) {
                    columns.put(json.getText(), parent);
                }
            }
        }
    }

    /** Whether pandas made up this name for an index that had none. */
    static boolean isUnnamedIndex(String name) {
        return name.startsWith(UNNAMED_INDEX);
    }

    boolean isIndex(String name) {
        return isUnnamedIndex(name) || index.contains(name);
    }

    /** A column's type in pandas, as period[M] or timedelta64[ns]; empty if none is noted. */
    public String type(String name) {
        return texts.getOrDefault(columns.get(name) + "numpy_type", "");
    }

    /** The zone of a column's times; null if none is noted that the JDK knows. */
    public @Nullable ZoneId zone(String name) {
        String noted = texts.getOrDefault(columns.get(name) + "metadata/timezone", zones.getOrDefault(name, ""));
        try {
            return noted.isEmpty() ? null : ZoneId.of(noted.replaceFirst("^dateutil/(.*zoneinfo/)?", ""));
        } catch (DateTimeException e) {
            return null;
        }
    }
}
