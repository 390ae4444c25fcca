package org.tailfit.io.internal.parquet;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.tailfit.io.internal.text.Bytes;
import org.tailfit.io.internal.text.Text;

/** Lists the part files in a folder of Parquet, as Spark, Hive, DuckDB and Arrow write it. */
public final class PartFiles {
    private static final String NO_VALUE = "__HIVE_DEFAULT_PARTITION__";
    private static final Pattern NUMBER = Pattern.compile("\\d{1,18}");

    /**
     * One file of a table.
     *
     * @param name its path within the folder; empty for a file that stands alone
     * @param partitions the values that folders like year=2020 give all its rows
     */
    public record Part(Path path, String name, Map<String, String> partitions) {}

    private PartFiles() {}

    /** In the order of their names, with part-2 before part-10. */
    public static List<Part> in(Path folder, Consumer<String> notes) throws IOException {
        List<Path> all;
        try (Stream<Path> paths = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            all = paths.map(folder::relativize)
                    .sorted(Comparator.comparing(path -> padded(path.toString())))
                    .toList();
        }
        List<Part> parts = new ArrayList<>();
        List<String> others = new ArrayList<>();
        for (Path path : all) {
            if (isTableLog(path)) {
                throw new IOException("it holds a Delta, Iceberg or Hudi table, whose folder also keeps deleted rows;"
                        + " write its current rows as plain Parquet");
            }
            Path file = folder.resolve(path);
            if (Files.isRegularFile(file) && !isHidden(path)) {
                if (isParquet(file)) {
                    parts.add(new Part(file, path.toString(), partitions(path)));
                } else if (path.toString().endsWith(".parquet")) {
                    throw new IOException("its part " + path + " is not Parquet; it may be incomplete");
                } else {
                    others.add(path.toString());
                }
            }
        }
        if (parts.isEmpty()) {
            throw new IOException("it is a folder without Parquet files; name other files one by one");
        }
        notes.accept("read as one table of " + Text.count(parts.size(), "Parquet file")
                + (others.isEmpty() ? "" : ", without these other files: " + Text.some(others)));
        return parts;
    }

    private static String padded(String name) {
        return NUMBER.matcher(name)
                .replaceAll(number -> "0".repeat(18 - number.group().length()) + number.group());
    }

    private static boolean isTableLog(Path path) {
        return path.endsWith("_delta_log")
                || path.endsWith(".hoodie")
                || path.toString().endsWith(".metadata.json");
    }

    /** Writers keep their marks, checksums and unfinished parts under such names. */
    private static boolean isHidden(Path path) {
        for (Path element : path) {
            String name = element.toString();
            if (name.startsWith(".") || (name.startsWith("_") && !name.contains("="))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isParquet(Path file) throws IOException {
        try (InputStream in = new BufferedInputStream(Files.newInputStream(file), 16)) {
            return Bytes.isParquet(in);
        }
    }

    private static Map<String, String> partitions(Path path) {
        Map<String, String> values = new LinkedHashMap<>();
        for (int i = 0; i < path.getNameCount() - 1; i++) {
            String[] sides = path.getName(i).toString().split("=", 2);
            if (sides.length == 2) {
                values.put(unescaped(sides[0]), sides[1].equals(NO_VALUE) ? "" : unescaped(sides[1]));
            }
        }
        return values;
    }

    private static String unescaped(String text) {
        return URLDecoder.decode(
                text.replaceAll("%(?!\\p{XDigit}{2})", "%25").replace("+", "%2B"), StandardCharsets.UTF_8);
    }
}
