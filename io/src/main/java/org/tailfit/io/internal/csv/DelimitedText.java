package org.tailfit.io.internal.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.CsvRecord;
import de.siegmar.fastcsv.reader.CsvRecordHandler;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.cell.Line;
import org.tailfit.io.internal.cell.Lines;
import org.tailfit.io.internal.cell.Numeral;

/** Splits text into cells, at the separator that its first lines show. */
public final class DelimitedText implements Iterator<Line> {
    public static final int SAMPLE = 1 << 19;
    private static final int SAMPLE_LINES = 200;
    static final int LONGEST_LINE = 64 << 20;
    static final int LONGEST_CELL = 1 << 20;

    /** Stands for no separator at all, and for runs of spaces, which are split afterwards. */
    private static final char NONE = '\u001f';

    private static final Pattern QUOTED = Pattern.compile("\"[^\"]*+\"");
    private static final Pattern WORD = Pattern.compile("\"([^\"]*+)\"|\\S++");
    private static final Pattern LONE_DECIMAL = Pattern.compile("[-+]?[\\d.]{0,20}\\d,\\d++([eE][-+]?\\d++)? ?%?");

    private final Iterator<CsvRecord> records;
    private final boolean spaced;
    private final long linesBefore;
    private long last;

    private DelimitedText(Iterator<CsvRecord> records, boolean spaced, long linesBefore) {
        this.linesBefore = linesBefore;
        last = linesBefore;
        this.records = records;
        this.spaced = spaced;
    }

    /** The separator that is given, or else the one that the first lines show. It consumes the reader. */
    public static char separator(BufferedReader text, @Nullable Character given, Consumer<String> notes)
            throws IOException {
        return given == null ? detect(sample(text), notes) : given;
    }

    public static Iterator<Line> open(BufferedReader text, char separator, long linesBefore) {
        CsvReader<CsvRecord> reader = CsvReader.builder()
                .fieldSeparator(separator == ' ' ? NONE : separator)
                .quoteCharacter(separator == ' ' ? '\u001e' : '"')
                .allowExtraFields(true)
                .allowMissingFields(true)
                .allowExtraCharsAfterClosingQuote(true)
                .maxBufferSize(separator == ' ' ? LONGEST_LINE : 2 * LONGEST_CELL)
                .build(
                        CsvRecordHandler.of(c -> c.maxFields(Lines.MOST_COLUMNS)
                                .maxFieldSize(separator == ' ' ? LONGEST_LINE : LONGEST_CELL)
                                .maxRecordSize(LONGEST_LINE)),
                        text);
        return new DelimitedText(reader.iterator(), separator == ' ', linesBefore);
    }

    private static List<String> sample(BufferedReader text) throws IOException {
        char[] head = new char[SAMPLE];
        int count = 0;
        for (int read = 0; read >= 0 && count < SAMPLE; read = text.read(head, count, SAMPLE - count)) {
            count += read;
        }
        return new String(head, 0, count)
                .lines()
                .filter(line -> !line.isBlank())
                .limit(Lines.MOST_PROSE_ROWS + SAMPLE_LINES)
                .toList();
    }

    private static char detect(List<String> head, Consumer<String> notes) {
        // Excel takes such a first line as the separator's name, and so some programs write one.
        if (!head.isEmpty() && head.get(0).matches("\"?sep=[,;|\\t]\"?")) {
            return head.get(0).charAt(head.get(0).indexOf('=') + 1);
        }
        List<String> sample = head.subList(0, Math.min(head.size(), SAMPLE_LINES));
        // Titles and footers may hold any punctuation, so lines that are mostly digits decide, if there are some.
        List<String> numeric = head.stream()
                .filter(DelimitedText::mostlyDigits)
                .limit(SAMPLE_LINES)
                .toList();
        boolean wordy = numeric.size() * 4 < sample.size();
        List<String> body = (wordy ? sample : numeric)
                .stream()
                        .map(line -> line.indexOf('"') < 0
                                ? line
                                : QUOTED.matcher(line).replaceAll("0"))
                        .toList();
        for (char separator : new char[] {'\t', ';', '|'}) {
            // A short list of holdings may have more titles than rows.
            if (most(body, line -> line.indexOf(separator) >= 0)
                    || (wordy && count(body, separator) > Math.max(2, count(body, ',')))) {
                notes.accept("cells are separated by " + (separator == '\t' ? "tabs" : "'" + separator + "'"));
                return separator;
            }
        }
        if (!body.isEmpty()
                && body.stream()
                        .allMatch(line -> line.indexOf(',') < 0
                                || LONE_DECIMAL.matcher(line.strip()).matches())
                && most(body, line -> line.indexOf(',') >= 0)
                && sample.stream().filter(line -> !mostlyDigits(line)).noneMatch(line -> line.indexOf(',') >= 0)) {
            notes.accept("read as one column with decimal commas; --separator , makes it two");
            return NONE;
        }
        if (most(body, DelimitedText::spaced)) {
            notes.accept("cells are separated by spaces");
            return ' ';
        }
        return ',';
    }

    private static long count(List<String> lines, char mark) {
        return lines.stream().flatMapToInt(String::chars).filter(c -> c == mark).count();
    }

    private static boolean mostlyDigits(String line) {
        int excess = 0;
        for (int i = 0; i < line.length(); i++) {
            excess += Character.isDigit(line.charAt(i)) ? 1 : Character.isLetter(line.charAt(i)) ? -1 : 0;
        }
        return excess > 0;
    }

    private static boolean spaced(String line) {
        List<String> words = line.indexOf(',') < 0 ? words(line) : List.of();
        return words.size() > 1
                && Numeral.of(line.strip()) == null
                && words.stream().skip(1).anyMatch(word -> Numeral.of(word) != null);
    }

    private static List<String> words(String line) {
        return WORD.matcher(line)
                .results()
                .limit(Lines.MOST_COLUMNS + 1)
                .map(word -> word.group(1) == null ? word.group() : word.group(1))
                .toList();
    }

    private static boolean most(List<String> lines, Predicate<String> test) {
        return 2 * lines.stream().filter(test).count() > lines.size();
    }

    @Override
    public boolean hasNext() {
        try {
            return records.hasNext();
        } catch (CsvParseException e) {
            Throwable cause = e.getCause() == null ? e : e.getCause();
            throw new UncheckedIOException(new IOException("the row after line " + last
                    + " has an unclosed quote or passes a limit: 1,000,000 columns, 1 MB a cell, 64 MB a line ("
                    + String.valueOf(cause.getMessage())
                            .lines()
                            .findFirst()
                            .orElse("")
                            .replaceFirst(" starting at line \\d+", "")
                    + ")"));
        }
    }

    @Override
    public Line next() {
        CsvRecord record = records.next();
        last = linesBefore + record.getStartingLineNumber();
        return new Line(last, spaced ? words(record.getField(0)) : record.getFields());
    }
}
