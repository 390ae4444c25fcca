package org.tailfit.io.internal.output;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;

/** Takes results one by one. */
public interface Sink<T> {
    void accept(T result) throws IOException;

    /** Writes whatever follows the last result. */
    default void finish() throws IOException {}

    /** A sink that gives each result to another first. */
    default Sink<T> after(Sink<T> first) {
        return feeding(result -> {
            first.accept(result);
            accept(result);
        });
    }

    /** A sink of results that each make several of this one's. */
    default <R> Sink<R> flattened(Function<R, List<T>> parts) {
        return feeding(result -> {
            for (T part : parts.apply(result)) {
                accept(part);
            }
        });
    }

    private <R> Sink<R> feeding(Sink<R> feeder) {
        return new Sink<>() {
            @Override
            public void accept(R result) throws IOException {
                feeder.accept(result);
            }

            @Override
            public void finish() throws IOException {
                Sink.this.finish();
            }
        };
    }
}
