package org.tailfit.cli.read;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.io.UncheckedIOException;
import java.util.Enumeration;
import java.util.Iterator;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.tailfit.cli.read.StretchParser.Parsed;

/** The lines of delimited text, parsed on all threads. From the first line that is not simple, {@link DelimitedText} takes over. */
final class ParallelText implements Iterator<Line> {
    static final int STRETCH = 1 << 20;

    private final Iterator<Parsed> stretches;
    private final char separator;
    private final Decoding decoding;

    private Parsed stretch = new Parsed(new byte[0], List.of(), 0);
    private int place;
    private long number;
    private @Nullable Iterator<Line> general;

    /** Whether the stretches that are still to come will be handed over as they are. */
    private volatile boolean abandoned;

    ParallelText(
            Iterator<Supplier<byte[]>> texts,
            char separator,
            double[] codes,
            Decoding decoding,
            Pipeline.Workers workers) {
        this.separator = separator;
        this.decoding = decoding;
        Iterator<Supplier<Parsed>> tasks = new Iterator<>() {
            private int listed;

            @Override
            public boolean hasNext() {
                return texts.hasNext();
            }

            @Override
            public Supplier<Parsed> next() {
                Supplier<byte[]> source = texts.next();
                boolean first = listed++ == 0;
                return () -> {
                    byte[] text = source.get();
                    return abandoned
                            ? new Parsed(text, List.of(), 0)
                            : new StretchParser(text, separator, codes, decoding)
                                    .parse(first ? Decoding.markLength(text) : 0);
                };
            }
        };
        stretches = new Pipeline<>(tasks, workers);
    }

    /** Whether text with this separator can be read so: a number or its dressing must not hold it. */
    static boolean takes(char separator) {
        return ",;\t|".indexOf(separator) >= 0;
    }

    @Override
    public boolean hasNext() {
        while (general == null && place == stretch.lines().size()) {
            if (stretch.end() < stretch.text().length) {
                abandoned = true;
                general = DelimitedText.open(decoding.rest(rest()), separator, number)
                        .iterator();
            } else if (stretches.hasNext()) {
                stretch = stretches.next();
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
                : new Line(++number, stretch.lines().get(place++));
    }

    @SuppressWarnings("JdkObsolete") // SequenceInputStream takes nothing else
    private InputStream rest() {
        return new SequenceInputStream(new Enumeration<InputStream>() {
            private byte @Nullable [] last;

            @Override
            public boolean hasMoreElements() {
                return last == null || stretches.hasNext();
            }

            @Override
            public InputStream nextElement() {
                byte[] before = last;
                if (before != null && before.length > DelimitedText.LONGEST_LINE && before[before.length - 1] != '\n') {
                    throw new UncheckedIOException(
                            new IOException("a line after line " + number + " passes the limit of 64 MB"));
                }
                byte[] text = before == null ? stretch.text() : stretches.next().text();
                last = text;
                int from = before == null ? stretch.end() : 0;
                return new ByteArrayInputStream(text, from, text.length - from);
            }
        });
    }
}
