package org.tailfit.cli;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.Stream;
import java.util.zip.CRC32;
import java.util.zip.CRC32C;
import java.util.zip.ZipFile;
import org.jspecify.annotations.Nullable;
import org.tailfit.Tailfit;
import org.tailfit.io.internal.panel.Panel;
import picocli.CommandLine.IVersionProvider;

/** Which tailfit this is. */
final class Build implements IVersionProvider {
    /** It takes a reading of three jars, and a resumed run asks for it twice. */
    private static @Nullable String identity;

    @Override
    public String[] getVersion() throws IOException {
        return new String[] {"tailfit " + version()};
    }

    static String version() throws IOException {
        try (InputStream in = Objects.requireNonNull(Build.class.getResourceAsStream("version.txt"))) {
            return new String(in.readAllBytes(), StandardCharsets.UTF_8).strip();
        }
    }

    /**
     * One word for all that a result's bits depend on besides the data and the options, as in {@code 1.2.3+0a1b2c3d/java17-amd64}: the
     * version, a checksum of the code, which tells apart the builds between two releases, and the JDK and processor family.
     */
    static synchronized String identity() throws IOException {
        if (identity == null) {
            identity = computeIdentity();
        }
        return identity;
    }

    private static String computeIdentity() throws IOException {
        CRC32C checksum = new CRC32C();
        for (Class<?> member : List.of(Tailfit.class, Panel.class, Build.class)) {
            classChecksums(member).forEach((name, crc) -> {
                checksum.update(name.getBytes(StandardCharsets.UTF_8));
                checksum.update(ByteBuffer.allocate(Long.BYTES).putLong(crc).array());
            });
        }
        return version() + "+" + HexFormat.of().toHexDigits((int) checksum.getValue()) + "/java"
                + Runtime.version().feature() + "-"
                + System.getProperty("os.arch", "").replace(' ', '_');
    }

    /** The checksum of every class in the jar or folder that holds this one. A jar lists them, whenever it was packed. */
    private static Map<String, Long> classChecksums(Class<?> member) throws IOException {
        Path source;
        try {
            source = Path.of(
                    member.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IOException(e);
        }
        Map<String, Long> checksums = new TreeMap<>();
        if (Files.isDirectory(source)) {
            try (Stream<Path> files = Files.walk(source)) {
                for (Path file :
                        files.filter(path -> path.toString().endsWith(".class")).toList()) {
                    CRC32 crc = new CRC32();
                    crc.update(Files.readAllBytes(file));
                    checksums.put(source.relativize(file).toString().replace(File.separatorChar, '/'), crc.getValue());
                }
            }
        } else {
            try (ZipFile jar = new ZipFile(source.toFile())) {
                jar.stream()
                        .filter(entry -> entry.getName().endsWith(".class"))
                        .forEach(entry -> checksums.put(entry.getName(), entry.getCrc()));
            }
        }
        return checksums;
    }
}
