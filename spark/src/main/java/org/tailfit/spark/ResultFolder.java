package org.tailfit.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.UUID;
import java.util.regex.Pattern;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.parquet.schema.Type;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SaveMode;
import org.tailfit.io.internal.text.UsageException;

/**
 * The folder that the job writes.
 *
 * <p>Spark's own overwriting empties a folder first, whatever it holds. Here the new results are completed in a hidden subfolder, and
 * only then are the earlier ones deleted, each file after its columns have shown it to be results of this job.
 */
final class ResultFolder {
    /** Readers skip names that start with an underscore. */
    private static final String DRAFT = "_tailfit-draft-";

    private static final String SUCCESS = "_SUCCESS";

    /** The empty markers and the logs that Spark's committers leave beside the parts. */
    private static final Pattern MARKER =
            Pattern.compile("_SUCCESS|_(started|committed)_\\w+|\\.(_SUCCESS|part-.*\\.parquet)\\.crc");

    private final String name;
    private final boolean overwrite;
    private final Storage storage;
    private final FileSystem system;
    private final Path folder;

    ResultFolder(String name, boolean overwrite, Storage storage) throws IOException {
        this.name = name;
        this.overwrite = overwrite;
        this.storage = storage;
        system = new Path(name).getFileSystem(storage.hadoop());
        folder = system.makeQualified(new Path(name));
    }

    /** Throws unless the results may be written here, given the input's files. */
    void check(String[] inputs) throws IOException {
        if (Arrays.stream(inputs).anyMatch(file -> (Storage.path(file) + "/").startsWith(folder + "/"))) {
            throw new UsageException("-o " + name + " holds the input; choose another folder");
        }
        if (system.exists(folder)) {
            if (!overwrite) {
                throw new UsageException("-o " + name + " exists; choose another folder, or give --overwrite");
            }
            earlierResults();
        }
    }

    /** All that the folder holds. It throws if any of that is not this job's. */
    private List<Path> earlierResults() throws IOException {
        if (!system.getFileStatus(folder).isDirectory()) {
            throw new UsageException("-o " + name + " is a file, not a folder of results, so it is left as it is");
        }
        List<Path> own = new ArrayList<>();
        for (FileStatus entry : system.listStatus(folder)) {
            if (!isOwn(entry)) {
                throw new UsageException("-o " + name + " holds more than results of tailfit ("
                        + entry.getPath().getName() + "), so it is left as it is");
            }
            own.add(entry.getPath());
        }
        return own;
    }

    private boolean isOwn(FileStatus entry) {
        String file = entry.getPath().getName();
        if (entry.isDirectory()) {
            return file.startsWith(DRAFT);
        }
        return MARKER.matcher(file).matches() || (file.matches("part-.*\\.parquet") && holdsResults(entry.getPath()));
    }

    private boolean holdsResults(Path file) {
        try {
            return Schemas.areResults(storage.parquetFooter(file).getSchema().getFields().stream()
                    .map(Type::getName)
                    .toList());
        } catch (IOException | RuntimeException notParquet) {
            return false;
        }
    }

    void write(Dataset<Row> results) throws IOException {
        boolean existed = system.exists(folder);
        if (!existed && !storage.shared()) {
            // Spark refuses a folder that it sees and this client does not.
            results.write().mode(SaveMode.ErrorIfExists).parquet(name);
            return;
        }
        Path draft = new Path(folder, DRAFT + UUID.randomUUID());
        try {
            results.write().mode(SaveMode.ErrorIfExists).parquet(draft.toString());
        } catch (Exception e) { // Scala throws checked exceptions undeclared.
            system.delete(draft, true);
            if (!existed && system.exists(folder) && system.listStatus(folder).length == 0) {
                system.delete(folder, false);
            }
            throw e;
        }
        publish(draft);
    }

    /** The marker of success goes first and comes last, so that it never stands beside a part of the results. */
    private void publish(Path draft) throws IOException {
        if (!system.exists(draft)) {
            throw new UsageException(
                    "-o " + name + " is another folder here than for Spark, which wrote the results to " + draft);
        }
        List<Path> earlier = new ArrayList<>(earlierResults());
        earlier.remove(draft);
        if (!overwrite && !earlier.isEmpty()) {
            throw new UsageException(
                    "another job has written to -o " + name + " meanwhile; these results are in " + draft);
        }
        system.delete(new Path(folder, SUCCESS), false);
        for (Path path : earlier) {
            system.delete(path, true);
        }
        List<Path> parts = Arrays.stream(system.listStatus(draft))
                .map(FileStatus::getPath)
                .sorted(Comparator.comparing(path -> path.getName().equals(SUCCESS)))
                .toList();
        for (Path part : parts) {
            if (!system.rename(part, new Path(folder, part.getName()))) {
                throw new IOException("cannot move " + part + " to " + folder);
            }
        }
        system.delete(draft, true);
    }
}
