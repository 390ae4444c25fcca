package org.tailfit.io.internal.workbook;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import org.tailfit.io.internal.text.Bytes;

/**
 * The zip archive of an xlsx file, checked and made fit for the fastexcel reader. That reader fails on the namespaces of Strict
 * Open XML and on dates in the ISO form, and cannot tell a formula without a saved value from one that gives empty text. A file
 * with any of these is copied with them rewritten.
 *
 * @param readable the file itself, or its temporary copy
 */
record XlsxPackage(Path readable, boolean hasStyles) {
    /** Stands before the text of a cell that was typed as a date in the ISO form. */
    static final String ISO_DATE = "iso-date:";

    private static final String CONTENT_TYPES = "[Content_Types].xml";
    private static final String STRICT_RELATIONS = "http://purl.oclc.org/ooxml/officeDocument/relationships\"";
    private static final String USUAL_RELATIONS =
            "http://schemas.openxmlformats.org/officeDocument/2006/relationships\"";
    private static final Pattern DATE_CELL = Pattern.compile(
            "(<(?:\\w++:)?c\\s[^<>]*?\\bt=\")d(\"[^<>]*+>(?:\\s*+<(?:\\w++:)?f\\b(?:[^<>]*/>|[^<]*+<[^>]*+>))?\\s*+<(?:\\w++:)?v>)?");
    private static final Pattern EMPTY_NUMBER = Pattern.compile(
            "(<(?:\\w++:)?c\\b(?![^<>]*t=\"str\")[^<>]*+>\\s*+<(?:\\w++:)?f\\b(?:[^<>]*/>|[^<]*+<[^>]*+>)\\s*+)<(?:\\w++:)?v ?(?:/>|></[^>]*+>)");
    private static final int CHUNK = 1 << 18;

    private interface ChunkUser {
        void accept(String chunk) throws IOException;
    }

    static XlsxPackage of(Path path) throws IOException {
        try (ZipFile zip = new ZipFile(path.toFile())) {
            if (zip.getEntry(CONTENT_TYPES) == null) {
                throw new IOException("it is a zip archive, not an xlsx file; unpack it first, or save it as xlsx");
            }
            if (zip.getEntry("xl/workbook.bin") != null) {
                throw new IOException("it is a binary workbook (xlsb); save it as xlsx");
            }
            Survey survey = new Survey(Files.size(path));
            for (ZipEntry entry : Collections.list(zip.entries())) {
                forEachChunk(zip, entry, chunk -> survey.add(entry.getName(), chunk));
            }
            return new XlsxPackage(survey.needsRewriting ? rewrittenCopy(zip) : path, survey.hasStyles);
        }
    }

    /** What unpacking every part shows. The sizes that a zip file declares may be false. */
    private static final class Survey {
        private final long packed;
        private long unpacked;
        private boolean needsRewriting;
        private boolean hasStyles;

        Survey(long packed) {
            this.packed = packed;
        }

        void add(String part, String chunk) throws IOException {
            unpacked += chunk.length();
            Bytes.requireModest(unpacked, packed);
            hasStyles |= part.equals(CONTENT_TYPES) && chunk.contains("spreadsheetml.styles+xml");
            needsRewriting = needsRewriting || !rewritten(part, chunk).equals(chunk);
        }
    }

    private static Path rewrittenCopy(ZipFile zip) throws IOException {
        Path copy = Bytes.temporaryFile();
        try (ZipOutputStream out = new ZipOutputStream(new BufferedOutputStream(Files.newOutputStream(copy)))) {
            out.setLevel(Deflater.BEST_SPEED);
            for (ZipEntry entry : Collections.list(zip.entries())) {
                out.putNextEntry(new ZipEntry(entry.getName()));
                forEachChunk(
                        zip,
                        entry,
                        chunk -> out.write(rewritten(entry.getName(), chunk).getBytes(StandardCharsets.ISO_8859_1)));
            }
        }
        return copy;
    }

    private static String rewritten(String part, String chunk) {
        if (part.endsWith("workbook.xml")) {
            return chunk.replace(STRICT_RELATIONS, USUAL_RELATIONS);
        }
        String text = chunk;
        if (part.endsWith(".xml") && text.contains("t=\"d\"")) {
            text = DATE_CELL.matcher(text).replaceAll(cell -> cell.group(2) == null ? "$1str" : "$1str$2" + ISO_DATE);
        }
        return part.endsWith(".xml") && hasEmptyValue(text)
                ? EMPTY_NUMBER.matcher(text).replaceAll("$1")
                : text;
    }

    private static boolean hasEmptyValue(String text) {
        return (text.contains("<f") || text.contains(":f"))
                && (text.contains("<v></v>")
                        || text.contains(":v></")
                        || text.contains("v/>")
                        || text.contains("v />"));
    }

    /** Gives a part's bytes as characters, in pieces that end with a cell wherever one ends in them. */
    private static void forEachChunk(ZipFile zip, ZipEntry entry, ChunkUser user) throws IOException {
        try (InputStream in = zip.getInputStream(entry)) {
            String rest = "";
            for (byte[] bytes = in.readNBytes(CHUNK); bytes.length > 0; bytes = in.readNBytes(CHUNK)) {
                String text = rest + new String(bytes, StandardCharsets.ISO_8859_1);
                int end = Math.max(text.lastIndexOf("</c>"), text.lastIndexOf(":c>"));
                int cut = end < rest.length() ? text.length() : text.indexOf('>', end) + 1;
                user.accept(text.substring(0, cut));
                rest = text.substring(cut);
            }
            user.accept(rest);
        }
    }
}
