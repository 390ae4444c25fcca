package org.tailfit.io.internal.workbook;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import java.util.zip.ZipOutputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.text.Bytes;

/**
 * The zip archive of an xlsx file, checked and made fit for the fastexcel reader. That reader fails on the namespaces of Strict
 * Open XML and on dates in the ISO form, and cannot tell a formula without a saved value from one that gives empty text. A file
 * with any of these is copied with them rewritten.
 *
 * @param readable the file itself, or its temporary copy
 * @param formats the codes of the cells' number formats, which that reader mixes with those of tables and conditional formats; null without styles
 */
record XlsxPackage(Path readable, @Nullable Map<String, String> formats) {
    /** Stands before the text of a cell that was typed as a date in the ISO form. */
    static final String ISO_DATE = "iso-date:";

    private static final String CONTENT_TYPES = "[Content_Types].xml";
    private static final String STYLES = "application/vnd.openxmlformats-officedocument.spreadsheetml.styles+xml";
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
            // The sizes that a zip file declares may be false, so every part is unpacked.
            long packed = Files.size(path);
            long[] unpacked = {0};
            boolean[] differs = {false};
            for (ZipEntry entry : Collections.list(zip.entries())) {
                forEachChunk(zip, entry, chunk -> {
                    unpacked[0] += chunk.length();
                    Bytes.requireModest(unpacked[0], packed);
                    differs[0] =
                            differs[0] || !rewritten(entry.getName(), chunk).equals(chunk);
                });
            }
            return new XlsxPackage(differs[0] ? rewrittenCopy(zip) : path, formats(zip));
        } catch (XMLStreamException e) {
            throw new IOException("it is damaged (" + e.getMessage() + ")");
        }
    }

    private static @Nullable Map<String, String> formats(ZipFile zip) throws IOException, XMLStreamException {
        String styles = attributes(zip, CONTENT_TYPES, "Types", "ContentType", "PartName")
                .get(STYLES);
        return styles == null ? null : attributes(zip, styles.substring(1), "numFmts", "numFmtId", "formatCode");
    }

    /** One attribute by another, for the children of a part's element of some name. */
    private static Map<String, String> attributes(ZipFile zip, String part, String parent, String key, String value)
            throws IOException, XMLStreamException {
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        ZipEntry entry = zip.stream()
                .filter(each -> each.getName().equalsIgnoreCase(part))
                .findFirst()
                .orElseThrow(() -> new IOException("it is damaged (it lacks " + part + ")"));
        XMLStreamReader xml = factory.createXMLStreamReader(zip.getInputStream(entry));
        Map<String, String> found = new HashMap<>();
        for (boolean inside = false; xml.hasNext(); xml.next()) {
            if (xml.hasName() && xml.getLocalName().equals(parent)) {
                inside = xml.isStartElement();
            } else if (inside && xml.isStartElement()) {
                found.put(xml.getAttributeValue(null, key), xml.getAttributeValue(null, value));
            }
        }
        return found;
    }

    private static Path rewrittenCopy(ZipFile zip) throws IOException {
        Path copy = Bytes.temporaryCopy(InputStream.nullInputStream());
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
        if (part.contains("worksheets/") && text.contains("<rPh ")) {
            text = text.replaceAll("<rPh .*?</rPh>", "");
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
