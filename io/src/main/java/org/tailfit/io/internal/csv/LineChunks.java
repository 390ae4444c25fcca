package org.tailfit.io.internal.csv;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Cuts text into chunks of whole lines. A line that is longer than any reader takes ends its chunk without a line feed,
 * and nothing after it can be relied on.
 */
public final class LineChunks {
    private LineChunks() {}

    /** Each chunk of a file is read by the thread that asks for it: it holds the lines that start in its share of the bytes. */
    public static Stream<Supplier<byte[]>> of(FileChannel file, int size) throws IOException {
        long length = file.size();
        return LongStream.iterate(0, from -> from < length, from -> from + size)
                .mapToObj(from -> () -> share(file, from, Math.min(length, from + size), length));
    }

    private static byte[] share(FileChannel file, long from, long to, long length) {
        try {
            long start = from == 0 ? 0 : pastLineFeed(file, from - 1, to);
            long limit = Math.min(length, to + DelimitedText.LONGEST_LINE);
            return read(file, start, start == to ? start : pastLineFeed(file, to - 1, limit));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static long pastLineFeed(FileChannel file, long from, long limit) throws IOException {
        for (long at = from; at < limit; ) {
            byte[] bytes = read(file, at, Math.min(limit, at + (1 << 14)));
            for (byte each : bytes) {
                at++;
                if (each == '\n') {
                    return at;
                }
            }
        }
        return limit;
    }

    private static byte[] read(FileChannel file, long from, long to) throws IOException {
        ByteBuffer bytes = ByteBuffer.allocate((int) (to - from));
        while (bytes.hasRemaining()) {
            if (file.read(bytes, from + bytes.position()) < 0) {
                throw new IOException("it shrank while it was read");
            }
        }
        return bytes.array();
    }

    /** A stream, which should be buffered, is read as its chunks are listed. */
    public static Stream<Supplier<byte[]>> of(InputStream in, int size) {
        return Stream.generate(() -> next(in, size))
                .takeWhile(bytes -> bytes.length > 0)
                .map(bytes -> () -> bytes);
    }

    private static byte[] next(InputStream in, int size) {
        try {
            ByteArrayOutputStream chunk = new ByteArrayOutputStream(size + size / 8);
            chunk.write(in.readNBytes(size));
            for (int next = in.read(); next >= 0; next = in.read()) {
                chunk.write(next);
                if (next == '\n' || chunk.size() >= size + DelimitedText.LONGEST_LINE) {
                    break;
                }
            }
            return chunk.toByteArray();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
