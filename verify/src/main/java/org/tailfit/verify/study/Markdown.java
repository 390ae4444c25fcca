package org.tailfit.verify.study;

import java.io.PrintStream;
import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;

/** Prints the rows of a Markdown table. */
final class Markdown {
    private Markdown() {}

    static void header(PrintStream out, String title, String... columns) {
        out.printf("%n### %s%n%n| %s |%n|%s%n", title, String.join(" | ", columns), "---|".repeat(columns.length));
    }

    static void row(PrintStream out, Object... cells) {
        out.println(Arrays.stream(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
    }

    /** Numbers to so many decimal places, with spaces between them. */
    static String numbers(int places, double... values) {
        return Arrays.stream(values)
                .mapToObj(x -> Double.isNaN(x) ? "-" : String.format(Locale.ROOT, "%." + places + "f", x))
                .collect(Collectors.joining(" "));
    }
}
