package org.tailfit.io.internal.options;

import java.io.Serializable;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.tailfit.io.internal.cell.Dialect;
import org.tailfit.io.internal.date.CalendarSystem;
import org.tailfit.io.internal.date.DateOptions;
import org.tailfit.io.internal.date.DateOptions.Repeated;
import org.tailfit.io.internal.date.DatePattern;
import org.tailfit.io.internal.text.UsageException;
import picocli.CommandLine.Option;

/** How dates and missing values are written, for when that cannot be detected. It is not API. */
public final class CellOptions implements Serializable {
    private static final long serialVersionUID = 1;

    @Option(
            names = "--date-format",
            paramLabel = "PATTERN",
            description = "As in dd.MM.yyyy or %%d.%%m.%%Y. Default: detected.")
    @Nullable
    String format;

    @Option(
            names = "--date-language",
            paramLabel = "TAG",
            description = "Of the months' names, as in pl. Default: detected.")
    @Nullable
    String language;

    @Option(
            names = "--zone",
            paramLabel = "ZONE",
            description = "Where to take the day of a time in UTC or with an offset, as in Asia/Tokyo.")
    @Nullable
    String zone;

    @Option(names = "--date-order", paramLabel = "ORDER", description = "dmy or mdy, for dates like 03/04/2020.")
    @Nullable
    String order;

    @Option(names = "--calendar", paramLabel = "NAME", description = "Of the years: minguo, japanese, thai or iso.")
    @Nullable
    String calendar;

    @Option(
            names = "--missing",
            split = ",",
            paramLabel = "CODE",
            description = "Cells that mean no value, in place of -99.99, -999 and their like.")
    public String @Nullable [] missing;

    /** With the rest of a table's form left to be detected. */
    public Dialect dialect() {
        return Dialect.of(null, null, missing(), dates(List.of(), Repeated.REFUSE));
    }

    DateOptions dates(List<String> columns, Repeated repeated) {
        if (order != null && !order.equals("dmy") && !order.equals("mdy")) {
            throw new UsageException("--date-order: choose dmy or mdy");
        }
        Locale locale = language == null ? null : locale(language);
        CalendarSystem years =
                calendar == null ? null : choice("--calendar", calendar, List.of(CalendarSystem.values()));
        String pattern = format;
        return new DateOptions(
                columns,
                pattern == null
                        ? null
                        : UsageException.checking(
                                "--date-format",
                                () -> new DatePattern(
                                        pattern, locale, Objects.requireNonNullElse(years, CalendarSystem.ISO))),
                order == null ? null : order.equals("dmy"),
                locale,
                years,
                zone == null ? null : zone(zone),
                repeated);
    }

    @Nullable
    List<String> missing() {
        return missing == null ? null : List.of(missing);
    }

    /** The constant that a word names in lower case. */
    static <E extends Enum<E>> E choice(String option, String word, List<E> choices) {
        List<String> words = choices.stream()
                .map(each -> each.name().toLowerCase(Locale.ROOT))
                .toList();
        if (!words.contains(word)) {
            throw new UsageException(option + ": choose " + String.join(" or ", words));
        }
        return choices.get(words.indexOf(word));
    }

    private static Locale locale(String tag) {
        Locale locale = Locale.forLanguageTag(tag.replace('_', '-'));
        if (locale.getLanguage().isEmpty()
                || Arrays.stream(Locale.getAvailableLocales())
                        .noneMatch(known -> known.getLanguage().equals(locale.getLanguage()))) {
            throw new UsageException("--date-language: unknown language '" + tag + "'; try one like pl or pt-BR");
        }
        return locale;
    }

    private static ZoneId zone(String name) {
        try {
            return ZoneId.of(name);
        } catch (DateTimeException e) {
            throw new UsageException("--zone: unknown zone '" + name + "'; try one like Asia/Tokyo or +09:00");
        }
    }
}
