package org.tailfit.io.internal.parquet;

import java.io.Closeable;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.Consumer;
import org.apache.parquet.schema.PrimitiveType;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.cell.Dialect;
import org.tailfit.io.internal.cell.Line;
import org.tailfit.io.internal.cell.Lines;
import org.tailfit.io.internal.cell.Schema;
import org.tailfit.io.internal.cell.Schema.Role;
import org.tailfit.io.internal.cell.TypedCells;
import org.tailfit.io.internal.parquet.PartFiles.Part;
import org.tailfit.io.internal.text.Bytes;
import org.tailfit.io.internal.text.Text;

/** The rows of one Parquet file, or of several parts one after another. Columns are matched by name, and a part may lack some. */
public final class ParquetTable implements Iterator<Line>, Closeable {
    private final Map<String, Integer> places = new HashMap<>();
    private final Set<String> zones = new TreeSet<>();
    private final List<List<String>> names = new ArrayList<>();
    private final List<Role> roles = new ArrayList<>();

    /** The parts that have rows, by the number of the rows before each. */
    private final NavigableMap<Long, Part> parts = new TreeMap<>();

    private long rows;
    private long given;

    // The part that is being read, the places of its columns, and a row of its partitions' values alone.
    private @Nullable ParquetFile file;
    private int[] filePlaces = new int[0];
    private @Nullable Object[] partitionCells = new Object[0];
    private long fileEnd;

    private ParquetTable() {}

    public static void open(List<Part> parts, Dialect dialect, Consumer<String> notes, Consumer<Lines> reader)
            throws IOException {
        ParquetTable table = new ParquetTable();
        Set<String> nested = new LinkedHashSet<>();

        for (Part part : parts) {
            try (ParquetFile file = new ParquetFile(part.path())) {

                nested.addAll(file.nested());
                table.addColumns(file.types(), file.pandas);
                if (file.rows() > 0) {
                    table.parts.put(table.rows, part);
                    table.rows += file.rows();
                }
            } catch (IOException | RuntimeException e) {
                throw failure(part, e);
            }
        }
        parts.forEach(part -> part.partitions().keySet().forEach(name -> table.addColumn(name, Role.PARTITION)));
        if (table.names.isEmpty()) {
            throw new IOException("its columns are all nested; write a flat table");
        }
        if (!nested.isEmpty()) {
            notes.accept("nested columns are left out: " + Text.some(List.copyOf(nested)));
        }
        table.zones.remove("UTC");
        if (!table.zones.isEmpty() && dialect.dates().zone() == null) {
            notes.accept("times are read in the zone " + String.join(" and ", table.zones)
                    + ", as the file notes; --zone names another");
        }
        // The places outlive the table, so they must not hold it.
        NavigableMap<Long, Part> starts = table.parts;
        try (table) {
            reader.accept(new Lines(table, true, new Schema(table.names, table.roles, row -> place(starts, row)), ""));
        }
    }

    private void addColumns(List<PrimitiveType> types, FrameMetadata pandas) throws IOException {
        Set<String> seen = new HashSet<>();
        for (PrimitiveType type : types) {
            String name = type.getName();
            if (!seen.add(name)) {
                throw new IOException("two of its columns are named " + Text.quoted(name) + "; rename one");
            }
            Optional.ofNullable(pandas.zone(name)).ifPresent(zone -> zones.add(zone.getId()));
            addColumn(name, pandas.isIndex(name) ? Role.INDEX : ParquetValues.isText(type) ? Role.TEXT : Role.TYPED);
        }
    }

    private void addColumn(String name, Role role) {
        if (places.putIfAbsent(name, names.size()) == null) {
            names.add(FrameMetadata.isUnnamedIndex(name) || name.isBlank() ? List.of() : List.of(name.strip()));
            roles.add(role);
        }
    }

    private static String place(NavigableMap<Long, Part> starts, long row) {
        Map.Entry<Long, Part> part = starts.lowerEntry(row);
        if (part == null) {
            return "its schema";
        }
        String name = part.getValue().name();
        return "row " + (row - part.getKey()) + (name.isEmpty() ? "" : " of " + name);
    }

    private static IOException failure(Part part, Exception e) {
        return new IOException((part.name().isEmpty() ? "" : "in " + part.name() + ", ") + Bytes.cause(e));
    }

    @Override
    public boolean hasNext() {
        return given < rows;
    }

    @Override
    public Line next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        try {
            ParquetFile current = file == null || given == fileEnd ? openNext() : file;
            @Nullable Object[] cells = partitionCells.clone();
            current.read(cells, filePlaces);
            return new Line(++given, new TypedCells(cells));
        } catch (IOException | RuntimeException e) {
            throw new UncheckedIOException(failure(parts.floorEntry(given).getValue(), e));
        }
    }

    private ParquetFile openNext() throws IOException {
        close();
        Part part = Objects.requireNonNull(parts.get(given));
        ParquetFile next = new ParquetFile(part.path());
        file = next;
        fileEnd = given + next.rows();
        filePlaces =
                next.types().stream().mapToInt(type -> placeOf(type.getName())).toArray();
        partitionCells = new Object[names.size()];
        part.partitions().forEach((name, value) -> partitionCells[placeOf(name)] = value);
        return next;
    }

    private int placeOf(String name) {
        return Objects.requireNonNull(places.get(name), "it changed while it was read");
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
            file = null;
        }
    }
}
