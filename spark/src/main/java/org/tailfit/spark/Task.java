package org.tailfit.spark;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.spark.api.java.function.MapPartitionsFunction;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import org.tailfit.Kernel;
import org.tailfit.ReturnModel;
import org.tailfit.Tailfit;
import org.tailfit.spark.Assembler.Assembled;

/** One partition's work, on the thread that Spark gave it: from chunks sorted by id to rows of results. */
record Task(Assembler assembler, List<Portable<ReturnModel>> models, Work work, StructType schema)
        implements MapPartitionsFunction<Row, Row> {
    @Override
    public Iterator<Row> call(Iterator<Row> chunks) {
        // An executor lives long enough to repay compiling the vector kernels. Where they are no use, AUTO logs why.
        Kernel kernel = Kernel.fastest() == Kernel.VECTOR ? Kernel.VECTOR : Kernel.AUTO;
        Tailfit engine = Tailfit.create().withThreads(1).withKernel(kernel);
        List<ReturnModel> rebuilt = models.stream().map(Portable::get).toList();
        Groups groups = new Groups(chunks);
        return Lazily.flatten(
                groups,
                () -> results(engine, kernel, rebuilt, assembler.assemble(groups.next()))
                        .iterator());
    }

    private List<Row> results(Tailfit engine, Kernel kernel, List<ReturnModel> rebuilt, Assembled input) {
        List<Row> rows = new ArrayList<>();

        for (Map<String, Object> record : work.records(engine, input, rebuilt)) {
            record.merge(
                    "warnings",
                    input.warnings(),
                    (own, more) -> Stream.concat(((List<?>) more).stream(), ((List<?>) own).stream())
                            .toList());
            record.put("skipped", input.skipped());
            record.put("kernel", (kernel == Kernel.VECTOR ? kernel : Kernel.SCALAR).label());
            rows.add(Schemas.row(record, schema));
        }
        return rows;
    }

    /** Joins the neighbouring chunks of each id. */
    private static final class Groups implements Iterator<Chunk> {
        private final Iterator<Row> chunks;
        private @Nullable Row ahead;

        Groups(Iterator<Row> chunks) {
            this.chunks = chunks;
            advance();
        }

        private void advance() {
            ahead = chunks.hasNext() ? chunks.next() : null;
        }

        @Override
        public boolean hasNext() {
            return ahead != null;
        }

        @Override
        public Chunk next() {
            if (ahead == null) {
                throw new NoSuchElementException();
            }
            Chunk whole = new Chunk(ahead.getString(0));
            while (ahead != null && Objects.equals(whole.id, ahead.getString(0))) {
                whole.add(ahead);
                advance();
            }
            return whole;
        }
    }
}
