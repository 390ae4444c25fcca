package org.tailfit.io.internal.options;

import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.cell.Dialect;
import org.tailfit.io.internal.date.DateOptions.Repeated;
import org.tailfit.io.internal.text.UsageException;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How the files are written, for when that cannot be detected. */
final class DialectOptions {
    @Option(
            names = "--long",
            split = ",",
            paramLabel = "ID,VALUE",
            hideParamSyntax = true,
            description = "The file has a row for each series and date; these columns hold the name and the value.")
    List<String> pair = new ArrayList<>();

    @Option(
            names = "--date",
            split = ",",
            paramLabel = "COLUMN[,TIME_COLUMN]",
            hideParamSyntax = true,
            description = "The column that orders the rows, or none for the file's order. Default: detected.")
    List<String> columns = new ArrayList<>();

    @Mixin
    CellOptions cells = new CellOptions();

    @Option(
            names = "--repeated",
            paramLabel = "WHICH",
            description = "first or last: which row of a repeated date to keep.")
    @Nullable
    String repeated;

    @Option(names = "--decimal", paramLabel = "MARK", description = "point or comma, for numbers like 1,234.")
    @Nullable
    String decimal;

    @Option(names = "--separator", paramLabel = "CHAR", description = "One character, tab or space. Default: detected.")
    @Nullable
    String separator;

    @Option(
            names = "--encoding",
            paramLabel = "NAME",
            description = "As windows-1250. Default: UTF-8, UTF-16 or Windows-1252, detected.")
    @Nullable
    String encoding;

    @Option(
            names = "--sheet",
            paramLabel = "NAME[,NAME...]",
            description = "The sheets of a workbook, joined as files are. Default: the first visible one with numbers.")
    @Nullable
    String sheet;

    @Option(names = "--table", paramLabel = "N", description = "Which of a file's tables (default: 1).")
    int table = 1;

    Dialect dialect() {
        if (!pair.isEmpty() && (pair.size() != 2 || pair.get(0).equals(pair.get(1)))) {
            throw new UsageException("--long needs two columns, as in --long ticker,close");
        }
        if (table < 1) {
            throw new UsageException("--table counts from 1");
        }
        if (columns.size() > 2
                || columns.contains("")
                || columns.stream().distinct().count() < columns.size()) {
            throw new UsageException(
                    "--date needs one column, or one of dates and one of times, as in --date day,hour");
        }
        return new Dialect(
                encoding == null ? null : charset(encoding),
                separator == null ? null : separator(separator),
                decimal == null ? null : decimal(decimal),
                cells.missing(),
                sheet,
                table,
                pair,
                cells.dates(
                        columns,
                        repeated == null
                                ? Repeated.REFUSE
                                : CellOptions.choice("--repeated", repeated, List.of(Repeated.FIRST, Repeated.LAST))));
    }

    private static Charset charset(String name) {
        try {
            return Charset.forName(name);
        } catch (IllegalArgumentException e) {
            throw new UsageException("--encoding: unknown encoding '" + name + "'; try one like windows-1250");
        }
    }

    private static char separator(String word) {
        String text = word.equals("tab") || word.equals("\\t") ? "\t" : word.equals("space") ? " " : word;
        if (text.length() != 1 || "\"\r\n#".contains(text)) {
            throw new UsageException("--separator: give one character other than a quote or #, or tab or space");
        }
        return text.charAt(0);
    }

    private static char decimal(String word) {
        return switch (word) {
            case "point", "." -> '.';
            case "comma", "," -> ',';
            default -> throw new UsageException("--decimal: choose point or comma");
        };
    }
}
