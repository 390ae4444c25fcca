package org.tailfit.io.internal.parquet;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * What pandas notes of a data frame in the Parquet file that it writes.
 *
 * @param index the names of the columns that hold the frame's index
 * @param zones those of its columns of times
 */
record PandasMetadata(Set<String> index, Set<String> zones) {
    private static final String UNNAMED_INDEX = "__index_level_";

    /** From a file's key-value pairs. It is empty for the files of other writers. */
    static PandasMetadata of(Map<String, String> pairs) throws IOException {
        PandasMetadata found = new PandasMetadata(new HashSet<>(), new HashSet<>());
        String text = pairs.get("pandas");
        if (text == null) {
            return found;
        }
        try (JsonParser json = new JsonFactory().createParser(text)) {
            for (JsonToken token = json.nextToken(); token != null; token = json.nextToken()) {
                String path = token == JsonToken.VALUE_STRING
                        ? json.getParsingContext().pathAsPointer().toString()
                        : "";
                if (path.startsWith("/index_columns/") && path.lastIndexOf('/') == "/index_columns".length()) {
                    found.index.add(json.getText());
                } else if (path.startsWith("/columns/") && path.endsWith("/metadata/timezone")) {
                    found.zones.add(json.getText());
                }
            }
        }
        return found;
    }

    /** Whether pandas made up this name for an index that had none. */
    static boolean isUnnamedIndex(String name) {
        return name.startsWith(UNNAMED_INDEX);
    }

    /** The zone of all its times; null if there are several, or none that the JDK knows. */
    @Nullable
    ZoneId zone() {
        try {
            return zones.size() == 1 ? ZoneId.of(zones.iterator().next()) : null;
        } catch (DateTimeException e) {
            return null;
        }
    }
}
