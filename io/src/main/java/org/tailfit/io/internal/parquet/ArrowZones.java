package org.tailfit.io.internal.parquet;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;

/** Finds the zones of a Parquet file's times in the Arrow schema that polars, R and pyarrow keep beside Parquet's own, which has none. It is a FlatBuffers message. */
record ArrowZones(ByteBuffer bytes) {
    private static final int TIMESTAMP = 10;

    /** The zones by their columns' names. */
    static Map<String, String> of(String base64) {
        ArrowZones message = new ArrowZones(
                ByteBuffer.wrap(Base64.getMimeDecoder().decode(base64)).order(ByteOrder.LITTLE_ENDIAN));
        // The message's length stands first, and since Arrow 0.15 a mark before that.
        int root = message.follow(message.bytes.getInt(0) == -1 ? 8 : 4);
        int fields = message.follow(message.member(message.follow(message.member(root, 2)), 1));
        Map<String, String> zones = new HashMap<>();
        for (int i = 1; i <= message.bytes.getInt(fields); i++) {
            int field = message.follow(fields + 4 * i);
            if (message.bytes.get(message.member(field, 2)) == TIMESTAMP) {
                zones.put(message.text(field, 0), message.text(message.follow(message.member(field, 3)), 1));
            }
        }
        return zones;
    }

    private int follow(int pointer) {
        return pointer + bytes.getInt(pointer);
    }

    /** Where a table's member stands; 0 if it has none. */
    private int member(int table, int number) {
        int layout = table - bytes.getInt(table);
        int offset = 4 + 2 * number < bytes.getChar(layout) ? bytes.getChar(layout + 4 + 2 * number) : 0;
        return offset == 0 ? 0 : table + offset;
    }

    private String text(int table, int number) {
        int at = member(table, number) == 0 ? 0 : follow(member(table, number));
        return at == 0
                ? ""
                : StandardCharsets.UTF_8
                        .decode(bytes.slice(at + 4, bytes.getInt(at)))
                        .toString();
    }
}
