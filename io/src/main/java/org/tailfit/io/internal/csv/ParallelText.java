package org.tailfit.io.internal.csv;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.cell.Line;
import org.tailfit.io.internal.csv.ChunkParser.Parsed;
import org.tailfit.io.internal.text.Decoding;
import org.tailfit.io.internal.text.Pipeline;

/** The lines of delimited text, parsed on all threads. From the first line that is not simple, {@link DelimitedText} takes over. */
public final class ParallelText implements Iterator<Line> {
    public static final int CHUNK = 1 << 20;

    private final Iterator<Parsed> chunks;
    private final char separator;
    private final Decoding decoding;

    private Parsed chunk = new Parsed(new byte[0], List.of(), 0);
    private int place;
    private long number;
    private @Nullable Iterator<Line> general;

    /** Whether the chunks that are still to come will be handed over as they are. */
    private volatile boolean abandoned;

    public ParallelText(
            Stream<Supplier<byte[]>> texts,
            char separator,
            double[] codes,
            Decoding decoding,
            Pipeline.Workers workers) {
        this.separator = separator;
        this.decoding = decoding;
        AtomicInteger listed = new AtomicInteger();
        Stream<Supplier<Parsed>> tasks = texts.map(source -> {
            boolean first = listed.getAndIncrement() == 0;
            return () -> {
                byte[] text = source.get();
                int start = first ? Decoding.markLength(text) : 0;
                return abandoned
                        ? new Parsed(text, List.of(), 0)
                        : new ChunkParser(text, separator, codes, decoding).parse(start);
            };
        });
        chunks = new Pipeline<>(tasks.iterator(), workers);
    }

    /** Whether text with this separator can be read so: a number or its dressing must not hold it. */
    public static boolean takes(char separator) {
        return ",;\t|".indexOf(separator) >= 0;
    }

    @Override
    public boolean hasNext() {
        while (general == null && place == chunk.lines().size()) {
            if (chunk.end() < chunk.text().length) {
                abandoned = true;
                general = DelimitedText.open(decoding.rest(rest()), separator, number);
            } else if (chunks.hasNext()) {
                chunk = chunks.next();
                place = 0;
            } else {
                return false;
            }
        }
        return general == null || general.hasNext();
    }

    @Override
    public Line next() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return general != null
                ? general.next()
                : new Line(++number, chunk.lines().get(place++));
    }

    @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing else
    private InputStream rest() {
        return new SequenceInputStream(new Enumeration<InputStream>() {
            private byte @Nullable [] last;

            @Override
            public boolean hasMoreElements() {
                return last == null || chunks.hasNext();
            }

            @Override
            public InputStream nextElement() {
                byte[] before = last;
                if (before != null && before.length > DelimitedText.LONGEST_LINE && before[before.length - 1] != '\n') {
                    throw new UncheckedIOException(
                            new IOException("a line after line " + number + " passes the limit of 64 MB"));
                }
                byte[] text = before == null ? chunk.text() : chunks.next().text();
                last = text;
                int from = before == null ? chunk.end() : 0;
                return new ByteArrayInputStream(text, from, text.length - from);
            }
        });
    }
}
