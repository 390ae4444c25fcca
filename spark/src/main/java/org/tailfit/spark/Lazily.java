package org.tailfit.spark;

import java.util.Collections;
import java.util.Iterator;
import java.util.NoSuchElementException;
import java.util.function.Supplier;

/** Stream.flatMap would buffer a whole batch behind an iterator; this holds one element. */
final class Lazily {
    private Lazily() {}

    /** The elements of the batches that are made, each from some of the source, for as long as that has any. */
    static <T> Iterator<T> flatten(Iterator<?> source, Supplier<Iterator<T>> nextBatch) {
        return new Iterator<>() {
            private Iterator<T> batch = Collections.emptyIterator();

            @Override
            public boolean hasNext() {
                while (!batch.hasNext() && source.hasNext()) {
                    batch = nextBatch.get();
                }
                return batch.hasNext();
            }

            @Override
            public T next() {
                if (!hasNext()) {
                    throw new NoSuchElementException();
                }
                return batch.next();
            }
        };
    }
}
