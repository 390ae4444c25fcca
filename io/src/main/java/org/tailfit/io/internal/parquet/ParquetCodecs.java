package org.tailfit.io.internal.parquet;

import com.github.luben.zstd.ZstdInputStream;
import com.github.luben.zstd.util.Native;
import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;
import org.brotli.dec.BrotliInputStream;
import org.tailfit.io.internal.text.Bytes;

/** Unpacks the pages of one Parquet file. The Parquet library's own codecs would need Hadoop. */
final class ParquetCodecs implements CompressionCodecFactory {
    private final long fileSize;
    private long unpacked;

    ParquetCodecs(long fileSize) {
        this.fileSize = fileSize;
    }

    @Override
    public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
        return new BytesInputDecompressor() {
            @Override
            public BytesInput decompress(BytesInput page, int size) throws IOException {
                return codec == CompressionCodecName.UNCOMPRESSED
                        ? page
                        : BytesInput.from(unpack(codec, page.toInputStream().readAllBytes(), size));
            }

            @Override
            public void decompress(ByteBuffer page, int packedSize, ByteBuffer into, int size) throws IOException {
                byte[] packed = new byte[packedSize];
                page.get(packed);
                into.put(unpack(codec, packed, size));
            }

            @Override
            public void release() {}
        };
    }

    private byte[] unpack(CompressionCodecName codec, byte[] packed, int size) throws IOException {
        unpacked += size;
        Bytes.requireModest(unpacked, fileSize);
        try {
            return size == 0
                    ? new byte[0]
                    : switch (codec) {
                        case UNCOMPRESSED -> packed;
                        case SNAPPY -> whole(new SnappyDecompressor(), packed, size);
                        case ZSTD -> zstd(packed, size);
                        case GZIP -> whole(new GZIPInputStream(new ByteArrayInputStream(packed)), size);
                        case BROTLI -> whole(new BrotliInputStream(new ByteArrayInputStream(packed)), size);
                        case LZ4_RAW -> whole(new Lz4Decompressor(), packed, size);
                        case LZ4 -> oldLz4(packed, size);
                        default ->
                            throw new IOException("its pages are compressed with " + codec
                                    + "; write it with snappy, zstd, gzip, lz4 or brotli");
                    };
        } catch (LinkageError e) {
            throw new IOException("the " + codec + " codec cannot be loaded by this Java (" + e
                    + "); write the file with gzip or without compression");
        }
    }

    /**
     * The native library also takes the large windows of the highest levels. It cannot load on a rare platform, or where the
     * folder of temporary files allows no programs.
     */
    private static byte[] zstd(byte[] packed, int size) throws IOException {
        return NativeZstd.LOADS
                ? whole(new ZstdInputStream(new ByteArrayInputStream(packed)), size)
                : whole(new ZstdDecompressor(), packed, size);
    }

    private static final class NativeZstd {
        static final boolean LOADS = loads();

        private static boolean loads() {
            try {
                Native.load();
                return true;
            } catch (LinkageError e) {
                return false;
            }
        }
    }

    /** Hadoop writes each block behind its two sizes. Other writers have left them out under the same name. */
    private static byte[] oldLz4(byte[] packed, int size) throws IOException {
        ByteBuffer in = ByteBuffer.wrap(packed);
        byte[] page = new byte[size];
        int filled = 0;
        while (in.remaining() > 2 * Integer.BYTES) {
            int end = filled + in.getInt();
            while (filled < end && end <= size && in.remaining() > Integer.BYTES) {
                int length = in.getInt();
                if (length <= 0 || length > in.remaining()) {
                    return whole(new Lz4Decompressor(), packed, size);
                }
                filled += new Lz4Decompressor().decompress(packed, in.position(), length, page, filled, end - filled);
                in.position(in.position() + length);
            }
            if (filled != end) {
                break;
            }
        }
        return filled == size ? page : whole(new Lz4Decompressor(), packed, size);
    }

    private static byte[] whole(Decompressor codec, byte[] packed, int size) throws IOException {
        byte[] page = new byte[size];
        return checked(page, codec.decompress(packed, 0, packed.length, page, 0, size));
    }

    private static byte[] whole(InputStream in, int size) throws IOException {
        try (in) {
            byte[] page = new byte[size];
            return checked(page, in.readNBytes(page, 0, size));
        }
    }

    private static byte[] checked(byte[] page, int filled) throws IOException {
        if (filled != page.length) {
            throw new IOException("it is damaged (a page is shorter than it says)");
        }
        return page;
    }

    @Override
    public BytesInputCompressor getCompressor(CompressionCodecName codec) {
        throw new UnsupportedOperationException("Parquet is only read");
    }

    @Override
    public void release() {}
}
